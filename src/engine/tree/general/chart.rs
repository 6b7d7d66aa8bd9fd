//! An order in one basis B, and the two changes of basis that lead to its subrings.
//!
//! All is modulo p^(e+1), where p^e kills T/Λ. That changes a product by an element of p^(e+1)·T, which lies in pΛ. The
//! error stays there under both changes, so every coordinate is right modulo p at any depth.

use crate::arith::{Residues, Vector};
use std::ops::Range;

#[derive(Clone)]
pub struct Chart<R: Residues> {
    pub rank: usize,
    /// The coordinates of the products B_a·B_b, and then of elements that span Λ.
    pub coordinates: Vector<R>,
    /// Row c is the image of B_c under a linear map.
    pub images: Vector<R>,
}

impl<R: Residues> Chart<R> {
    /// B_a·B_b.
    #[inline(always)]
    pub fn product(&self, a: usize, b: usize) -> &[R::El] {
        &self.coordinates[(a * self.rank + b) * self.rank..][..self.rank]
    }

    pub fn bottom(&self) -> impl Iterator<Item = &[R::El]> {
        self.coordinates[self.rank.pow(3)..].chunks_exact(self.rank)
    }

    pub fn image(&self, c: usize) -> &[R::El] {
        let width = self.images.len() / self.rank;
        &self.images[c * width..][..width]
    }

    /// Becomes a copy of an `other` chart, in its own buffers.
    pub fn copy(&mut self, other: &Self) {
        self.coordinates.clone_from(&other.coordinates);
        self.images.clone_from(&other.images);
    }

    /// Replaces B_c by B_c + a·B_t.
    pub fn shear(&mut self, ring: &R, c: usize, a: &R::El, t: usize) {
        let n = self.rank;
        let add = |rows: &mut [R::El], width: usize| {
            let places = [c, t].map(|i| i * width..(i + 1) * width);
            let [target, source] = rows.get_disjoint_mut(places).expect("two rows");
            ring.add_multiple(target, a, source);
        };
        add(&mut self.coordinates, n * n);
        self.coordinates[..n.pow(3)].chunks_exact_mut(n * n).for_each(|products| add(products, n));
        for x in self.coordinates.chunks_exact_mut(n).filter(|x| !ring.is_zero(&x[c])) {
            x[t] = ring.mul_sub(&x[t], a, &x[c]);
        }
        let width = self.images.len() / n;
        add(&mut self.images, width);
    }

    /// Multiplies the basis elements of some `columns` by p. The result must be a ring that contains Λ.
    pub fn shrink(&mut self, ring: &R, field: &R, p: &R::El, columns: Range<usize>) {
        let n = self.rank;
        let scale = |rows: &mut [R::El], width: usize| {
            rows[columns.start * width..columns.end * width].iter_mut().for_each(|x| *x = ring.mul(p, x));
        };
        scale(&mut self.coordinates, n * n);
        self.coordinates[..n.pow(3)].chunks_exact_mut(n * n).for_each(|products| scale(products, n));
        for x in self.coordinates.chunks_exact_mut(n) {
            x[columns.clone()].iter_mut().for_each(|a| *a = field.divide_by_modulus(a));
        }
        let width = self.images.len() / n;
        scale(&mut self.images, width);
    }
}
