//! Runs the reader on a whole text, and completes its refusals. The values of options are read here too.

use super::context::{Context, ground};
use super::evaluate::Evaluator;
use super::polynomial::element;
use super::syntax::{Form, Goal, Node, Program, located, refusal, with_text};
use super::value::Value;
use crate::arith::{BaseRing, Int, Integers, Scalar};
use crate::control::Control;
use crate::error::{Error, Result};

/// What `interpret` makes of a `text` with this `goal`.
pub fn read<T>(text: &str, goal: Goal, interpret: impl FnOnce(&Program) -> Result<T>) -> Result<T> {
    let mut program = Program::new(text);
    let result = program.parse(goal).and_then(|()| interpret(&program));
    result.map_err(|error| match (&error, program.possible_comment) {
        (Error::Syntax { position, .. }, Some(start)) if *position > start => {
            let cause = "// begins a comment in Magma, divides in Julia and rounds down in Sage; put ; before a comment, \
                         and write / for a fraction";
            with_text(located(refusal(cause), start), text)
        }
        _ => with_text(error, text),
    })
}

/// The values of a list such as `2, 2^127 - 1` or `t, t^2 + 1`, which may stand in brackets.
pub fn parse_scalars(ring: BaseRing, text: &str, control: &Control) -> Result<Vec<Scalar>> {
    read(text, Goal::Elements, |program| scalars(ring, program, control))
}

fn scalars(ring: BaseRing, program: &Program, control: &Control) -> Result<Vec<Scalar>> {
    let list = &program.statements[0].value;
    if let [Node { form: Form::Cycles(cycles), .. }] = &list.children[..]
        && let [points] = &cycles[..]
    {
        return Ok(points.iter().map(|a| ring.integer(a)).collect());
    }
    let field = ground(ring, true);
    let mut evaluator =
        Evaluator::new(Context { algebra: Some(field.clone()), ..Context::new(control) }, program);
    evaluator.context.begin(list);
    let value = evaluator.value(list)?;
    let scalar = |item: &Value| {
        let mut x = element(&evaluator.context, item.polynomial()?, &field)?;
        let kind = if ring.is_polynomials() { "a polynomial" } else { "an integer" };
        x.denominator
            .is_one()
            .then(|| x.numerators.remove(0))
            .ok_or_else(|| refusal(format!("this must be {kind}")))
    };
    value.items().unwrap_or(std::slice::from_ref(&value)).iter().map(scalar).collect()
}

/// The value of an expression such as `2^127 - 1`.
pub fn parse_integer(text: &str) -> Result<Int> {
    read(text, Goal::Elements, |program| match &scalars(Integers, program, &Control::default())?[..] {
        [only] => Ok(only.code()),
        _ => Err(refusal("expected one integer, but found a list")),
    })
}

/// The value of an option before the base ring is known: its integers, or `None` if it has names.
pub fn parse_integers(text: &str) -> Result<Option<Vec<Int>>> {
    read(text, Goal::Elements, |program| {
        let has_names = !program.statements[0].value.names().is_empty();
        let integers = (!has_names).then(|| scalars(Integers, program, &Control::default())).transpose()?;
        Ok(integers.map(|integers| integers.iter().map(Scalar::code).collect()))
    })
}
