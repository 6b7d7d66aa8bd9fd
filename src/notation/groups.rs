//! Permutations, and the names of groups.

use super::context::Context;
use super::syntax::refusal;
use super::value::{Origin, Recipe, Sense, Value};
use crate::algebra::group::{self, Group, Permutation, compose};
use crate::arith::Int;
use crate::error::{Limit, Result, check_dimension};
use crate::sort;

/// The most points that a permutation may move or name, and the most generators of a group.
const MAX_POINTS: usize = 1024;

/// The product, from left to right, of `cycles` on the points 1, 2, ….
pub fn permutation(cycles: &[Vec<Int>]) -> Result<Value> {
    let degree = cycles.iter().flatten().max().map_or(Some(0), |point| point.at_most(MAX_POINTS as u64));
    let degree = degree
        .ok_or_else(|| Limit::Input(format!("a permutation exceeds the limit of {MAX_POINTS} points")))?;
    let identity = Vec::from_iter(0..degree as usize);
    let mut product = identity.clone();
    for cycle in cycles {
        let points =
            Vec::from_iter(cycle.iter().filter_map(|point| (point.to_u64()? as usize).checked_sub(1)));
        if sort::distinct(points.clone()).len() < cycle.len() {
            return Err(refusal("the points of a cycle must be distinct and at least 1"));
        }
        let mut images = identity.clone();
        points.iter().zip(points.iter().cycle().skip(1)).for_each(|(&from, &to)| images[from] = to);
        product = compose(&product, &images);
    }
    Ok(Value::Permutation(product))
}

/// The group ring of a name, or of some permutations, which may stand in a list.
pub fn group_ring(context: &mut Context, values: &[Value]) -> Result<Value> {
    let as_permutation = |value: &Value| match value {
        Value::Permutation(g) => Ok(g.clone()),
        _ => Err(refusal(format!("expected a permutation such as (1,2,3)(4,5), but found {}", value.kind()))),
    };
    let generators = match values {
        [Value::GroupName(name)] => named(context, name)?,
        [Value::List(list)] => list.items.iter().map(as_permutation).collect::<Result<_>>()?,
        _ => values.iter().map(as_permutation).collect::<Result<_>>()?,
    };
    if generators.is_empty() || generators.len() > MAX_POINTS {
        return Err(refusal("a group must have from 1 to 1,024 generators"));
    }
    Ok(Value::Order(Recipe::new(Origin::Group(generators), Sense::Order)))
}

/// The generators for a `name` such as `C2xS3`, which may have blanks or `*` or `×` between its factors.
fn named(context: &mut Context, name: &str) -> Result<Vec<Permutation>> {
    let unknown = || {
        let names =
            "Cn, Dn (of order 2n), Qn (of order n, a multiple of 4), Sn, An, and products such as C2xS3";
        refusal(format!("there is no group {name}; the names are {names}"))
    };
    let plain = name.replace("\\times", "x").replace([' ', '{', '}', '"', '\'', '$'], "");
    let mut factors = Vec::new();
    for factor in plain.split(['x', '*', '×']) {
        let letter = factor.chars().next().filter(|&letter| "CDQSA".contains(letter)).ok_or_else(unknown)?;
        let digits = factor[1..].strip_prefix('_').unwrap_or(&factor[1..]);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(unknown());
        }
        let n = digits.parse().unwrap_or(usize::MAX);
        check_dimension(n.max(factors.len()))?;
        factors.push(group::named(letter, n).ok_or_else(unknown)?);
        if letter == 'D' && n.is_multiple_of(2) {
            context.note(format!(
                "D{n} has order {} here; the D{n} of GAP has order {n}, and is D{} here",
                2 * n,
                n / 2
            ));
        }
        Group::generated(group::direct_product(factors.clone()))?;
    }
    Ok(group::direct_product(factors))
}
