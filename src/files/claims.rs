//! A table of claimed counts.

use super::delimited::{Row, Table};
use super::text::{Lines, MAX_LINE_BYTES, Remark};
use crate::error::{Error, Result};
use std::path::Path;

#[derive(Clone)]
pub struct Claim {
    pub order: String,
    pub options: String,
    pub count: String,
    pub source: String,
    pub certificate: String,
    /// Why its row can be read in two ways, if it can.
    pub doubt: Option<String>,
}

pub fn read(path: &Path, remark: Remark) -> Result<Vec<Claim>> {
    let mut table = Table::open(Lines::open(path, MAX_LINE_BYTES, remark)?, &["order", "count"])?;
    let order = table.column("order")?;
    let options = table.column("options")?;
    let count = table.column("count")?.expect("a title that was asked for");
    let source = table.column("source")?;
    let certificate = table.column("certificate")?;
    let width = table.titles.len();
    let is_claim = |cells: &[String]| {
        let has_count = cells.get(count).is_some_and(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        has_count && order.and_then(|i| cells.get(i)).is_some_and(|cell| !cell.starts_with('#'))
    };
    let mut claims = Vec::new();
    while let Some(Row { line, mut cells }) = table.next(is_claim)? {
        while cells.len() > width && cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let is_digit_group = |cell: &String| cell.len() == 3 && cell.bytes().all(|c| c.is_ascii_digit());
        let doubt = (cells.len() > width && is_digit_group(&cells[count + 1])).then(|| {
            format!("line {line} has more cells than there are titles; put a count with commas in quotes")
        });
        if cells.len() > width && source == Some(width - 1) {
            cells[width - 1] = cells[width - 1..].join(&table.delimiter().to_string());
        }
        let cell = |column: Option<usize>| column.and_then(|i| cells.get(i)).cloned().unwrap_or_default();
        claims.push(Claim {
            order: cell(order),
            options: cell(options),
            count: cell(Some(count)),
            source: cell(source),
            certificate: cell(certificate),
            doubt,
        });
    }
    if claims.is_empty() { Err(Error::content(path, "it holds no claim")) } else { Ok(claims) }
}
