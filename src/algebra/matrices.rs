//! The matrix algebra M_n(K).

use super::{Algebra, Base, Element, Presentation, check_rank, scalars};
use crate::arith::Int;
use crate::control::Control;
use crate::error::Result;

impl Algebra {
    /// The n × n matrices for n ≥ 1, with the matrix units row by row as basis.
    pub fn matrices(n: usize, base: Base, control: &Control) -> Result<Algebra> {
        check_rank(n.saturating_mul(n), &base)?;
        let unit = scalars(&base).one.clone();
        let one = Element::new((0..n * n).map(|s| Int::from(i32::from(s / n == s % n))).collect(), Int::ONE);
        let product =
            |s: usize, t: usize| Vec::from_iter((s % n == t / n).then(|| (s / n * n + t % n, unit.clone())));
        Algebra::new(Presentation::Matrices(n), base, &one, product, control)
    }
}
