//! The verb `crosscheck` with `--against`: what is wrong with another program's list.

use super::{Status, terminal};
use crate::error::Result;
use crate::{Comparison, Fault};

/// `Done` if the list agrees.
pub fn report(comparison: &Comparison) -> Result<Status> {
    let lines = &comparison.lines;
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
        terminal::print(&format!("missing: index {}: {order}\n", order.index_text()))?;
    }
    let count = comparison.poset().count().value;
    if comparison.agrees() {
        terminal::print(&format!("The list agrees: it has each of the {count} orders once.\n"))?;
        return Ok(Status::Done);
    }
    terminal::print(&format!(
        "The list disagrees: {} of its {} entries are wrong, and it lacks {} of the {count} orders.\n",
        comparison.faults.len(),
        lines.len(),
        comparison.missing_count
    ))?;
    Ok(Status::Disagreed)
}
