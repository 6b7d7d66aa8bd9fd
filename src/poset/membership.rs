//! Which of the selected orders a lattice is.

use super::{Factor, Poset, select};
use crate::arith::{Big, Int, Ring};
use crate::order::Lattice;
use crate::order::ideal::span_of_products;

impl Poset {
    /// The number of a full lattice L in the sequence of the `Product`, if it is selected.
    ///
    /// The part of L in a block with idempotent ε at p is Λ + mεL, where m is the part of [L : Λ] prime
    /// to p. L is selected if these parts are, and they add up to L.
    pub fn number_of(&self, lattice: &Lattice) -> Option<Int> {
        let bottom = &self.plan.bottom;
        lattice.express(&bottom.lattice)?;
        let index = lattice.index(&bottom.lattice);
        let basis = lattice.basis();
        let mut sum = bottom.lattice.clone();
        let position = |factor: &Factor| {
            let m: Int = index.split_power(&factor.interval.p).1;
            let projection = factor.interval.element(&Big::Z.scaled(&m, &factor.block.idempotent));
            let part = bottom.lattice.plus(&span_of_products(&bottom.algebra, &[projection], &basis).basis());
            sum = sum.plus(&part.basis());
            factor.position(&part)
        };
        let parts: Vec<usize> = self.factors().iter().map(position).collect::<Option<_>>()?;
        let mut earlier = Int::ZERO;
        for term in self.selection.terms.iter().filter(|_| sum == *lattice) {
            let number = term.iter().zip(&parts).try_fold(Int::ZERO, |number, (chosen, part)| {
                Some(number * Int::from(chosen.len()) + Int::from(chosen.binary_search(part).ok()?))
            });
            match number {
                Some(number) => return Some(earlier + number),
                None => earlier = earlier + select::size(term),
            }
        }
        None
    }
}
