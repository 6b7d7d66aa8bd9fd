//! The verb `batch`.

use super::options::{Effort, Selection, shard};
use super::results::{Record, Results};
use super::terminal::{self, Progress};
use super::{Status, pipeline};
use crate::engine::tree::Shard;
use crate::error::{Error, Limit, Result, panic_message};
use crate::export::JSON_VERSION;
use crate::files::text::{self, MAX_LINE_BYTES};
use crate::poset;
use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

/// Count for each order in a file, with one JSON line each
#[derive(clap::Args)]
#[command(after_help = "Example:\n  overorders batch labels.txt -o counts.jsonl --resume --timeout 60")]
pub struct Batch {
    /// One order a line, or - for standard input; blank lines and # comments are skipped
    file: PathBuf,
    /// Write the results to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Go on after the results that the output already holds
    #[arg(long, requires = "output")]
    resume: bool,
    /// Replace the results that the output already holds
    #[arg(long, requires = "output", conflicts_with = "resume")]
    overwrite: bool,
    /// Write a certificate for each order into this folder
    #[arg(long, value_name = "FOLDER")]
    certificates: Option<PathBuf>,
    /// Take only every N-th order, from the I-th on
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    effort: Effort,
}

#[derive(Default)]
struct Totals {
    records: u64,
    errors: u64,
    assumed: u64,
    disagreed: bool,
}

impl Totals {
    fn add(&mut self, record: &Record) {
        self.records += 1;
        self.errors += u64::from(record.error.is_some());
        self.assumed += u64::from(!record.assumptions.is_empty());
        self.disagreed |= record.status == Some(1);
    }
}

impl Batch {
    pub(super) fn run(self) -> Result<Status> {
        let template = self.selection.query("", &self.effort);
        template.check_options()?;
        let (options, mut inputs, mut totals) = (template.options(), self.inputs()?, Totals::default());
        let mut results =
            self.output.as_deref().map_or(Ok(Results::STANDARD_OUTPUT), |path| self.open(path))?;
        if let Some(folder) = &self.certificates {
            std::fs::create_dir_all(folder).map_err(Error::file(folder))?;
        }
        if self.resume && !results.is_empty() {
            results.resume(|record| {
                totals.add(record);
                let same_query = record.options == options
                    && (record.error.is_some()
                        || record.certificate.is_some() == self.certificates.is_some());
                Ok(same_query
                    && inputs.next().transpose()?.is_some_and(|(number, input)| {
                        number == record.number && shown(&input) == record.input
                    }))
            })?;
        }
        let total =
            (std::io::stderr().is_terminal() && self.file.is_file()).then(|| self.inputs()).transpose()?;
        let progress =
            Progress::new(total.map(|inputs| inputs.map_while(Result::ok).count() as u64), "orders");
        progress.0.set_position(totals.records);
        progress.0.reset_eta();
        let write = |record: Record| {
            totals.add(&record);
            progress.0.inc(1);
            results.write(&record)
        };
        pipeline::run(inputs, |(number, input)| self.record(number, &input, &options), write)?;
        drop(progress);

        let Totals { records, errors, assumed, disagreed } = totals;
        if errors + assumed > 0 {
            terminal::remark(format_args!(
                "note: of {records} records, {errors} have an error and {assumed} rest on an assumption"
            ));
        }
        Ok(if disagreed {
            Status::Disagreed
        } else if assumed > 0 {
            Status::Assumed
        } else {
            Status::Done
        })
    }

    /// The orders of this shard, with their numbers in the whole file.
    fn inputs(&self) -> Result<impl Iterator<Item = Result<(u64, String)>> + Send> {
        let mut reader = text::open(&self.file)?;
        let entries = std::iter::from_fn(move || text::next_entry(&mut reader).transpose()).zip(1..);
        let ours = entries.filter(|(entry, number)| entry.is_err() || self.shard.owns(number - 1));
        Ok(ours.map(|(entry, number)| Ok((number, entry.map_err(Error::file(&self.file))?))))
    }

    fn open(&self, path: &Path) -> Result<Results> {
        if path.canonicalize().is_ok_and(|output| self.file.canonicalize().is_ok_and(|input| input == output))
        {
            return Err(Error::content(path, "the output would replace the input"));
        }
        let mut results = Results::open(path)?;
        match (results.is_empty() || self.resume, self.overwrite) {
            (true, _) => {}
            (false, true) => results.truncate(0)?,
            (false, false) => {
                return Err(Error::content(
                    path,
                    "it is not empty; give --resume to go on, or --overwrite to start again",
                ));
            }
        }
        Ok(results)
    }

    fn record(&self, number: u64, input: &str, options: &str) -> Record {
        let mut record = Record {
            input: shown(input).into(),
            options: options.into(),
            number,
            version: JSON_VERSION,
            ..Record::default()
        };
        let outcome = catch_unwind(AssertUnwindSafe(|| self.solve(input, &mut record)));
        if let Err(error) = outcome.unwrap_or_else(|panic| Err(Error::Disagreement(panic_message(&*panic)))) {
            record.error = error.to_string().lines().next().map(String::from);
            record.status = Some(error.exit_status());
        }
        record
    }

    fn solve(&self, input: &str, record: &mut Record) -> Result<()> {
        if input.len() >= MAX_LINE_BYTES {
            return Err(Limit::Input(format!("the line reaches the limit of {MAX_LINE_BYTES} bytes")).into());
        }
        let query = self.selection.query(input, &self.effort);
        let control = query.control();
        let job = query.prepare(&control)?;
        record.count = Some(match &self.certificates {
            None => poset::count(&job.plan, job.engine, Shard::WHOLE, &control)?.to_string(),
            Some(folder) => {
                let (certificate, path) =
                    (job.certify(false, &control)?, folder.join(format!("{}.bin", record.number)));
                certificate.save(&path)?;
                record.certificate = Some(path.display().to_string());
                certificate.count().value.to_string()
            }
        });
        record.assumptions = job.plan.assumptions().iter().map(ToString::to_string).collect();
        (record.status, record.notes) = ((!record.assumptions.is_empty()).then_some(3), job.given.notes);
        Ok(())
    }
}

/// An input as its record repeats it: whole, unless it was too long to read.
fn shown(input: &str) -> &str {
    let end = input.char_indices().nth(80).filter(|_| input.len() >= MAX_LINE_BYTES);
    &input[..end.map_or(input.len(), |(end, _)| end)]
}
