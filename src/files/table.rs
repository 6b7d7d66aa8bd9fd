//! Structure constants from a JSON file.

use super::text;
use crate::algebra::check_dimension;
use crate::error::{Error, Result};
use serde::Deserialize;
use std::path::Path;

/// An entry of a vector: a JSON number, or a string that holds an expression.
#[derive(Deserialize)]
#[serde(from = "serde_json::Value")]
pub struct Cell(pub String);

impl From<serde_json::Value> for Cell {
    fn from(value: serde_json::Value) -> Cell {
        Cell(value.as_str().map_or_else(|| value.to_string(), |text| text.trim().into()))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TableFile {
    version: Option<u32>,
    /// `table[i][j]` lists the coordinates of b_i·b_j.
    pub table: Vec<Vec<Vec<Cell>>>,
    /// Elements that span the order.
    pub basis: Option<Vec<Vec<Cell>>>,
    /// Divides the basis.
    pub denominator: Option<Cell>,
}

/// Reads a table, and checks its shape.
pub fn read(path: &Path) -> Result<TableFile> {
    let refuse = |cause: String| Err(Error::content(path, cause));
    let file: TableFile = serde_json::from_str(&text::read(path)?)
        .map_err(|error| Error::content(path, error.to_string().replace("u32", "a whole number")))?;
    if let Some(version) = file.version.filter(|&version| version != 1) {
        return refuse(format!("its version is {version}, and this program reads version 1"));
    }
    let n = file.table.len();
    check_dimension(n)?;
    if n == 0 || file.table.iter().any(|row| row.len() != n) {
        return refuse("the table must have n rows of n products, for some n ≥ 1".into());
    }
    if let Some(vector) = file.table.iter().chain(&file.basis).flatten().find(|vector| vector.len() != n) {
        return refuse(format!("a vector has {} entries, not {n}", vector.len()));
    }
    Ok(file)
}
