//! Text to orders. `docs/notation.md` describes the notation.

mod brackets;
mod constants;
mod constructors;
mod elements;
mod evaluate;
mod expression;
mod functions;
mod grammar;
mod listed;
mod marks;
mod origin;
mod polynomial;
mod polynomial_ring;
mod preamble;
mod printed;
mod scalars;
mod statements;
mod structure;
mod token;
mod weil;

pub use constants::legend;
pub use scalars::{parse_integer, parse_integers, parse_scalars};

use crate::algebra::{Algebra, Element, Presentation, Printer};
use crate::arith::{BaseRing, Int};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::primes::Assumption;
use crate::order::{Lattice, Order, ideal, multiplication_table};
use elements::Elements;
use evaluate::Reader;
use expression::Parser;
use grammar::{Origin, Recipe, Step};
use origin::{Ambient, Names};
use std::path::Path;
use std::sync::Arc;
use token::{Source, Token};

/// No more numbers than this are kept to help with factoring.
const MAX_HINTS: usize = 1024;

/// The recipe in a `source`, and its base ring.
fn read_recipe(source: &Source, control: &Control) -> Result<(Recipe, BaseRing)> {
    let parser = Parser::new(source)?;
    // The elements after "with" may use the generator, as they may come from a list of ours.
    let tokens = parser.tokens.iter().map(|lexeme| &lexeme.token);
    let definition = tokens.take_while(|token| !matches!(token, Token::Name(name) if name == "with"));
    let mut taken = parser.constant_names();
    if !taken.is_empty() {
        taken.extend(definition.cloned());
    }
    let recipe = parser.recipe()?;
    let Some(constants) = &recipe.constants else { return Ok((recipe, BaseRing::Integers)) };
    let is_taken = |name: &str| taken.contains(&Token::Name(name.into()));
    let ring = Reader::new(source, control).base_ring(constants, is_taken)?;
    Ok((recipe, BaseRing::Polynomials(ring)))
}

/// An order as the user gave it.
pub struct Given {
    pub order: Order,
    /// Whether it was made as a maximal order.
    pub is_maximal: bool,
    /// Whether it was given by an isogeny class whose ideal classes need not be its abelian varieties.
    pub lacks_equivalence: bool,
    /// Those of the base come last.
    names: Names,
    /// The names in the base, as elements of it.
    base_names: Names,
    /// Numbers that may help to factor.
    pub hints: Vec<Int>,
    /// What `maximal` and `over` had to assume.
    pub assumptions: Vec<Assumption>,
    /// Remarks on how the text was understood.
    pub notes: Vec<String>,
}

impl Given {
    /// Reads an order. Files in the `text` are named from the `folder`, or else from the
    /// working one.
    pub fn parse(text: &str, known_primes: &[Int], folder: Option<&Path>, control: &Control) -> Result<Self> {
        let source = Source::new(text);
        let (recipe, ring) = read_recipe(&source, control)?;
        let reader = Reader { folder, ..Reader::new(&source, control) };
        reader.hints.borrow_mut().extend_from_slice(known_primes);
        let mut assumptions = Vec::new();
        let mut base = Algebra::ground(ring);
        let mut base_names = constants::names(ring, false);
        let mut integers = Lattice::standard(ring, 1);
        if let Some(origin) = &recipe.over {
            constants::require_integers(ring, "a number field")?;
            let order;
            (order, base_names) = ring_of_integers(ring, origin, &reader, &mut assumptions)?;
            Order { algebra: base, lattice: integers } = order;
            if recipe.with.is_some() || integers != Lattice::standard(ring, base.dimension) {
                let variable = &base_names[0].0;
                reader.note(format!(
                    "\"over\" adds the whole ring of integers of Q({variable}) to the generators"
                ));
            }
        }

        let mut ambient = reader.ambient(&recipe.origin, &base, &base_names, "x", recipe.with.is_none())?;
        if base.is_ground() {
            base_names = constants::names(ring, true);
        }
        ambient.add_names(&base_names)?;
        let scalars: Vec<_> = integers.basis().iter().map(|a| ambient.algebra.scalar(a)).collect();
        if let Some(elements) = &recipe.with {
            let domain =
                Elements { algebra: &ambient.algebra, names: &ambient.names, base_names: &base_names };
            ambient.generators = reader.elements(&domain, elements)?;
        } else if ambient.generators_span {
            check_basis(&ambient, &scalars, control)?;
        }
        if !base.is_ground() {
            ambient.generators.extend(scalars.into_iter().map(|a| (String::new(), a)));
        }
        if recipe.is_whole_algebra {
            reader.note(
                "a field is taken to mean the order of its polynomial; maximal(...) is its ring of integers",
            );
        }
        let names = std::mem::take(&mut ambient.names);
        let lacks_equivalence = ambient.lacks_equivalence;

        let mut order = generated(ambient, control)?;
        for step in &recipe.steps {
            order = match step {
                Step::Maximal => maximal(&order, &reader, &mut assumptions)?,
                Step::Scale(expression) => {
                    let ground = Algebra::ground(ring);
                    let names = constants::names(ring, false);
                    match reader.scalar(&Elements::of(&ground, &names), expression, "the N of Z + N*ORDER")? {
                        n if n.is_zero() => return Err(reader.error(expression, "Z + 0*ORDER is no order")),
                        n => order.integers_plus(&order.lattice.times(&n.normalised())),
                    }
                }
            };
        }
        let Reader { hints, notes, .. } = reader;
        Ok(Given {
            order,
            is_maximal: matches!(recipe.steps.last(), Some(Step::Maximal)),
            lacks_equivalence,
            names,
            base_names,
            hints: hints.into_inner(),
            assumptions,
            notes: notes.into_inner(),
        })
    }

