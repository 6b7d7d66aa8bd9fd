//! Text to orders. `docs/notation.md` describes the notation.

mod elements;
mod evaluate;
mod expression;
mod grammar;
mod origin;
mod polynomial;
mod polynomial_ring;
mod token;
mod weil;

use crate::algebra::{Element, Presentation, scalars};
use crate::arith::Int;
use crate::control::Control;
use crate::error::Result;
use crate::order::primes::{Assumption, Factorisation};
use crate::order::{Lattice, Order};
use elements::Elements;
use evaluate::Reader;
use expression::Parser;
use grammar::{Origin, Step};
use origin::{Ambient, Names};
use std::sync::Arc;
use token::Source;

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
    pub fn parse(text: &str, known_primes: &[Int], control: &Control) -> Result<Given> {
        let source = Source(text);
        let (recipe, reader) = (Parser::new(&source)?.recipe()?, Reader::new(&source, control));
        reader.hints.borrow_mut().extend_from_slice(known_primes);
        let mut assumptions = Vec::new();
        let integers =
            recipe.over.as_ref().map(|origin| base_ring(origin, &reader, &mut assumptions)).transpose()?;
        let (base, base_names) = integers
            .as_ref()
            .map_or((None, Vec::new()), |(ring, names)| (Some(ring.algebra.clone()), names.clone()));

        let mut ambient = reader.ambient(&recipe.origin, &base, &base_names, "x", recipe.with.is_none())?;
        if let Some(elements) = &recipe.with {
            let domain = Elements { algebra: &ambient.algebra, names: &ambient.names };
            let named = elements.iter().map(|x| Ok((source.excerpt(&x.span), reader.value(&domain, x)?)));
            ambient.generators = named.collect::<Result<_>>()?;
        }
        let base_generators = integers.iter().flat_map(|(ring, _)| ring.lattice.basis());
        let base_generators: Names =
            base_generators.map(|a| (String::new(), ambient.algebra.scalar(&a))).collect();
        ambient.generators.extend(base_generators);
        let (notes, names) = (Vec::from_iter(ambient.note.take()), std::mem::take(&mut ambient.names));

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
        Ok(Given { order, names, hints: reader.hints.into_inner(), assumptions, notes })
    }

    /// The elements of a list, each with its text. Large integers in it are added to the hints.
    pub fn elements(&mut self, text: &str, control: &Control) -> Result<Names> {
        let source = Source(text);
        let (mut parser, reader) = (Parser::new(&source)?, Reader::new(&source, control));
        let (list, domain) = (parser.list()?, Elements { algebra: &self.order.algebra, names: &self.names });
        parser.finish()?;
        let elements =
            list.iter().map(|x| Ok((source.excerpt(&x.span), reader.value(&domain, x)?))).collect();
        self.hints.extend(reader.hints.into_inner());
        elements
    }

    /// The variable of a polynomial algebra, and that of the base.
    pub fn variables(&self) -> [&str; 2] {
        [self.names.first(), self.names.last()].map(|name| name.map_or("", |(name, _)| name.as_str()))
    }
}

/// The value of an expression such as `2^127 - 1`.
pub fn parse_integer(text: &str) -> Result<Int> {
    let (source, control) = (Source(text), Control::default());
    let mut parser = Parser::new(&source)?;
    let expression = parser.sum()?;
    parser.finish()?;
    Reader::new(&source, &control).integer(&expression, "this")
}

/// The ring of integers of the field after `over`, and the name of its generator.
fn base_ring(origin: &Origin, reader: &Reader, assumptions: &mut Vec<Assumption>) -> Result<(Order, Names)> {
    let mut ambient = reader.ambient(origin, &None, &Vec::new(), "y", true)?;
    let names = std::mem::take(&mut ambient.names);
    Ok((maximal(&generated(ambient, reader.control)?, reader, assumptions)?, names))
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
