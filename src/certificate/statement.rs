//! The statement of a certificate: the algebra as it was given, the order, the query and the count.

use super::convert::{basis, integer, integers, matrix};
use crate::algebra::{Algebra, Element, Presentation, scalars};
use crate::arith::Int;
use crate::poset::{Filter, Question, Range};
use overorders_verify::format::{self, Statement};

pub fn statement(question: &Question, count: &Int) -> Statement {
    let algebra = &question.order.algebra;
    let base = algebra.base.as_ref().map(|field| match &field.presentation {
        Presentation::Polynomial(lower) => matrix(lower),
        _ => unreachable!("a base is given by a polynomial"),
    });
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
    Statement { algebra: presentation(algebra), base, order, range, primes, only, count: integer(count) }
}

fn presentation(algebra: &Algebra) -> format::Presentation {
    match &algebra.presentation {
        Presentation::Polynomial(lower) => format::Presentation::Polynomial(matrix(lower)),
        Presentation::Quaternion(a, b) => format::Presentation::Quaternion(matrix(&[a.clone(), b.clone()])),
        Presentation::Matrices(n) => format::Presentation::Matrices(*n),
        Presentation::Group(group) => format::Presentation::Group(group.generators.clone()),
        Presentation::Table(products) => {
            let rational = algebra.one.numerators.iter().step_by(scalars(&algebra.base).dimension);
            let one = Element::new(rational.cloned().collect(), algebra.one.denominator.clone());
            format::Presentation::Table { products: matrix(products), one: matrix(&[one]) }
        }
    }
}
