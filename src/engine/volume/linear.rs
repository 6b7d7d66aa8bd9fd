//! The rules that do not branch: they use an unknown that stands linearly in a condition.

use super::condition::{Condition, Moduli, Polynomial, support};
use super::monomial::{MAX_DEGREE, Monomial, Unknowns};
use super::system::{Substitution, System, cancel_units};
use crate::arith::Residues;
use std::cmp::Reverse;

/// An unknown is solved for only if its value has at most this degree. With higher ones the polynomials swell.
const MAX_VALUE_DEGREE: usize = 2;

/// The shape of a condition modulo p.
pub struct Reduction {
    /// The unknowns that stand in only one of its terms.
    single: Unknowns,
    /// Its number of terms, and the unknowns in them.
    terms: usize,
    support: Unknowns,
}

impl Reduction {
    pub fn of<R: Residues>(moduli: &Moduli<R>, h: &Polynomial<R::El>) -> Reduction {
        let mut reduction = Reduction { single: Unknowns::default(), terms: 0, support: Unknowns::default() };
        for (monomial, _) in h.iter().filter(|(_, c)| !moduli.divides(1, c)) {
            let own = monomial.support();
            reduction.single = reduction.single.except(own).union(own.except(reduction.support));
            reduction.support = reduction.support.union(own);
            reduction.terms += 1;
        }
        reduction
    }

    /// Whether it is a unit at every point, so that the condition never holds.
    pub fn is_unit(&self, units: Unknowns) -> bool {
        self.terms == 1 && self.support.except(units).is_empty()
    }
}

/// The largest d ≤ m such that, modulo p^d, the unknown y_j stands in a `condition` only as a unit times itself; and the
/// monomial of that term. The unknown must stand in only one term modulo p.
fn linear_depth<R: Residues>(
    moduli: &Moduli<R>,
    condition: &Condition<R::El>,
    j: usize,
    units: Unknowns,
) -> Option<(usize, Monomial)> {
    let terms = || condition.h.iter().filter(|(monomial, _)| monomial.exponent(j) > 0);
    let (own, _) = terms().find(|(_, c)| !moduli.divides(1, c))?;
    (own.exponent(j) == 1 && own.without(j).support().except(units).is_empty()).then_some(())?;
    Some((
        terms().filter(|term| term.0 != *own).fold(condition.m, |depth, (_, c)| moduli.valuation(c, depth)),
        *own,
    ))
}

/// A condition and an unknown, no unit, that only it has, and has linearly modulo p.
pub fn hensel<R: Residues>(
    moduli: &Moduli<R>,
    system: &System<R::El>,
    reductions: &[Reduction],
) -> Option<(usize, usize)> {
    let mut seen = Unknowns::default();
    let mut shared = system.units;
    for own in system.conditions.iter().map(|condition| support(&condition.h)) {
        shared = shared.union(seen.intersection(own));
        seen = seen.union(own);
    }
    system.conditions.iter().zip(reductions).enumerate().find_map(|(i, (condition, reduction))| {
        let mut private = reduction.single.except(shared).iter();
        Some((i, private.find(|&j| linear_depth(moduli, condition, j, system.units).is_some())?))
    })
}

/// The cheapest substitution that one of some `conditions` of a `system` allows, and the position of that condition.
pub fn solve<R: Residues>(
    moduli: &Moduli<R>,
    system: &System<R::El>,
    conditions: &[Condition<R::El>],
    reductions: &[Reduction],
) -> Option<(usize, Substitution<R::El>)> {
    let units = system.units;
    let mut best = None;
    for (i, (condition, reduction)) in conditions.iter().zip(reductions).enumerate() {
        // A unit may be solved for only if its value is a unit too.
        let gives_unit = reduction.terms == 2 && reduction.support.except(units).is_empty();
        for j in if gives_unit { reduction.single } else { reduction.single.except(units) }.iter() {
            let Some((depth, own)) = linear_depth(moduli, condition, j, units) else { continue };
            let others =
                condition.h.iter().filter(|(monomial, c)| *monomial != own && !moduli.divides(depth, c));
            let terms = others.clone().count();
            let degree = others.map(|(monomial, _)| monomial.degree().max(own.degree())).max().unwrap_or(0);
            let cost = (degree.max(1), Reverse(depth), terms);
            let is_best = degree <= MAX_VALUE_DEGREE && best.is_none_or(|(least, _, _)| cost < least);
            if is_best && stays_low(system, j, degree, own.degree() - 1) {
                best = Some((cost, i, j));
            }
        }
    }
    let ((_, Reverse(depth), _), i, unknown) = best?;
    let ring = moduli.ring(depth);
    let mut g = moduli.reduced(&conditions[i].h, depth);
    cancel_units(&mut g, units);
    let (own, c) = g.remove(g.iter().position(|term| term.0.exponent(unknown) > 0)?);
    if !g.is_empty() {
        let factor = ring.neg(&moduli.inverse(&c, depth));
        g.iter_mut().for_each(|(_, c)| *c = ring.mul(c, &factor));
    }
    Some((i, Substitution { unknown, g, depth, denominator: own.without(unknown) }))
}

/// Whether no term exceeds the limit on the degree, if y_j becomes a fraction with these degrees.
fn stays_low<E>(system: &System<E>, j: usize, numerator: usize, denominator: usize) -> bool {
    numerator <= 1
        || system.conditions.iter().all(|Condition { h, .. }| {
            let highest = h.iter().map(|(monomial, _)| monomial.exponent(j)).max().unwrap_or(0);
            let degree = |monomial: &Monomial| {
                let k = monomial.exponent(j);
                monomial.degree() - k + k * numerator + (highest - k) * denominator
            };
            h.iter().all(|(monomial, _)| degree(monomial) <= MAX_DEGREE)
        })
}
