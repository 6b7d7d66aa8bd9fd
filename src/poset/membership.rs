//! Whether a lattice is one of the selected orders.

use super::{Factor, Poset};
use crate::arith::{Big, Int, Ring};
use crate::order::Lattice;
use crate::order::ideal::span_of_products;
use rustc_hash::FxHashMap;

impl Poset {
    /// A test for full lattices L. The part of L in a block with idempotent ε at p is Λ + mεL, where m
    /// is the part of [L : Λ] prime to p. L is selected if these parts are, and they add up to L.
    pub fn membership(&self) -> impl Fn(&Lattice) -> bool {
        let (factors, bottom) = (self.factors(), &self.plan.bottom);
        let lattices = |factor: &Factor| {
            (0..factor.len()).map(|j| (factor.interval.lattice(factor.order(j)), j)).collect()
        };
        let positions: Vec<FxHashMap<Lattice, usize>> = factors.iter().map(lattices).collect();
        move |lattice| {
            if lattice.express(&bottom.lattice).is_none() {
                return false;
            }
            let (index, mut sum) = (lattice.index(&bottom.lattice), bottom.lattice.clone());
            let position = |(factor, positions): (&Factor, &FxHashMap<Lattice, usize>)| {
                let m: Int = index.split_power(&factor.interval.p).1;
                let projection = factor.interval.element(&Big::Z.scaled(&m, &factor.block.idempotent));
                let part = bottom
                    .lattice
                    .plus(&span_of_products(&bottom.algebra, &[projection], &lattice.basis()).basis());
                sum = sum.plus(&part.basis());
                positions.get(&part).copied()
            };
            let parts: Option<Vec<usize>> = factors.iter().zip(&positions).map(position).collect();
            let selected = |parts: Vec<usize>| {
                self.selection
                    .terms
                    .iter()
                    .any(|term| term.iter().zip(&parts).all(|(chosen, j)| chosen.binary_search(j).is_ok()))
            };
            sum == *lattice && parts.is_some_and(selected)
        }
    }
}
