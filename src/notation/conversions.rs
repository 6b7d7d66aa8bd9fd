//! What a value means where an order, a base ring or an algebra's generators are wanted.

use super::ambient::{ambient, as_base};
use super::constants::{as_finite, finite_field, function_field, with_generator};
use super::context::Context;
use super::elements::polynomials;
use super::polynomial::element;
use super::recipe;
use super::syntax::{Bracket, refusal};
use super::value::{Ambient, Origin, Polynomial, Recipe, Sense, Value};
use crate::algebra::{Element, Presentation};
use crate::arith::Int;
use crate::error::{Result, check_dimension};
use std::sync::Arc;

/// Whether a `word` begins like `S3` or `C_2xC_2`.
pub fn is_group_name(word: &str) -> bool {
    let rest = word.strip_prefix(['C', 'D', 'Q', 'S', 'A']).unwrap_or_default();
    rest.trim_start_matches('_').starts_with(|c: char| c.is_ascii_digit())
}

/// The order that a `value` stands for, over the base that `over` has named.
pub fn order_of(context: &mut Context, value: &Value) -> Result<Recipe> {
    let recipe = match value {
        Value::Order(recipe) => recipe.clone(),
        Value::Polynomial(f) => order_of_polynomial(context, f)?,
        Value::List(list)
            if list.bracket == Bracket::Square && !list.items.is_empty() && value.rows().is_none() =>
        {
            Recipe::new(Origin::Coefficients(polynomials(&list.items)?), Sense::Order)
        }
        // Hecke prints a field with its generator.
        Value::List(list) if is_field_with_generator(context, &list.items) => {
            return order_of(context, &list.items[0]);
        }
        _ if value.rows().is_some() => {
            return Err(refusal("a matrix is no order; write ring(...) for the ring that it generates"));
        }
        _ => return Err(refusal(format!("expected an order, but found {}", value.kind()))),
    };
    match context.base.clone() {
        Some(base) => over(recipe, base),
        None => Ok(recipe),
    }
}

fn is_field_with_generator(context: &mut Context, items: &[Value]) -> bool {
    let [Value::Order(field), x @ Value::Polynomial(f)] = items else { return false };
    let Ok(algebra) = ambient(context, field) else { return false };
    let is_root = || element(context, f, &algebra).is_ok_and(|x| x == algebra.algebra.generator());
    field.sense == Sense::Field && field.is_polynomial() && (x.variable().is_some() || is_root())
}

fn order_of_polynomial(context: &mut Context, f: &Polynomial) -> Result<Recipe> {
    if let Some((variable, exponent)) = f.power_of_variable() {
        let word = context.variables[variable].0.clone();
        if word == "Z" && exponent > 1 {
            context.note(format!("Z^{exponent} is taken as the product of {exponent} copies of Z"));
            return split_order(context, exponent.into());
        }
        if exponent == 1 && (is_group_name(&word) || word.chars().filter(|c| c.is_alphabetic()).count() > 1) {
            let advice = if is_group_name(&word) { format!("; write group({word})") } else { String::new() };
            return Err(refusal(format!("the word {word} is no order{advice}")));
        }
    }
    let is_in_base = context.base.as_ref().is_some_and(|base| Arc::ptr_eq(&base.algebra, &f.parent.algebra));
    match f.parent.as_recipe().filter(|_| !is_in_base).zip(f.constant()) {
        // The class Mod(a, f) stands for the ring that it generates.
        Some((recipe, a)) if recipe.sense == Sense::Order => Ok(Recipe { with: Some(vec![a]), ..recipe }),
        Some(_) => Err(refusal(
            "an element is no order; write Z[...] for the ring that it generates, or give its polynomial",
        )),
        None => Ok(Recipe::new(Origin::Polynomial(f.clone()), Sense::Order)),
    }
}

/// Zⁿ.
pub fn split_order(context: &Context, n: usize) -> Result<Recipe> {
    check_dimension(n)?;
    let factor = Arc::new(Origin::Polynomial(Polynomial::monomial(&context.rationals, 0, 1)));
    Ok(Recipe::new(Origin::Product(vec![factor; n]), Sense::Order))
}

/// The `recipe` with its scalars extended to a `base`.
pub fn over(mut recipe: Recipe, base: Arc<Ambient>) -> Result<Recipe> {
    let own = recipe.base.as_ref().or(recipe.built.get().and_then(|built| built.base.as_ref()));
    let is_base =
        |own: &Arc<Ambient>| own.ring() == base.ring() && own.algebra.structure() == base.algebra.structure();
    match own {
        Some(own)
            if Arc::ptr_eq(own, &base) || base.is_rational() && own.ring().is_integers() || is_base(own) =>
        {
            return Ok(recipe);
        }
        Some(own) if !own.is_rational() || recipe.with.is_some() && base.ring().is_polynomials() => {
            return Err(refusal(
                "\"over\" must come once, directly after an algebra; a number field lies over Z",
            ));
        }
        _ => {}
    }
    recipe.with.iter_mut().flatten().for_each(|x| *x = x.tensor(&base.algebra.one));
    Ok(Recipe { base: Some(base), built: Arc::default(), ..recipe })
}

/// The ring that some `elements` generate in an algebra, with the integers of its base.
pub fn generated(algebra: Recipe, elements: Vec<Element>) -> Result<Recipe> {
    if !algebra.is_algebra() {
        return Err(refusal("\"with\" must follow an algebra, as its elements alone generate the order"));
    }
    Ok(Recipe { with: Some(elements), ..algebra })
}

