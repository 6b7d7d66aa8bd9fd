//! Texts that stand for elements of the base ring: the values of options.

use super::constants;
use super::elements::Elements;
use super::evaluate::Reader;
use super::expression::{Expression, Form, Parser};
use super::token::Source;
use crate::algebra::Algebra;
use crate::arith::{BaseRing, Int, Integers, Scalar};
use crate::control::Control;
use crate::error::{Error, Result};

/// The value of an expression such as `2^127 - 1`.
pub fn parse_integer(text: &str) -> Result<Int> {
    let source = Source::new(text);
    let control = Control::default();
    let mut parser = Parser::new(&source)?;
    let expression = parser.sum()?;
    parser.finish()?;
    Reader::new(&source, &control).integer(&expression, "this")
}

/// The values of a list such as `2, 2^127 - 1` or `t, t^2 + 1`, which may stand in brackets.
pub fn parse_scalars(ring: BaseRing, text: &str, control: &Control) -> Result<Vec<Scalar>> {
    let source = Source::new(text);
    let mut parser = Parser::new(&source)?;
    let list = parser.elements()?;
    parser.finish()?;
    let items = match &list[..] {
        [Expression { form: Form::Cycles(cycles), .. }] if cycles.len() == 1 => {
            return Ok(cycles[0].iter().map(|a| ring.integer(a)).collect());
        }
        [Expression { form: Form::List(items) | Form::Tuple(items), .. }] => items,
        _ => &list,
    };
    let ground = Algebra::ground(ring);
    let names = constants::names(ring, true);
    let reader = Reader::new(&source, control);
    items.iter().map(|item| reader.scalar(&Elements::of(&ground, &names), item, "this")).collect()
}

/// The value of an option before the base ring is known: its integers, or `None` if it has names.
pub fn parse_integers(text: &str) -> Result<Option<Vec<Int>>> {
    let source = Source::new(text);
    let mut parser = Parser::new(&source)?;
    let has_names = parser.elements()?.iter().any(|item| item.names().next().is_some());
    parser.finish()?;
    let integers = (!has_names).then(|| parse_scalars(Integers, text, &Control::default())).transpose()?;
    Ok::<_, Error>(integers.map(|integers| integers.iter().map(Scalar::code).collect()))
}
