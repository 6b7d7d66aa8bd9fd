//! The bases in another program's list, as elements of the algebra.

use super::Given;
use super::elements::Elements;
use crate::algebra::{Element, scalars};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::files::bases::{Basis, Matrix};

impl Given {
    /// The rows of a matrix, or the elements of a list.
    pub fn basis(&mut self, basis: &Basis, control: &Control) -> Result<Vec<Element>> {
        match basis {
            Basis::Elements(text) => Ok(self.elements(text, control)?.into_iter().map(|(_, x)| x).collect()),
            Basis::Matrix(matrix) => self.rows(matrix, control),
        }
    }

    fn rows(&self, matrix: &Matrix, control: &Control) -> Result<Vec<Element>> {
        let n = self.order.dimension();
        let field = Elements { algebra: scalars(&None), names: &[] };
        let denominator = field.entry(matrix.denominator.as_deref().unwrap_or("1"), control)?;
        if denominator.is_zero() {
            return Err(Error::Usage("the denominator is zero".into()));
        }
        let inverse = Element::new(vec![denominator.denominator], denominator.numerators[0].clone());
        let vector = |row: &Vec<String>| {
            if row.len() != n {
                return Err(Error::Usage(format!("a vector has {} entries, not {n}", row.len())));
            }
            let entries = row.iter().map(|entry| field.entry(entry, control)).collect::<Result<Vec<_>>>()?;
            Ok(Element::concatenate(&entries).tensor(&inverse))
        };
        matrix.rows.iter().map(vector).collect()
    }
}