/// The ring that a `value` names by convention, as `Z`, `Q` or `F_9`; or else the value itself.
pub fn named_ring(context: &mut Context, value: &Value) -> Result<Value> {
    if let Some(q) = context.name_of(value).and_then(field_size) {
        return Ok(Value::Field(finite_field(context, &q, None)?));
    }
    Ok(match context.name_of(value) {
        Some("Z") => Value::Integers,
        Some("Q") => Value::Field(context.rationals.clone()),
        _ => value.clone(),
    })
}

fn field_size(name: &str) -> Option<Int> {
    Some(name.strip_prefix('F')?.trim_start_matches('_').parse::<u64>().ok()?.into())
}

pub fn is_ring_name(name: &str) -> bool {
    name == "Z" || name == "Q" || field_size(name).is_some()
}

pub fn is_ring(context: &Context, value: &Value) -> bool {
    context.name_of(value).is_some_and(is_ring_name)
        || matches!(value, Value::Integers | Value::Field(_) | Value::PolynomialRing(..) | Value::Order(_))
}

/// The field of fractions of a ring of coefficients. That of a number field is taken to be its ring of integers.
pub fn field_of(context: &mut Context, ring: &Value) -> Result<Arc<Ambient>> {
    match named_ring(context, ring)? {
        Value::Integers => Ok(context.rationals.clone()),
        Value::Field(field) => Ok(field),
        Value::PolynomialRing(field, variable) => match as_finite(&field) {
            Some(constants) => function_field(constants, &context.variables[variable].0),
            None => Err(refusal("a polynomial ring is a base ring only over a finite field, as GF(5)[t]")),
        },
        Value::Order(recipe) => {
            let field = as_base(&ambient(context, &recipe)?)?;
            if recipe.sense != Sense::Field || !recipe.is_algebra() {
                let order = recipe::order(context, &recipe)?;
                if recipe::maximal(context, &order)?.lattice != order.lattice {
                    return Err(refusal("an order is a base ring only if it is maximal; give its field"));
                }
            }
            // A radical is now a coefficient by the word of the text.
            let recipe = field.recipe.clone().map(|own| Recipe { sense: Sense::Field, ..own });
            Ok(Arc::new(Ambient { recipe, ..Ambient::clone(&field) }))
        }
        other => Err(refusal(format!("expected a base ring, but found {}", other.kind()))),
    }
}

/// A ring or an algebra with these `names` for its generators.
pub fn renamed(context: &mut Context, value: Value, names: &[String]) -> Result<Value> {
    Ok(match (value, names) {
        (value, []) => value,
        (Value::PolynomialRing(field, _), [name]) => Value::PolynomialRing(field, context.variable(name, 0)?),
        (Value::Field(field), [name]) if !field.is_rational() => Value::Field(with_generator(&field, name)),
        (Value::Order(recipe), _) if !has_known_generators(context, &recipe) => Value::Order(recipe),
        (Value::Order(mut recipe), _) => {
            recipe.names.splice(..0, names.iter().cloned().enumerate());
            Value::Order(Recipe { built: Arc::default(), ..recipe })
        }
        (value, _) => {
            return Err(refusal(format!(
                "{} does not have the generators {}",
                value.kind(),
                names.join(", ")
            )));
        }
    })
}

/// The generators of an order are its basis, which its system chooses.
fn has_known_generators(context: &Context, recipe: &Recipe) -> bool {
    recipe.is_algebra()
        && !(context.dialect.is_magma && recipe.sense == Sense::Order && recipe.is_polynomial())
}

/// Generator number `i` of a ring or an algebra, counted from 0.
pub fn generator(context: &mut Context, value: &Value, i: usize) -> Result<Value> {
    let element = match value {
        Value::PolynomialRing(field, variable) if i == 0 && as_finite(field).is_none() => {
            Polynomial::monomial(field, *variable, 1)
        }
        Value::Field(field) if field.names.is_empty() => {
            return Ok(Value::Unknown(
                "the systems choose the generator of a finite field; give its polynomial, as in GF(4, a^2 + a + 1)",
            ));
        }
        Value::Field(_) | Value::PolynomialRing(..) if i == 0 => {
            let field = field_of(context, value)?;
            Polynomial::of(&field, field.names[0].1.clone())
        }
        Value::Order(recipe)
            if !has_known_generators(context, recipe) || matches!(*recipe.origin, Origin::Product(_)) =>
        {
            return Ok(Value::Unknown("its system chooses this generator; write it in terms of the algebra"));
        }
        Value::Order(recipe) => {
            let ambient = ambient(context, recipe)?;
            match ambient.algebra.presentation {
                Presentation::Polynomial(_) if i == 0 => {
                    Polynomial::of(&ambient, ambient.algebra.generator())
                }
                Presentation::Quaternion(..) if i < 3 => {
                    Polynomial::of(&ambient, ambient.algebra.relative_basis(i + 1))
                }
                _ => return Err(refusal("the algebra has no such generator")),
            }
        }
        _ => return Err(refusal(format!("{} has no such generator", value.kind()))),
    };
    Ok(Value::Polynomial(element))
}

/// The ring that some `elements` generate over Z alone. That must contain the integers of the base.
pub fn generated_over_integers(
    context: &mut Context,
    algebra: Recipe,
    elements: Vec<Element>,
) -> Result<Recipe> {
    let ambient = ambient(context, &algebra)?;
    let recipe = generated(algebra, elements.clone())?;
    if ambient.algebra.base().dimension > 1
        && recipe::generated(context, &ambient, &elements)?.lattice
            != recipe::order(context, &recipe)?.lattice
    {
        return Err(refusal(
            "this order does not contain the integers of the base; give it in the absolute field",
        ));
    }
    Ok(recipe)
}
