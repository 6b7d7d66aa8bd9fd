//! The verb `crosscheck` with `--against`: another program's list, held against ours.

use super::options::Work;
use super::{Status, terminal};
use crate::algebra::Element;
use crate::arith::BaseRing;
use crate::check::{Comparer, Fault};
use crate::error::{Error, Result};
use crate::files::bases::{self, Basis};
use std::path::Path;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Vectors {
    Rows,
    Columns,
}

/// One way to read the matrices is given up when it has this many more faults than the other.
const LEAD: usize = 1000;

/// The list so far, with its matrices read in one way.
struct Reading<B: BaseRing> {
    vectors: Vectors,
    comparison: Comparer<B>,
}

pub fn run<B: BaseRing>(work: Work<B>, path: &Path, vectors: Option<Vectors>) -> Result<Status> {
    work.explain_names();
    let Work { mut job, control, watch, status, .. } = work;
    let n = job.plan.bottom.dimension();
    let known_notes = job.given.notes.len();
    let poset = job.poset(&control)?;
    let scalar_names = job.given.scalar_names();
    let ways = vectors.map_or(vec![Vectors::Rows, Vectors::Columns], |chosen| vec![chosen]);
    let mut readings: Vec<_> = ways
        .into_iter()
        .map(|vectors| Reading { vectors, comparison: Comparer::new(poset.clone()) })
        .collect();
    let mut lines = Vec::new();
    let mut had_choice = false;
    bases::read(path, n, &scalar_names, terminal::note, |entry| {
        let rows = job.given.basis(&entry.basis, &control).map_err(|error| match error {
            Error::Limit(_) => error,
            _ => Error::content(path, format!("line {}: {error}", entry.line)),
        })?;
        let may_be_columns =
            matches!(entry.basis, Basis::Matrix(matrix) if !matrix.by_rows || vectors.is_some());
        if !may_be_columns && lines.is_empty() {
            readings.truncate(1);
        }
        had_choice |= may_be_columns && readings.len() > 1;
        lines.push(entry.line);
        for Reading { vectors, comparison } in &mut readings {
            let columns = (may_be_columns && *vectors == Vectors::Columns)
                .then(|| transpose(job.given.order.ring(), &rows, n));
            comparison.add(columns.as_ref().unwrap_or(&rows), &control)?;
        }
        let fewest = readings.iter().map(|reading| reading.comparison.faults.len()).min().unwrap_or(0);
        readings.retain(|reading| reading.comparison.faults.len() <= fewest + LEAD);
        Ok(())
    })?;
    drop(watch);
    job.given.notes[known_notes..].iter().for_each(|note| terminal::note(note));

    let best = readings.into_iter().min_by_key(|reading| reading.comparison.faults.len());
    let Reading { vectors, comparison } = best.expect("one reading is left");
    let comparison = comparison.finish(&job.given);
    if had_choice && (vectors == Vectors::Columns || !comparison.agrees()) {
        let chosen = if vectors == Vectors::Columns { "columns" } else { "rows" };
        terminal::note(&format!("the basis vectors are taken to be the {chosen}; --vectors says otherwise"));
    }
    let name = |position: usize| format!("entry {} (line {})", position + 1, lines[position]);
    for &(position, fault) in &comparison.faults {
        let detail = if let Fault::Duplicate(first) = fault {
            format!(", the same as {}", name(first))
        } else {
            String::new()
        };
        terminal::print(&format!("{}: {fault}{detail}\n", name(position)))?;
    }
    for order in comparison.missing().take_while(|_| terminal::is_read()) {
        control.check()?;
        terminal::print(&format!("missing: index {}: {order}\n", order.index_text()))?;
    }
    let count = comparison.poset().count().value;
    if comparison.agrees() {
        terminal::print(&format!("The list agrees: it has each of the {count} orders once.\n"))?;
        return Ok(status);
    }
    terminal::print(&format!(
        "The list disagrees: {} of its {} entries are wrong, and it lacks {} of the {count} orders.\n",
        comparison.faults.len(),
        lines.len(),
        comparison.missing_count
    ))?;
    Ok(Status::Disagreed)
}

fn transpose<B: BaseRing>(ring: B, rows: &[Element<B>], n: usize) -> Vec<Element<B>> {
    let denominator = Element::common_denominator(ring, rows);
    let entries: Vec<_> = rows.iter().map(|row| row.numerators_over(&denominator)).collect();
    let column =
        |j: usize| (0..n).map(|i| entries.get(i).map_or(ring.zero(), |row| row[j].clone())).collect();
    (0..n).map(|j| Element::new(column(j), denominator.clone())).collect()
}
