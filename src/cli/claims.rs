//! The verb `claims`.

use super::Status;
use super::options::{Effort, Selection};
use super::terminal::{self, Progress};
use crate::api::Query;
use crate::certificate;
use crate::error::{Error, Limit, Result};
use crate::files::text;
use crate::notation::parse_integer;
use clap::Parser;
use overorders_verify::{Verdict, format};
use std::path::{Path, PathBuf};

/// Prove or refute each count in a table of claims
#[derive(clap::Args)]
#[command(after_help = "\
The table is TSV or CSV. Its first line names the columns: order and count, and if wanted options,
source and certificate. A certificate is a file beside the table; it is made if it does not exist.

Example:
  overorders claims certificates/claims.tsv")]
pub struct Claims {
    /// The table of claims
    file: PathBuf,
    #[command(flatten)]
    effort: Effort,
}

/// The column `options`.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Options {
    #[command(flatten)]
    selection: Selection,
}

struct Claim {
    order: String,
    options: String,
    count: String,
    source: String,
    certificate: String,
}

impl Claims {
    pub(super) fn run(self) -> Result<Status> {
        let claims = read(&self.file)?;
        let (progress, mut statuses) = (Progress::new(Some(claims.len() as u64), "claims"), Vec::new());
        terminal::print("verdict\tclaim\torder\toptions\tsource\n")?;
        for claim in &claims {
            let (status, verdict) = self.judge(claim).unwrap_or_else(|error| {
                (
                    Status::of(&error),
                    format!("ERROR: {}", error.to_string().lines().next().unwrap_or_default()),
                )
            });
            terminal::print(&format!(
                "{verdict}\t{}\t{}\t{}\t{}\n",
                claim.count, claim.order, claim.options, claim.source
            ))?;
            statuses.push(status);
            progress.0.inc(1);
        }
        drop(progress);
        let proved = statuses.iter().filter(|&&status| status == Status::Done).count();
        terminal::remark(format_args!("{proved} of {} claims proved", claims.len()));
        Ok(statuses.into_iter().max().unwrap_or(Status::Done))
    }

    fn judge(&self, claim: &Claim) -> Result<(Status, String)> {
        let claimed = claimed_count(&claim.count)?;
        let words = shlex::split(&claim.options)
            .ok_or_else(|| Error::Usage("a quote in the options is not closed".into()))?;
        let options = Options::try_parse_from(words)
            .map_err(|error| Error::Usage(error.to_string().replace("error: ", "")))?;
        let query = options.selection.query(&claim.order, &self.effort);
        let path = (!claim.certificate.is_empty()).then(|| self.file.with_file_name(&claim.certificate));
        let verdict = prove(&query, path.as_deref())?;
        let assumptions = verdict.assumptions.join(", and that ");
        Ok(match (verdict.count == claimed, assumptions.is_empty()) {
            (true, true) => (Status::Done, "proved".into()),
            (true, false) => (Status::Assumed, format!("valid, assuming that {assumptions}")),
            (false, true) => (Status::Disagreed, format!("WRONG: the proved count is {}", verdict.count)),
            (false, false) => (
                Status::Disagreed,
                format!("WRONG: the count is {}, assuming that {assumptions}", verdict.count),
            ),
        })
    }
}

/// The count of a claim in decimal. It may have separators between groups of three digits.
fn claimed_count(text: &str) -> Result<String> {
    let groups: Vec<_> = text.split([',', ' ', '_', '\u{a0}', '\u{202f}']).collect();
    let grouped = groups[1..].iter().all(|group| group.len() == 3)
        && groups.iter().all(|group| group.bytes().all(|c| c.is_ascii_digit()));
    let count = parse_integer(&if grouped { groups.concat() } else { text.into() });
    count
        .map(|count| count.to_string())
        .map_err(|_| Error::Usage(format!("the claimed count '{text}' is not an integer")))
}

/// The verdict on a certificate for the `query`: the one at `path` if that exists, else a new one.
fn prove(query: &Query, path: Option<&Path>) -> Result<Verdict> {
    let control = query.control();
    let (given, question) = query.question(&control)?;
    let assumed = given.assumptions.clone();
    let bytes = match path.filter(|path| path.exists()) {
        Some(path) => {
            let bytes = std::fs::read(path).map_err(Error::file(path))?;
            let stored =
                format::Certificate::decode(&bytes).map_err(|error| Error::content(path, error))?.statement;
            if stored
                != (format::Statement {
                    count: stored.count.clone(),
                    ..certificate::statement(&question, &0.into())
                })
            {
                return Err(Error::content(
                    path,
                    "this certificate is about another order or query; delete it to have it made again",
                ));
            }
            bytes
        }
        None => {
            let certificate = query.job(given, question, &control)?.certify(true, &control)?;
            if let Some((path, folder)) = path.zip(path.and_then(Path::parent)) {
                std::fs::create_dir_all(folder).map_err(Error::file(folder))?;
                certificate.save(path)?;
            }
            certificate.to_binary()
        }
    };
    let mut verdict = overorders_verify::verify(&bytes).map_err(|error| match error {
        overorders_verify::Error::Limit(_) => Limit::Output(format!("the verifier gives {error}")).into(),
        _ => Error::Disagreement(format!("the certificate is {error}")),
    })?;
    let unseen: Vec<_> =
        assumed.iter().map(ToString::to_string).filter(|text| !verdict.assumptions.contains(text)).collect();
    verdict.assumptions.extend(unseen);
    Ok(verdict)
}

fn read(path: &Path) -> Result<Vec<Claim>> {
    let text = text::read(path)?;
    let titles =
        text.lines().find(|line| !line.starts_with('#') && !line.trim().is_empty()).unwrap_or_default();
    let delimiter = [b'\t', b';', b','].into_iter().find(|delimiter| titles.as_bytes().contains(delimiter));
    let mut table = csv::ReaderBuilder::new()
        .delimiter(delimiter.unwrap_or(b'\t'))
        .comment(Some(b'#'))
        .flexible(true)
        .has_headers(false)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let mut rows = table.records().filter(|row| !row.as_ref().is_ok_and(|row| row.iter().all(str::is_empty)));
    let header = rows.next().transpose().map_err(|error| Error::content(path, error))?.unwrap_or_default();
    let column = |name: &str| header.iter().position(|title| title.eq_ignore_ascii_case(name));
    if column("order").and(column("count")).is_none() {
        return Err(Error::content(path, "its first line must name the columns order and count"));
    }
    let claim = |row: csv::Result<csv::StringRecord>| {
        let row = row.map_err(|error| Error::content(path, error))?;
        let cell = |name| column(name).and_then(|i| row.get(i)).unwrap_or_default().to_string();
        Ok(Claim {
            order: cell("order"),
            options: cell("options"),
            count: cell("count"),
            source: cell("source"),
            certificate: cell("certificate"),
        })
    };
    let claims: Vec<_> = rows.map(claim).collect::<Result<_>>()?;
    if claims.is_empty() { Err(Error::content(path, "it holds no claim")) } else { Ok(claims) }
}
