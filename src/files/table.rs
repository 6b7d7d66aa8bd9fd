//! Structure constants from a JSON file.

use super::text;
use crate::algebra::{Element, check_rank};
use crate::arith::decimal::rational;
use crate::error::{Error, Result};
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Contents {
    version: Option<u32>,
    /// `table[i][j]` lists the coordinates of b_i·b_j.
    table: Vec<Vec<Vec<Value>>>,
    basis: Option<Vec<Vec<Value>>>,
    /// Divides the basis.
    denominator: Option<Value>,
}

pub struct TableFile {
    pub dimension: usize,
    pub products: Vec<Element>,
    /// Elements that span the order.
    pub basis: Vec<Element>,
}

pub fn read(path: &Path) -> Result<TableFile> {
    let contents: Contents =
        serde_json::from_str(&text::read(path)?).map_err(|error| Error::content(path, error))?;
    if let Some(version) = contents.version.filter(|&version| version != 1) {
        return Err(Error::content(
            path,
            format!("its version is {version}, and this program reads version 1"),
        ));
    }
    let n = contents.table.len();
    check_rank(n, &None)?;
    if n == 0 || contents.table.iter().any(|row| row.len() != n) {
        return Err(Error::content(path, "the table must have n rows of n products, for some n ≥ 1"));
    }
    let vector = |entries: &Vec<Value>| {
        json_vector(entries, contents.denominator.as_ref(), n)?.map_err(|cause| Error::content(path, cause))
    };
    let product =
        |entries: &Vec<Value>| json_vector(entries, None, n)?.map_err(|cause| Error::content(path, cause));
    Ok(TableFile {
        dimension: n,
        products: contents.table.iter().flatten().map(product).collect::<Result<_>>()?,
        basis: match &contents.basis {
            Some(rows) => rows.iter().map(vector).collect::<Result<_>>()?,
            None => (0..n).map(|i| Element::basis(n, i)).collect(),
        },
    })
}

/// `n` rational numbers, as JSON integers or strings, over an optional `denominator`; or what is wrong.
pub fn json_vector(
    entries: &[Value],
    denominator: Option<&Value>,
    n: usize,
) -> Result<Result<Element, String>> {
    if entries.len() != n {
        return Ok(Err(format!("a vector has {} entries, not {n}", entries.len())));
    }
    let mut numbers = Vec::new();
    for value in entries.iter().chain(denominator) {
        match rational(value.as_str().map_or_else(|| value.to_string(), |text| text.trim().into()).as_str())?
        {
            Some((numerator, denominator)) => numbers.push(Element::new(vec![numerator], denominator)),
            None => return Ok(Err(format!("{value} is not an integer or a fraction such as \"1/2\""))),
        }
    }
    let vector = Element::concatenate(&numbers[..n]);
    Ok(match numbers.get(n) {
        None => Ok(vector),
        Some(d) if d.is_zero() => Err("the denominator is zero".into()),
        Some(d) => Ok(Element::new(
            vector.times(&d.denominator).numerators_over(&vector.denominator),
            &vector.denominator * &d.numerators[0],
        )),
    })
}
