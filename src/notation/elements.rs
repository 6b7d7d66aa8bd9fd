//! An algebra, as a ring in which expressions have values.

use super::evaluate::{Domain, Reader};
use super::expression::{Expression, Form};
use crate::algebra::{Algebra, Element, Presentation, scalars};
use crate::arith::Int;
use crate::control::Control;
use crate::error::Result;

/// The elements of an algebra.
pub struct Elements<'a> {
    pub algebra: &'a Algebra,
    pub names: &'a [(String, Element)],
}

impl Domain for Elements<'_> {
    type Value = Element;

    fn integer(&self, a: &Int) -> Element {
        self.algebra.one.times(a)
    }

    fn names(&self) -> &[(String, Element)] {
        self.names
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        a.plus(b)
    }

    fn mul(&self, a: &Element, b: &Element, _: &Control) -> Result<Element> {
        Ok(self.algebra.mul(a, b))
    }

    fn div(&self, a: &Element, b: &Element, control: &Control) -> Result<Result<Element, &'static str>> {
        Ok(self
            .algebra
            .inverse(b, control)?
            .map(|inverse| self.algebra.mul(a, &inverse))
            .ok_or("is not invertible"))
    }

    fn parts<'a>(&self, a: &'a Element) -> &'a [Element] {
        std::slice::from_ref(a)
    }

    /// A permutation of a group, the rows of a matrix, or coordinates over the base.
    fn literal(&self, reader: &Reader, expression: &Expression) -> Result<Element> {
        let (algebra, rank) = (self.algebra, self.algebra.rank());
        let entries: Vec<&Expression> = match (&expression.form, &algebra.presentation) {
            (Form::Cycles(_), Presentation::Group(group)) => {
                let position = group.position(reader.permutation(expression)?);
                return position
                    .map(|i| algebra.relative_basis(i))
                    .ok_or_else(|| reader.error(expression, "this permutation is not in the group"));
            }
            (Form::List(rows), Presentation::Matrices(n)) if matches!(rows[0].form, Form::List(_)) => {
                let full =
                    |row: &'_ Expression| matches!(&row.form, Form::List(entries) if entries.len() == *n);
                if rows.len() != *n || !rows.iter().all(full) {
                    return Err(
                        reader.error(expression, format!("expected a matrix with {n} rows of {n} entries"))
                    );
                }
                rows.iter()
                    .flat_map(|row| if let Form::List(entries) = &row.form { &entries[..] } else { &[] })
                    .collect()
            }
            (Form::List(entries), _) if entries.len() == rank => entries.iter().collect(),
            (Form::List(_), _) => {
                return Err(
                    reader.error(expression, format!("a list of coordinates must have {rank} entries"))
                );
            }
            _ => return Err(reader.error(expression, "a permutation is an element of a group algebra only")),
        };
        // Only the variable of the base may occur in an entry, and it is the last name.
        let field = scalars(&algebra.base);
        let variable =
            algebra.base.as_ref().and(self.names.last()).map(|(name, _)| (name.clone(), field.generator()));
        let domain = Elements { algebra: field, names: variable.as_slice() };
        Ok(Element::concatenate(
            &entries.iter().map(|entry| reader.value(&domain, entry)).collect::<Result<Vec<_>>>()?,
        ))
    }
}
