//! The statement of a certificate: the algebra as it was given, the order, the query and the count.

use super::convert::{basis, integer, integers, matrix};
use crate::algebra::{Algebra, Element, Presentation, scalars};
use crate::arith::Int;
use crate::poset::{Filter, Question, Range};
use overorders_verify::format::{self, Statement};

pub fn statement(question: &Question, count: &Int) -> Statement {
    let algebra = &question.order.algebra;
    let (presentation, base) = presentation(algebra);
    let range = match &question.range {
        Range::Overorders => format::Range::Overorders,
        Range::Within { elements, .. } => format::Range::Within(matrix(elements)),
        Range::Suborders(index) => format::Range::Suborders(integer(index)),
        Range::Conductor(elements) => format::Range::Conductor(matrix(elements)),
    };
    let only = question.filter.map(|filter| match filter {
        Filter::Minimal => format::Filter::Minimal,
        Filter::Maximal => format::Filter::Maximal,
        Filter::Gorenstein => format::Filter::Gorenstein,
        Filter::Bass => format::Filter::Bass,
    });
    let (order, primes) = (basis(&question.order.lattice), question.primes.as_deref().map(integers));
    Statement { algebra: presentation, base, order, range, primes, only, count: integer(count) }
}

/// The algebra, and the polynomial of its base.
fn presentation(algebra: &Algebra) -> (format::Presentation, Option<format::Matrix>) {
    let base = algebra.base.as_ref().map(|field| match &field.presentation {
        Presentation::Polynomial(lower) => matrix(lower),
        _ => unreachable!("a base is given by a polynomial"),
    });
    let presentation = match &algebra.presentation {
        Presentation::Polynomial(lower) => format::Presentation::Polynomial(matrix(lower)),
        Presentation::Quaternion(a, b) => format::Presentation::Quaternion(matrix(&[a.clone(), b.clone()])),
        Presentation::Matrices(n) => format::Presentation::Matrices(*n),
        Presentation::Group(group) => format::Presentation::Group(group.generators.clone()),
        Presentation::Table | Presentation::Span(_) => match table(algebra, scalars(&algebra.base).dimension)
        {
            Some(table) => table,
            // The format has rational tables only, so this one is written in the basis over Q.
            None => return (table(algebra, 1).expect("the table over Q is rational"), None),
        },
    };
    (presentation, base)
}

/// The table of every `step`-th basis element, if these span a subalgebra over Q.
fn table(algebra: &Algebra, step: usize) -> Option<format::Presentation> {
    let n = algebra.dimension;
    let restrict = |x: Element| {
        let inside = x.numerators.iter().enumerate().all(|(i, a)| i % step == 0 || a.is_zero());
        inside.then(|| Element::new(x.numerators.into_iter().step_by(step).collect(), x.denominator))
    };
    let basis: Vec<Element> = (0..n).step_by(step).map(|i| Element::basis(n, i)).collect();
    let products = basis.iter().flat_map(|a| basis.iter().map(|b| restrict(algebra.mul(a, b))));
    let products = matrix(&products.collect::<Option<Vec<_>>>()?);
    Some(format::Presentation::Table { products, one: matrix(&[restrict(algebra.one.clone())?]) })
}
