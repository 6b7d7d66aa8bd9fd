//! The algebras that are given by their elements: a table in a file, and the ring of some matrices.

use super::elements::Elements;
use super::evaluate::Reader;
use super::expression::{Expression, Form, Parser};
use super::origin::{Ambient, numbered};
use super::token::Source;
use crate::algebra::span::Span;
use crate::algebra::{Algebra, Base, Element};
use crate::arith::decimal::rational;
use crate::control::Control;
use crate::error::{Error, Limit, MAX_DIMENSION, Result};
use crate::files::table::{self, Cell};
use std::path::PathBuf;

impl Elements<'_> {
    /// The value of an entry of a file.
    pub fn entry(&self, text: &str, control: &Control) -> Result<Element> {
        if let Some((numerator, denominator)) = rational(text)? {
            let ring = self.algebra.ring();
            let denominator = ring.integer(&denominator);
            if !denominator.is_zero() {
                return Ok(
                    Element::new(vec![ring.integer(&numerator)], denominator).tensor(&self.algebra.one)
                );
            }
        }
        let source = Source::new(text);
        let value = Parser::new(&source).and_then(|mut parser| {
            let expression = parser.sum()?;
            parser.finish()?;
            Reader::new(&source, control).value(self, &expression)
        });
        value.map_err(|error| match error {
            Error::Syntax { message, .. } => {
                let wanted =
                    if self.names.is_empty() { "a fraction such as 1/2" } else { "an element of the base" };
                Error::Usage(format!("{text} is not an integer or {wanted}: {message}"))
            }
            other => other,
        })
    }
}

impl Reader<'_> {
    /// The algebra of the table at `path`, whose entries lie in the `field`.
    pub fn table(&self, path: &str, base: &Base, field: &Elements) -> Result<Ambient> {
        let beside = self.folder.map(|folder| folder.join(path));
        // Tables that name their files from the working folder keep working.
        let is_only_here = |beside: &PathBuf| !beside.exists() && PathBuf::from(path).exists();
        let path = beside.filter(|beside| !is_only_here(beside)).unwrap_or(path.into());
        let file = table::read(&path)?;
        let entry = |Cell(text): &Cell| match field.entry(text, self.control) {
            Err(Error::Usage(cause)) => Err(Error::content(&path, cause)),
            other => other,
        };
        let vector = |entries: &Vec<Cell>| {
            Ok(Element::concatenate(&entries.iter().map(entry).collect::<Result<Vec<_>>>()?))
        };
        let n = file.table.len();
        let products = file.table.iter().flatten().map(vector).collect::<Result<Vec<_>>>()?;
        let algebra = Algebra::table(n, &products, base.clone(), self.control)?;
        let standard: Vec<Element> = (0..n).map(|i| algebra.relative_basis(i)).collect();
        let mut basis = match &file.basis {
            Some(rows) => rows.iter().map(vector).collect::<Result<_>>()?,
            None => standard.clone(),
        };
        if file.basis.is_none() && file.denominator.is_some() {
            self.note("the file has no basis, so its denominator divides nothing");
        } else if let Some(denominator) = &file.denominator {
            let inverse = field.algebra.inverse(&entry(denominator)?, self.control)?;
            let inverse =
                algebra.scalar(&inverse.ok_or_else(|| Error::content(&path, "the denominator is zero"))?);
            basis.iter_mut().for_each(|x| *x = algebra.mul(x, &inverse));
        }
        let names = numbered("e", standard);
        Ok(Ambient {
            algebra,
            names,
            generators: numbered("row", basis),
            generators_span: true,
            lacks_equivalence: false,
        })
    }

    /// The algebra that some matrices over the ground field span, with them as generators.
    pub fn ring(&self, arguments: &[Expression], base: &Base, field: &Elements) -> Result<Ambient> {
        let arguments = match arguments {
            [Expression { form: Form::List(list), .. }] if list[0].rows().is_some() => list,
            _ => arguments,
        };
        let size = arguments[0].rows().map_or(0, |rows| rows.len());
        if size > MAX_DIMENSION {
            return Err(Limit::Input(format!("a matrix exceeds the limit of {MAX_DIMENSION} rows")).into());
        }
        let ground = Algebra::ground(base.ring());
        let entries = Elements::of(&ground, if base.is_ground() { field.names } else { &[] });
        let matrix = |x: &Expression| match size {
            0 => Err(self.error(x, "expected a square matrix, such as [0, -12; 1, 0]")),
            _ => self.vector(&entries, self.entries(x, size)?),
        };
        let matrices = arguments.iter().map(matrix).collect::<Result<Vec<_>>>()?;
        let span = Span::generated(size, &matrices, self.control)?;
        let algebra = Algebra::span(&span, base.clone(), self.control)?;
        let element = |x| span.coordinates(x).expect("a generator lies in the span").tensor(&base.one);
        let names = numbered("g", matrices.iter().map(element).collect());
        let texts = arguments.iter().map(|x| self.source.excerpt(&x.span));
        let generators = texts.zip(&names).map(|(text, (_, x))| (text, x.clone())).collect();
        Ok(Ambient { algebra, names, generators, generators_span: false, lacks_equivalence: false })
    }
}
