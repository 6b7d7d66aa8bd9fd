//! The Cohen-Macaulay type, the Bass property and the cotangent space of an order of the tree.

use super::coefficients::{Coefficients, Rank};
use super::node::Node;
use super::relations::place_of_product;
use crate::arith::adic::Adic;

impl<W: Adic> Node<W> {
    /// Fills in the singularity and the cotangent dimension. The singularity must say whether the parent is Bass.
    ///
    /// A Gorenstein order has one minimal overorder, its parent. So it is Bass exactly if that is.
    pub fn classify<N: Rank>(&mut self, coefficients: &Coefficients<W, N>) {
        let r = coefficients.rank();
        if r == 0 {
            return;
        }
        self.cotangent_dimension = self.corank(coefficients, self.relations.len() / r, 0, |i, c| i * r + c);
        // The socle of R/pR consists of the x in V/pV with x∗V = 0, and is never zero.
        let socle = self.corank(coefficients, r * r, 1, |i, a| place_of_product(a, i / r) * r + i % r);
        self.singularity.cohen_macaulay_type = socle;
        self.singularity.bass &= socle == 1;
    }

    /// The corank modulo p, which is at `least` so much, of a matrix of so many `rows` of entries from the relations.
    #[inline(always)]
    fn corank<N: Rank>(
        &mut self,
        coefficients: &Coefficients<W, N>,
        rows: usize,
        least: usize,
        entry: impl Fn(usize, usize) -> usize,
    ) -> usize {
        let w = &coefficients.ring;
        let row = &mut self.scratch[..coefficients.rank()];
        let mut corank = row.len();
        self.echelon.clear(w.field(), row.len());
        for i in 0..rows {
            if corank == least {
                break;
            }
            row.iter_mut().enumerate().for_each(|(c, x)| *x = w.digit(&self.relations[entry(i, c)]));
            corank -= usize::from(self.echelon.insert(w.field(), row).is_some());
        }
        corank
    }
}
