//! Text to orders. `docs/notation.md` describes the notation.

mod brackets;
mod constructors;
mod elements;
mod evaluate;
mod expression;
mod functions;
mod grammar;
mod listed;
mod origin;
mod polynomial;
mod polynomial_ring;
mod preamble;
mod printed;
mod statements;
mod structure;
mod token;
mod weil;

use crate::algebra::{Element, Presentation, scalars};
use crate::arith::Int;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::primes::{Assumption, Factorisation};
use crate::order::{Lattice, Order, ideal, multiplication_table};
use elements::Elements;
use evaluate::Reader;
use expression::{Expression, Form, Parser};
use grammar::{Origin, Step};
use origin::{Ambient, Names};
use std::path::Path;
use std::sync::Arc;
use token::Source;

/// No more numbers than this are kept to help with factoring.
const MAX_HINTS: usize = 1024;

/// An order as the user gave it.
pub struct Given {
    pub order: Order,
    names: Names,
    /// Numbers that may help to factor.
    pub hints: Vec<Int>,
    /// What `maximal` and `over` had to assume.
    pub assumptions: Vec<Assumption>,
    /// Remarks on how the text was understood.
    pub notes: Vec<String>,
}

impl Given {
    /// Reads an order. Files in the `text` are named from the `folder`, or else from the working one.
    pub fn parse(
        text: &str,
        known_primes: &[Int],
        folder: Option<&Path>,
        control: &Control,
    ) -> Result<Given> {
        let source = Source::new(text);
        let recipe = Parser::new(&source)?.recipe()?;
        let reader = Reader { folder, ..Reader::new(&source, control) };
        reader.hints.borrow_mut().extend_from_slice(known_primes);
        let mut assumptions = Vec::new();
        let integers =
            recipe.over.as_ref().map(|origin| base_ring(origin, &reader, &mut assumptions)).transpose()?;
        let (base, base_names) = integers
            .as_ref()
            .map_or((None, Vec::new()), |(ring, names)| (Some(ring.algebra.clone()), names.clone()));

        let mut ambient = reader.ambient(&recipe.origin, &base, &base_names, "x", recipe.with.is_none())?;
        let mut scalars = vec![ambient.algebra.one.clone()];
        if let Some((ring, names)) = &integers {
            scalars = ring.lattice.basis().iter().map(|a| ambient.algebra.scalar(a)).collect();
            if recipe.with.is_some() || ring.lattice != Lattice::standard(ring.dimension()) {
                reader.note(format!(
                    "\"over\" adds the whole ring of integers of Q({}) to the generators",
                    names[0].0
                ));
            }
        }
        if let Some(elements) = &recipe.with {
            let domain = Elements { algebra: &ambient.algebra, names: &ambient.names };
            ambient.generators = reader.elements(&domain, elements)?;
        } else if ambient.generators_span {
            check_basis(&ambient, &scalars, control)?;
        }
        if base.is_some() {
            ambient.generators.extend(scalars.into_iter().map(|a| (String::new(), a)));
        }
        if recipe.is_whole_algebra {
            reader.note(
                "a field is taken to mean the order of its polynomial; maximal(...) is its ring of integers",
            );
        }
        let names = std::mem::take(&mut ambient.names);

        let mut order = generated(ambient, control)?;
        for step in &recipe.steps {
            order = match step {
                Step::Maximal => maximal(&order, &reader, &mut assumptions)?,
                Step::Scale(expression) => match reader.integer(expression, "the N of Z + N*ORDER")? {
                    n if n.is_zero() => return Err(reader.error(expression, "Z + 0*ORDER is no order")),
                    n => order.integers_plus(&order.lattice.times(&n.abs())),
                },
            };
        }
        Ok(Given {
            order,
            names,
            hints: reader.hints.into_inner(),
            assumptions,
            notes: reader.notes.into_inner(),
        })
    }

    /// The elements of a list, each with its text. Large integers in it are added to the hints.
    pub fn elements(&mut self, text: &str, control: &Control) -> Result<Names> {
        let source = Source::new(text);
        let mut parser = Parser::new(&source)?;
        let list = parser.elements()?;
        parser.finish()?;
        let reader = Reader { notes: self.notes.clone().into(), ..Reader::new(&source, control) };
        let elements = reader.elements(&Elements { algebra: &self.order.algebra, names: &self.names }, &list);
        self.hints
            .extend(reader.hints.into_inner().into_iter().take(MAX_HINTS.saturating_sub(self.hints.len())));
        self.notes = reader.notes.into_inner();
        elements
    }

