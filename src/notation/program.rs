//! The statements of a text, run one after another. The last is the order.

use super::context::Context;
use super::conversions::{generator, order_of, renamed};
use super::evaluate::Evaluator;
use super::functions;
use super::syntax::{Form, Node, Program, Statement, Target, located, refusal};
use super::value::{Polynomial, Recipe, Value};
use crate::error::Result;

/// The order that a `program` ends with.
pub fn run<'a>(context: Context<'a>, program: &'a Program) -> Result<(Recipe, Context<'a>)> {
    let (value, mut context) = last_value(context, program)?;
    let start = program.statements[program.statements.len() - 1].value.span.start;
    Ok((order_of(&mut context, &value).map_err(|error| located(error, start))?, context))
}

/// The value that a `program` ends with.
pub fn last_value<'a>(context: Context<'a>, program: &'a Program) -> Result<(Value, Context<'a>)> {
    let mut evaluator = Evaluator::new(context, program);
    program.statements.iter().for_each(|statement| survey(&mut evaluator.context, statement));
    let mut rest = &program.statements[..];
    loop {
        let (statement, later) = rest.split_first().expect("a program has a statement");
        let place = |error| located(error, statement.value.span.start);
        let value = execute(&mut evaluator, statement, later).map_err(place)?;
        if later.is_empty() {
            return Ok((value, evaluator.context));
        }
        rest = later;
    }
}

/// Learns from the functions of a `statement` where it may come from, and takes note of its names.
fn survey(context: &mut Context, statement: &Statement) {
    let names = statement.value.names();
    for (name, _) in names.iter().filter(|(name, is_applied)| *is_applied && functions::is_known(name)) {
        // Our own functions may have the text of any system as their argument.
        let systems = functions::systems(name);
        if !systems.is_empty() && !names.contains(&(name, false)) {
            context.dialect.narrow(&systems);
        }
    }
    context.taken.extend(statement.target.iter().flat_map(Target::names).cloned());
    // The elements after "with" may use a generator of ours, as they may come from our list.
    let mut pending = vec![&statement.value];
    while let Some(Node { form, children, .. }) = pending.pop() {
        match form {
            Form::Name(name) | Form::Quoted(name) => context.taken.push(name.clone()),
            Form::With => pending.push(&children[0]),
            _ => pending.extend(children),
        }
    }
}

/// The value of a `statement`, which is also assigned to its target.
fn execute<'a>(
    evaluator: &mut Evaluator<'a>,
    statement: &'a Statement,
    later: &[Statement],
) -> Result<Value> {
    evaluator.context.begin(&statement.value);
    let mut value = evaluator.value(&statement.value)?;
    let context = &mut evaluator.context;
    let Some(target) = &statement.target else {
        // A name by itself shows its value, and var('x') declares.
        let variables = value.items().unwrap_or(std::slice::from_ref(&value));
        let declares =
            statement.value.form == Form::Chain && variables.iter().all(|x| x.variable().is_some());
        let shows = statement.value.name().is_some_and(|name| context.assigned.contains_key(name));
        if later.is_empty() || declares || shows {
            return Ok(value);
        }
        return Err(refusal(
            "nothing uses this statement; only the last is the order, so assign it to a name or leave it out",
        ));
    };
    let name = &target.names()[0];
    match (target, value.items()) {
        (Target::Function(names), _) if !later.is_empty() => {
            check_definition(context, &value, statement, &names[1], later)?
        }
        (Target::Function(_), _) => {}
        (Target::Names(names), _) if names.len() == 1 => {
            if let (Some(0), Value::Polynomial(x)) = (value.variable(), &value) {
                value = Value::Polynomial(Polynomial::monomial(&x.parent, context.variable(name, 0)?, 1));
            }
        }
        (Target::Names(names), Some(items)) if names.len() == items.len() => {
            context.assigned.extend(names.iter().cloned().zip(items.iter().cloned()));
            return Ok(value);
        }
        (Target::Names(names) | Target::Generators(names), _) => {
            value = renamed(context, value, &names[1..])?;
            context.assigned.insert(name.clone(), value.clone());
            for (i, name) in names[1..].iter().enumerate() {
                let generator = generator(context, &value, i)?;
                context.assigned.insert(name.clone(), generator);
            }
        }
    }
    if !target.names()[1..].contains(name) {
        context.assigned.insert(name.clone(), value.clone());
    }
    if let Value::Order(recipe) = &value
        && recipe.is_algebra()
    {
        evaluator.latest = Some(recipe.clone());
    }
    Ok(value)
}

/// Refuses `f(x) = …` unless it is a polynomial in x, and stays the same. GP reads its names anew at each call.
fn check_definition(
    context: &Context,
    value: &Value,
    statement: &Statement,
    x: &str,
    later: &[Statement],
) -> Result<()> {
    let variables = value.polynomial()?.variables();
    if !matches!(variables[..], [v] if context.variables[v].0 == x) || value.variable().is_some() {
        return Err(refusal(format!("a function must be a polynomial in {x}")));
    }
    let names = statement.value.names();
    let mut targets = later.iter().flat_map(|statement| &statement.target).flat_map(Target::names);
    match targets.find(|target| *target != x && names.iter().any(|(name, _)| name == target)) {
        Some(name) => Err(refusal(format!(
            "{name} is assigned again later, which changes this function in GP and not in Sage"
        ))),
        None => Ok(()),
    }
}