    /// The elements of a list, each with its text. Large integers in it are added to the hints.
    pub fn elements(&mut self, text: &str, control: &Control) -> Result<Names> {
        let source = Source::new(text);
        let mut parser = Parser::new(&source)?;
        let list = parser.elements()?;
        parser.finish()?;
        let reader = Reader { notes: self.notes.clone().into(), ..Reader::new(&source, control) };
        let domain =
            Elements { algebra: &self.order.algebra, names: &self.names, base_names: &self.base_names };
        let elements = reader.elements(&domain, &list);
        let room = MAX_HINTS.saturating_sub(self.hints.len());
        self.hints.extend(reader.hints.into_inner().into_iter().take(room));
        self.notes = reader.notes.into_inner();
        elements
    }

    /// Writes the elements of its algebra, with the names that the text gave.
    pub fn printer(&self) -> Printer {
        let first = |names: &Names| names.first().map_or(String::new(), |(name, _)| name.clone());
        Printer::new(&self.order.algebra, &first(&self.names), &first(&self.base_names))
    }
}

/// The ring of integers of the field after `over`, and the name of its generator.
fn ring_of_integers(
    ring: BaseRing,
    origin: &Origin,
    reader: &Reader,
    assumptions: &mut Vec<Assumption>,
) -> Result<(Order, Names)> {
    let mut ambient = reader.ambient(origin, &Algebra::ground(ring), &[], "y", true)?;
    let names = ambient.names.drain(..).take(1).collect();
    Ok((maximal(&generated(ambient, reader.control)?, reader, assumptions)?, names))
}

/// Refuses generators whose span over the integers of the base, which have the basis `scalars`, is no order.
fn check_basis(ambient: &Ambient, scalars: &[Element], control: &Control) -> Result<()> {
    let algebra = &ambient.algebra;
    let basis: Vec<_> = ambient.generators.iter().map(|(_, x)| x.clone()).collect();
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
    let algebra = Arc::new(algebra);
    let (names, elements): (Vec<String>, Vec<_>) = generators.into_iter().unzip();
    let monogenic =
        matches!(algebra.presentation, Presentation::Polynomial(_)) && algebra.base().dimension == 1;
    if monogenic && algebra.dimension > 1 && algebra.denominator.is_one() && elements == [algebra.generator()]
    {
        return Ok(Order { lattice: Lattice::standard(algebra.ring(), algebra.dimension), algebra });
    }
    Order::generated(&algebra, &elements, |i| names[i].clone(), control)
}

fn maximal(order: &Order, reader: &Reader, assumptions: &mut Vec<Assumption>) -> Result<Order> {
    let found = order.closure(&reader.hints.borrow(), reader.control)?;
    reader.hints.borrow_mut().extend(found.hints);
    for assumption in found.assumptions {
        if !assumptions.contains(&assumption) {
            assumptions.push(assumption);
        }
    }
    Ok(found.order)
}
