//! Values as elements of an algebra: a list may be coordinates, a matrix, or several elements.

use super::context::{Context, ground};
use super::polynomial::{self, vector};
use super::syntax::{Bracket, is_greek, refusal};
use super::value::{Ambient, Polynomial, Value};
use crate::algebra::{Element, Presentation};
use crate::error::Result;
use std::sync::Arc;

/// The note on a matrix among elements.
pub const BY_ROWS: &str = "each row of the matrix is taken as the coordinates of one element";

pub fn polynomials(items: &[Value]) -> Result<Vec<Polynomial>> {
    items.iter().map(|item| item.polynomial().cloned()).collect()
}

/// The entries, row by row, of a square matrix of this `size`.
pub fn entries(matrix: &Value, size: usize) -> Result<Vec<Polynomial>> {
    let rows = matrix.rows().filter(|rows| rows.len() == size && rows.iter().all(|row| row.len() == size));
    polynomials(
        &rows
            .ok_or_else(|| refusal(format!("expected a matrix with {size} rows of {size} entries")))?
            .concat(),
    )
}

/// The one element of an `ambient` algebra that a `value` stands for.
pub fn element(context: &Context, value: &Value, ambient: &Arc<Ambient>) -> Result<Element> {
    let algebra = &ambient.algebra;
    let base = ambient.base.as_ref().unwrap_or(ambient);
    match (value, &algebra.presentation) {
        (Value::Polynomial(f), _) => polynomial::element(context, f, ambient),
        (Value::Permutation(g), Presentation::Group(group)) => {
            let position =
                group.position(g.clone()).ok_or_else(|| refusal("this permutation is not in the group"))?;
            Ok(algebra.relative_basis(position))
        }
        (Value::Permutation(_), _) => Err(refusal("a permutation is an element of a group algebra only")),
        (_, Presentation::Matrices(n)) if value.rows().is_some() => {
            vector(context, &entries(value, *n)?, base)
        }
        (_, Presentation::Span(span)) if value.rows().is_some() => {
            let coordinates = span.coordinates(&vector(context, &entries(value, span.size)?, base)?);
            coordinates.ok_or_else(|| refusal("this matrix is not in the algebra that the generators span"))
        }
        (Value::List(list), _) if list.bracket != Bracket::Round => match list.items.len() {
            length if length == algebra.rank() => vector(context, &polynomials(&list.items)?, base),
            length if length == algebra.dimension => {
                vector(context, &polynomials(&list.items)?, &ground(algebra.ring(), false))
            }
            _ => Err(refusal(format!("a list of coordinates must have {} entries", algebra.rank()))),
        },
        _ => Err(refusal(format!("expected an element, but found {}", value.kind()))),
    }
}

/// The elements that some `values` stand for. Brackets around several are taken off.
pub fn elements(context: &mut Context, values: &[Value], ambient: &Arc<Ambient>) -> Result<Vec<Element>> {
    let mut elements = Vec::new();
    for value in values {
        let items = listed(context, value, ambient);
        if items.is_some() && value.rows().is_some() && ambient.algebra.matrix_size().is_none() {
            context.note(BY_ROWS);
        }
        for item in items.unwrap_or(std::slice::from_ref(value)) {
            elements.push(element(context, item, ambient)?);
        }
    }
    Ok(elements)
}

/// The items of a `value` that lists elements, and is not itself coordinates or a matrix.
fn listed<'a>(context: &Context, value: &'a Value, ambient: &Ambient) -> Option<&'a [Value]> {
    let Value::List(list) = value else { return None };
    let base = ambient.base.as_ref()?;
    let is_scalar =
        |item: &Value| matches!(item, Value::Polynomial(f) if polynomial::element(context, f, base).is_ok());
    let is_matrix = |size: usize| {
        let is_row = |row: &&[Value]| {
            row.iter().all(is_scalar) && (row.len() == size || row.len() != ambient.algebra.rank())
        };
        value.rows().is_some_and(|rows| rows.iter().all(is_row))
    };
    let is_one_element = list.bracket != Bracket::Round
        && (ambient.algebra.matrix_size().is_some_and(is_matrix)
            || list.items.len() > 1 && list.items.iter().all(is_scalar));
    (!is_one_element).then_some(&list.items)
}

/// The `ambient` algebra with one more name, if that is the only one of the `names` in a list of its elements, and can
/// only mean the root of its polynomial.
pub fn with_alias(context: &mut Context, ambient: &Arc<Ambient>, names: &[&str]) -> Arc<Ambient> {
    // These have meanings of their own.
    const RESERVED: [&str; 9] = ["i", "I", "w", "omega", "ω", "zeta", "ζ", "phi", "φ"];
    let is_over_ground = ambient.base.as_ref().is_some_and(|base| base.base.is_none());
    let is_constant = |name: &&str| ambient.base.as_ref().is_some_and(|base| base.named(name).is_some());
    let (true, [(variable, root)]) = (is_over_ground, &ambient.names[..]) else { return ambient.clone() };
    let [name] = Vec::from_iter(names.iter().copied().filter(|name| !is_constant(name)))[..] else {
        return ambient.clone();
    };
    let letter = name.trim_start_matches('_');
    let is_plausible = letter.chars().count() == 1 || is_greek(letter) || name.ends_with(".1");
    let may_be_constant = ambient.ring().is_polynomials()
        && (["t", "T", "a"].contains(&name) || context.taken.iter().any(|other| other == name));
    let is_polynomial = matches!(ambient.algebra.presentation, Presentation::Polynomial(_));
    if !is_polynomial || !is_plausible || name == variable || RESERVED.contains(&name) || may_be_constant {
        return ambient.clone();
    }
    context.note(format!("{name} is taken to be {variable}, the root of the polynomial"));
    let names = vec![(variable.clone(), root.clone()), (name.into(), root.clone())];
    Arc::new(Ambient { names, ..Ambient::clone(ambient) })
}
