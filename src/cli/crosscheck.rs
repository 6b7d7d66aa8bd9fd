//! The verb `crosscheck`.

use super::options::{Request, Work};
use super::{Status, terminal};
use crate::algebra::Element;
use crate::api;
use crate::check::{self, Fault};
use crate::engine::tree::Shard;
use crate::error::Result;
use crate::files::bases::{self, Entry};
use crate::poset::Poset;
use num_bigint::BigUint;
use std::path::{Path, PathBuf};

/// Run the engines side by side and verify their certificates, or check another program's list
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  overorders crosscheck 'x^3 - 1000x^2 - 1000x - 1000'\n  overorders crosscheck 'x^4 + 16' --against mine.gp"
)]
pub struct Crosscheck {
    /// Compare with the lattices in this file: JSON lines, or matrices as PARI/GP prints them
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,
    /// Whether the basis vectors are the rows or the columns of the matrices [default: whichever fits]
    #[arg(long, value_enum, requires = "against")]
    vectors: Option<Vectors>,
    #[command(flatten)]
    request: Request,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Vectors {
    Rows,
    Columns,
}

impl Crosscheck {
    pub(super) fn run(self) -> Result<Status> {
        let work = self.request.begin()?;
        match &self.against {
            Some(path) => against(work, path, self.vectors),
            None => engines(work),
        }
    }
}

fn engines(work: Work) -> Result<Status> {
    let report = check::crosscheck(&work.job.plan, work.query.engine, check::THOROUGH, &work.control)?;
    drop(work.watch);
    let subgroups = &report.engines[0].0.subgroups;
    let total: BigUint = subgroups.iter().map(|(_, count)| count).product();
    let factors: Vec<_> = subgroups.iter().map(|(p, count)| format!("{count} at {p}")).collect();
    let mut text = if factors.is_empty() {
        "1 subgroup\n\n".into()
    } else {
        format!("{total} subgroups ({})\n\n", factors.join(", times "))
    };

    let mut rows =
        vec![["engine", "count", "candidates", "time", "certificate", ""].map(String::from).to_vec()];
    for (run, verified) in &report.engines {
        let statistic = [("e1", &run.e1), ("e2", &run.e2)]
            .into_iter()
            .filter_map(|(name, value)| Some(format!("{name} = {}", value.as_ref()?)));
        let (time, verdict) = (
            format!("{:.2} ms", 1e3 * run.time.as_secs_f64()),
            if *verified { "accepted" } else { "FAILED" },
        );
        rows.push(vec![
            run.engine.to_string(),
            run.count.to_string(),
            run.candidates.to_string(),
            time,
            verdict.into(),
            statistic.collect(),
        ]);
    }
    text += &terminal::table(&rows, &[false, true, true, true, false, false]);
    text.extend(
        report
            .left_out
            .iter()
            .map(|(_, cause)| format!("left out: {}\n", cause.split("; use").next().unwrap_or(cause))),
    );
    text.extend(report.faults.iter().map(|fault| format!("FAULT: {fault}\n")));
    if !report.faults.is_empty() {
        return terminal::print(&text).map(|()| Status::Disagreed);
    }
    let agreement =
        if report.engines.len() > 1 { "The engines agree on every basis." } else { "One engine ran." };
    let verdict = if work.job.plan.factorisation.assumptions.is_empty() {
        "proved"
    } else {
        "valid under the printed assumption"
    };
    terminal::print(&format!(
        "{text}\n{agreement}\nVerifier: the count {} is {verdict}.\n",
        report.count.value
    ))
    .map(|()| work.status)
}

fn against(
    Work { job, control, watch, status, .. }: Work,
    path: &Path,
    vectors: Option<Vectors>,
) -> Result<Status> {
    let n = job.plan.bottom.dimension();
    let list = bases::read(path, n)?;
    let poset = api::Poset::new(Poset::sufficient(job.plan, job.engine, Shard::WHOLE, &control)?, job.given);
    let compare = |vectors| {
        let basis = |entry: &Entry| {
            if vectors == Vectors::Rows { entry.rows.clone() } else { transpose(&entry.rows, n) }
        };
        check::compare(&poset, &list.entries.iter().map(basis).collect::<Vec<_>>(), &control)
    };
    let mut comparison = compare(vectors.unwrap_or(Vectors::Rows))?;
    if vectors.is_none() && !list.by_rows && !comparison.agrees() {
        let by_columns = compare(Vectors::Columns)?;
        let columns_fit = (&by_columns.missing_count, by_columns.faults.len())
            < (&comparison.missing_count, comparison.faults.len());
        terminal::remark(format_args!(
            "note: the basis vectors are taken to be the {}; --vectors says otherwise",
            if columns_fit { "columns" } else { "rows" }
        ));
        comparison = if columns_fit { by_columns } else { comparison };
    }
    drop(watch);

    let name = |position: usize| format!("entry {} (line {})", position + 1, list.entries[position].line);
    for &(position, fault) in &comparison.faults {
        let detail = if let Fault::Duplicate(first) = fault {
            format!(", the same as {}", name(first))
        } else {
            String::new()
        };
        terminal::print(&format!("{}: {fault}{detail}\n", name(position)))?;
    }
    for order in comparison.missing() {
        control.check()?;
        terminal::print(&format!("missing: index {}: {order}\n", order.index()))?;
    }
    let (count, entries) = (poset.count().value, list.entries.len());
    if comparison.agrees() {
        return terminal::print(&format!("The list agrees: it has each of the {count} orders once.\n"))
            .map(|()| status);
    }
    let (wrong, lacking) = (comparison.faults.len(), &comparison.missing_count);
    terminal::print(&format!(
        "The list disagrees: {wrong} of its {entries} entries are wrong, and it lacks {lacking} of the {count} orders.\n"
    ))?;
    Ok(Status::Disagreed)
}

fn transpose(rows: &[Element], n: usize) -> Vec<Element> {
    let entries: Vec<Vec<Element>> = rows.iter().take(n).map(|row| row.coordinates().collect()).collect();
    let entry = |i: usize, j: usize| entries.get(i).map_or_else(|| Element::zero(1), |row| row[j].clone());
    (0..n).map(|j| Element::concatenate(&(0..n).map(|i| entry(i, j)).collect::<Vec<_>>())).collect()
}
