//! What a name stands for: its assigned value, an element of the algebra in scope, or else a variable.

use super::context::Context;
use super::functions;
use super::polynomial::specialised;
use super::syntax::{Node, refusal};
use super::value::{Polynomial, Value};
use crate::arith::decimal::integer;
use crate::error::Result;

fn in_scope(context: &Context, name: &str) -> Option<Polynomial> {
    context.scope()?.named(name)
}

/// The element in scope with this `name`, or else a variable.
pub fn variable(context: &mut Context, name: &str, node: &Node) -> Result<Value> {
    if let Some(x) = in_scope(context, name) {
        return Ok(Value::Polynomial(x));
    }
    let variable = context.variable(name, node.span.start)?;
    let ground = context.base.as_ref().filter(|base| base.base.is_none());
    Ok(Value::Polynomial(Polynomial::monomial(ground.unwrap_or(&context.rationals), variable, 1)))
}

/// The value of a `name` that has been assigned, or that all systems know.
pub fn bound(context: &mut Context, name: &str) -> Result<Option<Value>> {
    if let Some((stem, k)) = name.split_once('.')
        && let Some(parent) = context.assigned.get(stem)
    {
        let arguments = vec![parent.clone(), Value::Polynomial(context.integer(integer(k)?))];
        return functions::call(context, "gen", arguments).map(Some);
    }
    Ok(match (context.assigned.get(name), context.scope()) {
        (Some(Value::Unknown(cause)), _) => return Err(refusal(format!("{name} cannot be used: {cause}"))),
        (Some(Value::Polynomial(f)), Some(scope)) => Some(Value::Polynomial(specialised(context, f, scope)?)),
        (Some(value), _) => Some(value.clone()),
        (None, _) if name == "ZZ" || name == "FlintZZ" => Some(Value::Integers),
        (None, _) if name == "QQ" || name == "FlintQQ" => Some(Value::Field(context.rationals.clone())),
        (None, _) => None,
    })
}

/// The letters of a `word` such as `xy` or `ij`, if each is a variable or a generator by itself.
pub fn letters<'w>(context: &Context, word: &'w str) -> Option<Vec<&'w str>> {
    let is_letter = |letter: &str| {
        let assigned = context.assigned.get(letter);
        in_scope(context, letter).is_some()
            || assigned.map_or(context.alone.contains(&letter), |x| x.variable().is_some())
    };
    let letters = || word.split_inclusive(|_| true);
    // A word of one letter, such as xx, is a name of its own in every system.
    let is_name = letters().all(|letter| word.starts_with(letter) && in_scope(context, letter).is_none());
    (!is_name && letters().all(is_letter) && in_scope(context, word).is_none()).then(|| letters().collect())
}

/// Whether a `name` that nothing has assigned is a factor where a bracket follows it, and no function.
pub fn is_variable(context: &Context, name: &str) -> bool {
    let stands_alone = context.alone.contains(&name) && !functions::is_known(name);
    stands_alone || in_scope(context, name).is_some() || letters(context, name).is_some()
}

/// The name of a group, if the `nodes` begin with a name that `fits` and has no value.
pub fn group_name(context: &Context, nodes: &[Node], fits: fn(&str) -> bool) -> Option<Value> {
    let name = nodes.first()?.names().first()?.0;
    let is_name = fits(name) && !context.assigned.contains_key(name);
    is_name.then(|| Value::GroupName(context.text(&nodes[0], &nodes[nodes.len() - 1])))
}
