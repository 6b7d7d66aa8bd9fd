//! Factors in a row: their product, or the `N*ORDER` that follows `Z +`.

use super::arithmetic::{add, divide, multiply};
use super::context::{Context, MAX_HINTS};
use super::conversions::order_of;
use super::functions;
use super::syntax::{Form, Node, Operator, System, located, refusal};
use super::value::{Step, Value};
use crate::error::{Error, Result};

/// The systems in which a polynomial with brackets after it is evaluated there.
pub const EVALUATING: [System; 2] = [System::Sage, System::Hecke];

/// Factors from left to right, each with its tree. One tree may stand for several, as `xy` and `x(x - 1)` do.
pub type Factors<'a> = Vec<(Operator, Value, &'a Node)>;

/// The product of at least one factor.
pub fn product(context: &mut Context, factors: Factors) -> Result<Value> {
    let sums = factors.iter().filter_map(|(_, value, _)| match value {
        Value::Polynomial(f) if f.terms.len() > 1 => Some(f),
        _ => None,
    });
    if sums.clone().count() > 1 && context.factors.len() < MAX_HINTS {
        context.factors.extend(sums.cloned());
    }
    let mut factors = factors.into_iter();
    let (_, mut product, _) = factors.next().expect("there is a factor");
    for (operator, value, node) in factors {
        let result = match operator.divides() {
            true => divide(context, product, operator, value, &context.text(node.inside(), node.inside())),
            false => multiply(context, product, value),
        };
        product = result.map_err(|error| located(error, node.span.start))?;
    }
    Ok(product)
}

pub fn evaluation() -> Error {
    refusal("in Sage and Julia such a bracket is an argument, and no factor; write * for a product")
}

/// Refuses `(f)(g)` for a product where its system would take f at g.
pub fn check_no_evaluation(context: &Context, left: &Node, bracket: &Node) -> Result<()> {
    let is_function = |(name, is_applied): &(&str, bool)| match context.assigned.get(*name) {
        Some(value) => value.polynomial().is_ok_and(|f| f.rational().is_none()),
        None => *is_applied && functions::is_known(name),
    };
    if context.dialect.may_be(&EVALUATING) && left.names().iter().any(is_function) {
        return Err(located(evaluation(), bracket.span.start));
    }
    Ok(())
}

/// The value of `z + factors + others`, where `z` is written Z.
///
/// That is `Z + N*ORDER`, with the leading numbers as N, unless Z is the variable of the rest.
pub fn integers_plus(
    context: &mut Context,
    z: Value,
    mut factors: Factors,
    others: Option<Value>,
) -> Result<Value> {
    let ends_with_order = matches!(factors[factors.len() - 1].1, Value::Order(_));
    let is_in_n = |value: &Value| match value {
        Value::Polynomial(f) => ends_with_order || f.parent.base.is_none() && f.variables().is_empty(),
        _ => false,
    };
    let length = factors[..factors.len() - 1].iter().take_while(|(_, value, _)| is_in_n(value)).count();
    // In Z + 2*Z^4 the power is the order Z⁴.
    let is_one_power = match &factors[length..] {
        [(_, Value::Polynomial(f), node)] => {
            node.form == Form::Power && f.power_of_variable().is_some() && others.is_none()
        }
        _ => false,
    };
    let has_z = |value: &Value| {
        value.polynomial().is_ok_and(|f| z.variable().is_some_and(|z| f.variables().contains(&z)))
    };
    let is_polynomial = factors.iter().map(|factor| &factor.1).chain(&others).any(has_z) && !is_one_power;
    if length == 0
        || is_polynomial
        || factors[length].0.divides()
        || is_in_n(&factors[length].1) && others.is_none()
    {
        let term = product(context, factors)?;
        return [term].into_iter().chain(others).try_fold(z, |sum, term| add(context, sum, term));
    }
    if length > 1 && others.is_some() {
        return Err(refusal("it is unclear where N ends in Z + N*ORDER; put the polynomial in brackets"));
    }
    let term = product(context, factors.split_off(length))?;
    let order = others.into_iter().try_fold(term, |sum, others| add(context, sum, others))?;
    let n = product(context, factors)?.polynomial()?.clone();
    Ok(Value::Order(order_of(context, &order)?.then(Step::Scale(n))))
}
