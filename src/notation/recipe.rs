//! The order of a recipe, and the recipe as text.

use super::ambient::ambient;
use super::context::{Context, ground};
use super::polynomial::element;
use super::syntax::refusal;
use super::value::{Ambient, Origin, Polynomial, Recipe, Sense, Step};
use crate::algebra::{Element, Presentation};
use crate::arith::Scalar;
use crate::error::{Error, Result};
use crate::order::{Lattice, Order, ideal, multiplication_table};
use std::sync::Arc;

pub fn order(context: &mut Context, recipe: &Recipe) -> Result<Order> {
    let ambient = ambient(context, recipe)?;
    let scalars = integers_of_base(context, &ambient, recipe.with.is_some())?;
    let mut order = match &recipe.with {
        Some(elements) => generated(context, &ambient, &[elements.clone(), scalars].concat())?,
        None => {
            ambient.remarks.iter().for_each(|remark| context.note(remark));
            standard(context, &ambient, &scalars, matches!(recipe.steps.first(), Some(Step::Maximal)))?
        }
    };
    for step in &recipe.steps {
        order = match step {
            Step::Maximal => maximal(context, &order)?,
            Step::Scale(n) => order.integers_plus(&order.lattice.times(&multiplier(context, n, &ambient)?)),
        };
    }
    Ok(order)
}

/// A basis of the ring of integers of the base, if that is a number field, as elements of the `ambient` algebra.
fn integers_of_base(context: &mut Context, ambient: &Ambient, has_generators: bool) -> Result<Vec<Element>> {
    let Some(field) = ambient.base.as_ref().filter(|base| base.base.is_some()) else { return Ok(Vec::new()) };
    let integers = maximal(context, &generated(context, field, &field.generators)?)?.lattice;
    if has_generators || integers != Lattice::standard(field.ring(), field.algebra.dimension) {
        context.note(format!(
            "\"over\" adds the whole ring of integers of Q({}) to the generators",
            field.names[0].0
        ));
    }
    Ok(integers.basis().iter().map(|a| ambient.algebra.scalar(a)).collect())
}

/// The standard order of an algebra. If it has none and `any_will_do`, the order of a multiple of its basis.
fn standard(context: &Context, ambient: &Ambient, scalars: &[Element], any_will_do: bool) -> Result<Order> {
    let origin = ambient.recipe.as_ref().map(|recipe| &*recipe.origin);
    let checked =
        if let Some(Origin::Table(..)) = origin { check_basis(context, ambient, scalars) } else { Ok(()) };
    match checked.and_then(|()| generated(context, ambient, &[&ambient.generators, scalars].concat())) {
        Err(Error::NotAnOrder(_)) if any_will_do && !matches!(origin, Some(Origin::Table(_, _, Some(_)))) => {
            // With d the denominator of the structure constants, the span of the d·b_i is closed under products.
            let algebra = &ambient.algebra;
            let multiple =
                |i| Element::basis(algebra.ring(), algebra.dimension, i).times(&algebra.denominator);
            generated(
                context,
                ambient,
                &Vec::from_iter((0..algebra.dimension).map(multiple).chain(scalars.to_vec())),
            )
        }
        other => other,
    }
}

/// Refuses the basis of a table if its span over the integers of the base, which are the `scalars`, is no order.
fn check_basis(context: &Context, ambient: &Ambient, scalars: &[Element]) -> Result<()> {
    let algebra = &ambient.algebra;
    let scalars = if scalars.is_empty() { std::slice::from_ref(&algebra.one) } else { scalars };
    let lattice = ideal::span_of_products(algebra, scalars, &ambient.generators);
    let fault = match lattice.rank() {
        rank if rank < algebra.dimension => {
            format!("has rank {}, not {}", rank / scalars.len(), algebra.rank())
        }
        _ if !lattice.contains(&algebra.one) => "does not contain 1".into(),
        _ if multiplication_table(algebra, &lattice, context.control)?.is_none() => {
            "is not closed under multiplication".into()
        }
        _ => return Ok(()),
    };
    Err(Error::NotAnOrder(format!(
        "the span of the basis {fault}; give a \"basis\" in the file, or generators after \"with\""
    )))
}

/// The ring that some `elements` generate over Z or F_q[t].
pub fn generated(context: &Context, ambient: &Ambient, elements: &[Element]) -> Result<Order> {
    let algebra = ambient.algebra.clone();
    let is_monogenic =
        matches!(algebra.presentation, Presentation::Polynomial(_)) && algebra.base().dimension == 1;
    if is_monogenic
        && algebra.dimension > 1
        && algebra.denominator.is_one()
        && elements == [algebra.generator()]
    {
        return Ok(Order { lattice: Lattice::standard(algebra.ring(), algebra.dimension), algebra });
    }
    Order::generated(&algebra, elements, |i| ambient.printer().element(&elements[i]), context.control)
}

pub fn maximal(context: &mut Context, order: &Order) -> Result<Order> {
    let found = order.closure(&context.hints, context.control)?;
    context.hints.extend(found.hints);
    for assumption in found.assumptions {
        if !context.assumptions.contains(&assumption) {
            context.assumptions.push(assumption);
        }
    }
    Ok(found.order)
}

/// The N of `Z + N*ORDER`, normalised.
fn multiplier(context: &Context, n: &Polynomial, ambient: &Ambient) -> Result<Scalar> {
    let n = element(context, n, &ground(ambient.ring(), false))?;
    let kind = if n.ring().is_polynomials() { "a polynomial" } else { "an integer" };
    match &n.numerators[0] {
        _ if !n.denominator.is_one() => Err(refusal(format!("the N of Z + N*ORDER must be {kind}"))),
        n if n.is_zero() => Err(refusal("Z + 0*ORDER is no order")),
        n => Ok(n.normalised()),
    }
}

/// The `recipe` in our own notation. That text reads back as the same recipe.
pub fn text(context: &mut Context, recipe: &Recipe) -> Result<String> {
    let ambient = ambient(context, recipe)?;
    let printer = ambient.printer();
    let over = printer.over();
    let mut text = match &*recipe.origin {
        Origin::Weil(_) => format!("weil({}){over}", printer.presentation()),
        Origin::Product(factors) => {
            let factors =
                factors.iter().map(|f| factor_text(context, f, &ambient)).collect::<Result<Vec<_>>>()?;
            format!("product({}){over}", factors.join(", "))
        }
        Origin::Ring(..) => format!("ring({}){over}", printer.elements(&ambient.generators)),
        Origin::Table(path, ..) => format!("@{path}{over}"),
        _ => printer.algebra(),
    };
    match &recipe.with {
        Some(elements) if elements.is_empty() => text += " with []",
        Some(elements) => text += &format!(" with {}", printer.elements(elements)),
        None => {}
    }
    for step in &recipe.steps {
        text = match step {
            Step::Maximal => format!("maximal({text})"),
            Step::Scale(n) => format!("Z + {}*({text})", multiplier(context, n, &ambient)?.as_factor()),
        };
    }
    Ok(text)
}

fn factor_text(context: &mut Context, factor: &Arc<Origin>, product: &Ambient) -> Result<String> {
    let recipe = Recipe { base: product.base.clone(), ..Recipe::new(factor.clone(), Sense::Order) };
    Ok(ambient(context, &recipe)?.printer().presentation())
}