    /// The variable of a polynomial algebra, and that of the base.
    pub fn variables(&self) -> [&str; 2] {
        [self.names.first(), self.names.last()].map(|name| name.map_or("", |(name, _)| name.as_str()))
    }
}

/// The value of an expression such as `2^127 - 1`.
pub fn parse_integer(text: &str) -> Result<Int> {
    let source = Source::new(text);
    let control = Control::default();
    let mut parser = Parser::new(&source)?;
    let expression = parser.sum()?;
    parser.finish()?;
    Reader::new(&source, &control).integer(&expression, "this")
}

/// The values of a list such as `2, 2^127 - 1`, which may stand in brackets.
pub fn parse_integers(text: &str) -> Result<Vec<Int>> {
    let source = Source::new(text);
    let control = Control::default();
    let mut parser = Parser::new(&source)?;
    let list = parser.elements()?;
    parser.finish()?;
    let items = match &list[..] {
        [Expression { form: Form::Cycles(cycles), .. }] if cycles.len() == 1 => return Ok(cycles[0].clone()),
        [Expression { form: Form::List(items) | Form::Tuple(items), .. }] => items,
        _ => &list,
    };
    items.iter().map(|item| Reader::new(&source, &control).integer(item, "this")).collect()
}

/// The ring of integers of the field after `over`, and the name of its generator.
fn base_ring(origin: &Origin, reader: &Reader, assumptions: &mut Vec<Assumption>) -> Result<(Order, Names)> {
    let mut ambient = reader.ambient(origin, &None, &Vec::new(), "y", true)?;
    let names = ambient.names.drain(..).take(1).collect();
    Ok((maximal(&generated(ambient, reader.control)?, reader, assumptions)?, names))
}

/// Refuses generators whose span over the base ring, which has the basis `scalars`, is no order.
fn check_basis(ambient: &Ambient, scalars: &[Element], control: &Control) -> Result<()> {
    let algebra = &ambient.algebra;
    let basis: Vec<Element> = ambient.generators.iter().map(|(_, x)| x.clone()).collect();
    let lattice = ideal::span_of_products(algebra, scalars, &basis);
    let fault = match lattice.rank() {
        rank if rank < algebra.dimension => {
            format!("has rank {}, not {}", rank / scalars.len(), algebra.rank())
        }
        _ if !lattice.contains(&algebra.one) => "does not contain 1".into(),
        _ if multiplication_table(algebra, &lattice, control)?.is_none() => {
            "is not closed under multiplication".into()
        }
        _ => return Ok(()),
    };
    Err(Error::NotAnOrder(format!(
        "the span of the basis {fault}; give a \"basis\" in the file, or generators after \"with\""
    )))
}

fn generated(Ambient { algebra, generators, .. }: Ambient, control: &Control) -> Result<Order> {
    let (algebra, (names, elements)): (_, (Vec<String>, Vec<Element>)) =
        (Arc::new(algebra), generators.into_iter().unzip());
    let monogenic =
        matches!(algebra.presentation, Presentation::Polynomial(_)) && scalars(&algebra.base).dimension == 1;
    if monogenic && algebra.dimension > 1 && algebra.denominator.is_one() && elements == [algebra.generator()]
    {
        return Ok(Order { lattice: Lattice::standard(algebra.dimension), algebra });
    }
    Order::generated(&algebra, &elements, |i| names[i].clone(), control)
}

fn maximal(order: &Order, reader: &Reader, assumptions: &mut Vec<Assumption>) -> Result<Order> {
    let found =
        Factorisation::of_discriminant(&order.discriminant(), &reader.hints.borrow(), reader.control)?;
    reader
        .hints
        .borrow_mut()
        .extend(found.primes.keys().filter(|p| p.bits() > 32).chain([&found.cofactor]).cloned());
    for assumption in &found.assumptions {
        if !assumptions.contains(assumption) {
            assumptions.push(assumption.clone());
        }
    }
    order.maximal_at_all(&found.primes_with_exponent(2), reader.control)
}
