//! An algebra, as a ring in which expressions have values.

use super::evaluate::{Domain, Reader};
use super::expression::{Expression, Form};
use super::origin::Names;
use super::token::is_greek;
use crate::algebra::{Algebra, Element, Presentation};
use crate::arith::Int;
use crate::control::Control;
use crate::error::Result;
use crate::sort;

/// The elements of an algebra.
pub struct Elements<'a> {
    pub algebra: &'a Algebra,
    /// Those of the base come last.
    pub names: &'a [(String, Element)],
    /// The names that may stand in a coordinate, as elements of the base.
    pub base_names: &'a [(String, Element)],
}

impl<'a> Elements<'a> {
    /// The elements of a `field` that has no base with names.
    pub fn of(field: &'a Algebra, names: &'a [(String, Element)]) -> Self {
        Elements { algebra: field, names, base_names: &[] }
    }
}

impl Domain for Elements<'_> {
    type Value = Element;

    fn integer(&self, a: &Int) -> Element {
        self.algebra.one.times(&self.algebra.ring().integer(a))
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
        let algebra = self.algebra;
        let refusal = |message: &str| reader.error(expression, message);
        let base = Elements::of(algebra.base(), self.base_names);
        match (&expression.form, &algebra.presentation) {
            (Form::Cycles(_), Presentation::Group(group)) => {
                let position = group.position(reader.permutation(expression)?);
                Ok(algebra
                    .relative_basis(position.ok_or_else(|| refusal("this permutation is not in the group"))?))
            }
            (Form::List(rows), Presentation::Matrices(n)) if rows[0].items().is_some() => {
                reader.vector(&base, reader.entries(expression, *n)?)
            }
            (Form::List(rows), Presentation::Span(span)) if rows[0].items().is_some() => {
                let matrix = reader.vector(&base, reader.entries(expression, span.size)?)?;
                let coordinates = span.coordinates(&matrix);
                coordinates
                    .ok_or_else(|| refusal("this matrix is not in the algebra that the generators span"))
            }
            (Form::List(entries), _) if entries.len() == algebra.rank() => reader.vector(&base, entries),
            (Form::List(entries), _) if entries.len() == algebra.dimension => {
                reader.vector(&Elements::of(&Algebra::ground(algebra.ring()), &[]), entries)
            }
            (Form::List(_), _) => {
                Err(refusal(&format!("a list of coordinates must have {} entries", algebra.rank())))
            }
            (Form::Cycles(_), _) => Err(refusal("a permutation is an element of a group algebra only")),
            _ => Err(refusal("a named polynomial cannot stand here")),
        }
    }
}

impl Elements<'_> {
    fn is_base_name(&self, name: &str) -> bool {
        self.base_names.iter().any(|(other, _)| other == name)
    }

    /// The items of an `expression` that lists elements, and is not itself coordinates or a matrix.
    fn listed<'e>(&self, expression: &'e Expression) -> Option<&'e [Expression]> {
        let is_scalar = |x: &Expression| {
            x.names().all(|(name, _)| self.is_base_name(name))
                && !x.parts().iter().any(|part| matches!(part.form, Form::List(_) | Form::Cycles(_)))
        };
        let is_matrix = |size: usize| {
            let is_row = |row: &&[Expression]| {
                row.iter().all(is_scalar) && (row.len() == size || row.len() != self.algebra.rank())
            };
            expression.rows().is_some_and(|rows| rows.iter().all(is_row))
        };
        match &expression.form {
            Form::Tuple(items) => Some(items),
            Form::List(_) if self.algebra.matrix_size().is_some_and(is_matrix) => None,
            Form::List(items) if items.len() == 1 || !items.iter().all(is_scalar) => Some(items),
            _ => None,
        }
    }

    /// The one unknown name in a `list` that can only mean the root of the polynomial.
    fn alias<'e>(&self, list: &'e [Expression]) -> Option<&'e str> {
        let is_polynomial = matches!(self.algebra.presentation, Presentation::Polynomial(_));
        let constants = if self.algebra.base().is_ground() { self.base_names.len() } else { 0 };
        let [(variable, _)] = &self.names[..self.names.len() - constants] else { return None };
        let names = list.iter().flat_map(Expression::names).map(|(name, _)| name);
        let names = sort::distinct(names.filter(|name| constants == 0 || !self.is_base_name(name)));
        let name = names.first().filter(|_| is_polynomial && names.len() == 1)?;
        // These have meanings of their own.
        let reserved = ["i", "I", "w", "omega", "ω", "zeta", "ζ", "phi", "φ"];
        let letter = name.trim_start_matches('_');
        let plausible = letter.chars().count() == 1 || is_greek(letter) || name.ends_with(".1");
        let may_be_constant = constants > 0 && ["t", "T", "a"].contains(name);
        (plausible && name != variable && !reserved.contains(name) && !may_be_constant).then_some(name)
    }
}

impl Reader<'_> {
    /// The elements of a `list`, each with its text. Brackets around several are taken off.
    pub fn elements(&self, domain: &Elements, list: &[Expression]) -> Result<Names> {
        let mut names = domain.names.to_vec();
        if let Some(alias) = domain.alias(list) {
            self.note(format!("{alias} is taken to be {}, the root of the polynomial", names[0].0));
            names.push((alias.into(), names[0].1.clone()));
        }
        let domain = Elements { names: &names, ..*domain };
        let ring = domain.algebra.ring();
        let generator = ring.spelling().map(|spelling| spelling.generator.as_str());
        if list.iter().flat_map(Expression::names).any(|(name, _)| Some(name) == generator) {
            super::legend(ring).into_iter().for_each(|legend| self.note(legend));
        }
        let mut elements = Vec::new();
        for expression in list {
            let items = domain.listed(expression);
            if items.is_some() && expression.rows().is_some() && domain.algebra.matrix_size().is_none() {
                self.note("each row of the matrix is taken as the coordinates of one element");
            }
            for x in items.unwrap_or(std::slice::from_ref(expression)) {
                elements.push((self.source.excerpt(&x.span), self.value(&domain, x)?));
            }
        }
        Ok(elements)
    }

    /// The entries, row by row, of a square matrix of this `size`.
    pub fn entries<'e>(&self, matrix: &'e Expression, size: usize) -> Result<Vec<&'e Expression>> {
        let rows =
            matrix.rows().filter(|rows| rows.len() == size && rows.iter().all(|row| row.len() == size));
        let refusal = || self.error(matrix, format!("expected a matrix with {size} rows of {size} entries"));
        Ok(rows.ok_or_else(refusal)?.into_iter().flatten().collect())
    }

    /// The vector whose coordinates are these `entries` of a `field`.
    pub fn vector<'e>(
        &self,
        field: &Elements,
        entries: impl IntoIterator<Item = &'e Expression>,
    ) -> Result<Element> {
        let values = entries.into_iter().map(|entry| self.value(field, entry));
        Ok(Element::concatenate(&values.collect::<Result<Vec<_>>>()?))
    }
}
