//! One order R = W ⊕ V of a cluster, and the step to its children.
//!
//! V is the part of R in a fixed complement of W. It lies in the radical, and x∗y is the part of xy in V.
//!
//! Let F be the last j for which I_j is not inside R. The parent of R is R + I_F. So the children of R
//! are the W ⊕ ker D, for the forms D: V → k that vanish on V∗V and on 𝔭, but not on I_(F+1).
//!
//! Coordinates are kept modulo p^(e+1) or a higher power, where p^e kills T/Λ. That changes a product by an element of
//! p^(e+1)·T, which lies in pR for every order of the tree. Children are combinations with coefficients
//! in W, so the error stays there, and every coordinate is right modulo p at any depth.

use crate::arith::adic::{Adic, Digit};
use crate::arith::echelon::Echelon;
use crate::arith::{FiniteRing, Int, Ring};
use crate::engine::tree::walk::{family_of, next_digit, within_reach};
use crate::error::Result;
use crate::order::local::classify::Singularity;

/// The rank of V over W. When it is a constant, the compiler unrolls the loops over it.
pub trait Rank: Copy + Sync {
    fn get(self) -> usize;
}

#[derive(Clone, Copy)]
pub struct Fixed<const N: usize>;
#[derive(Clone, Copy)]
pub struct Free(pub usize);

impl<const N: usize> Rank for Fixed<N> {
    #[inline(always)]
    fn get(self) -> usize {
        N
    }
}

impl Rank for Free {
    #[inline(always)]
    fn get(self) -> usize {
        self.0
    }
}

/// W to the precision of the tree, and the rank.
pub struct Scalars<W, N> {
    pub ring: W,
    /// The size of k.
    pub size: Int,
    /// The same, or `u64::MAX` if it is larger.
    q: u64,
    rank: N,
}

impl<W: Adic, N: Rank> Scalars<W, N> {
    pub fn new(ring: W, rank: N) -> Self {
        let size = ring.field().size();
        Scalars { q: size.to_u64().unwrap_or(u64::MAX), size, ring, rank }
    }

    #[inline(always)]
    pub fn rank(&self) -> usize {
        self.rank.get()
    }
}

/// The children whose forms have their last non-zero value, which is 1, in one column.
#[derive(Clone)]
pub struct Family {
    pub last: usize,
    /// As bits, the earlier columns at which the forms take all values. They fix the values at the pivots.
    pub varied: u128,
    /// The number of other columns without a pivot. There the forms are 0, and stand for all values.
    idle: usize,
}

impl Family {
    pub fn leave_out(&mut self, columns: u128) {
        self.varied &= !columns;
        self.idle = columns.count_ones() as usize;
    }

    #[inline(always)]
    fn size(&self, q: u64) -> u64 {
        q.saturating_pow(self.varied.count_ones())
    }
}

/// An order, by a W-basis B of V in echelon form along the chain.
pub struct Node<W: Adic> {
    /// Coordinates in B of the products B_a∗B_b for a ≥ b, then of the generators of 𝔭.
    pub relations: Vec<W::El>,
    /// B in the basis of the root. Empty unless orders are listed.
    pub basis: Vec<W::El>,
    /// So many elements of B lie outside I_(F+1).
    shallow: usize,
    pub generation: usize,
    /// The number of orders that it stands for.
    pub weight: Int,
    /// Known in a census only, like the dimension of the space of forms.
    pub singularity: Singularity,
    pub cotangent_dimension: usize,
    /// The relations modulo p.
    pub echelon: Echelon<W::Field>,
    pub families: Vec<Family>,
    /// The columns before the last at which the form that gave this order is not zero.
    support: Vec<usize>,
    /// Room for one row.
    pub scratch: Vec<Digit<W>>,
}

impl<W: Adic> Clone for Node<W> {
    fn clone(&self) -> Self {
        Node {
            relations: self.relations.clone(),
            basis: self.basis.clone(),
            weight: self.weight.clone(),
            echelon: self.echelon.clone(),
            families: self.families.clone(),
            support: Vec::new(),
            scratch: self.scratch.clone(),
            ..*self
        }
    }
}

/// The place of B_a∗B_b among the relations.
#[inline(always)]
pub fn pair(a: usize, b: usize) -> usize {
    if a >= b { a * (a + 1) / 2 + b } else { b * (b + 1) / 2 + a }
}

impl<W: Adic> Node<W> {
    /// W + J, which `remembers` its basis if orders are to be listed.
    pub fn root<N: Rank>(scalars: &Scalars<W, N>, relations: Vec<W::El>, remembers: bool) -> Self {
        let w = &scalars.ring;
        let r = scalars.rank();
        let identity = (0..r).filter(|_| remembers).flat_map(|c| w.field().unit_vector(r, c));
        Node {
            relations,
            basis: identity.map(|digit| w.lift(&digit)).collect(),
            shallow: 0,
            generation: 0,
            weight: Int::ONE,
            singularity: Singularity::NONE,
            cotangent_dimension: 0,
            echelon: Echelon::default(),
            families: Vec::new(),
            support: Vec::new(),
            scratch: w.field().zeros(r),
        }
    }

    /// Finds the forms that vanish on V∗V and 𝔭, and tells whether there are children.
    ///
    /// A form gives a child exactly when its last non-zero value is in I_(F+1). Scaled so that this value is 1, it
    /// is free to take any values at the earlier columns without a pivot.
    pub fn find_families<N: Rank>(&mut self, scalars: &Scalars<W, N>) -> bool {
        let w = &scalars.ring;
        let r = scalars.rank();
        let row = &mut self.scratch[..r];
        let mut open = r - self.shallow;
        if open == 0 {
            return false;
        }
        self.echelon.clear(w.field(), r);
        for relation in self.relations.chunks_exact(r) {
            row.iter_mut().zip(relation).for_each(|(x, a)| *x = w.digit(a));
            open -= usize::from(self.echelon.insert(w.field(), row) >= Some(self.shallow));
            if open == 0 {
                return false;
            }
        }
        self.families.clear();
        let mut varied = 0;
        for last in self.echelon.free_columns() {
            self.families.extend((last >= self.shallow).then_some(Family { last, varied, idle: 0 }));
            varied |= 1 << last;
        }
        true
    }

    /// The number of children in the families.
    pub fn count_children<N: Rank>(&self, scalars: &Scalars<W, N>) -> Result<u64> {
        let exact = |family: &Family| scalars.size.pow(family.varied.count_ones() as usize);
        let sizes = self.families.iter().map(|family| family.size(scalars.q));
        within_reach(sizes, || self.families.iter().map(exact).sum())
    }

    /// Writes the form of the child with this `number`, and returns its family.
    #[inline(always)]
    fn form<N: Rank>(&self, scalars: &Scalars<W, N>, mut number: u64, form: &mut [Digit<W>]) -> &Family {
        let k = scalars.ring.field();
        let family = family_of(&self.families, |family| family.size(scalars.q), &mut number);
        form.fill(k.zero());
        form[family.last] = k.one();
        for c in (0..family.last).rev() {
            if family.varied >> c & 1 == 1 {
                form[c] = k.element(next_digit(&mut number, scalars.q));
            } else if self.echelon.has_pivot(c) {
                form[c] = self.echelon.solve_for(k, c, &form[..=family.last]);
            }
        }
        family
    }

    /// Overwrites `child` with the child of this `number`.
    ///
    /// If its form D ends at B_t, its basis is B_c − D(B_c)·B_t for c ≠ t, followed by p·B_t. Its F is the place of
    /// B_t in the chain.
    pub fn child<N: Rank>(&self, scalars: &Scalars<W, N>, number: u64, child: &mut Node<W>) {
        let w = &scalars.ring;
        let r = scalars.rank();
        let family = self.form(scalars, number, &mut child.scratch[..r]);
        let t = family.last;
        let d = &child.scratch[..r];
        let old = |c: usize| c + usize::from(c >= t);
        child.support.clear();
        child.support.extend((0..t).filter(|&c| !w.field().is_zero(&d[c])));
        let subtract = |x: &mut [W::El], c: usize, y: &[W::El]| {
            if !w.field().is_zero(&d[c]) {
                (0..r).for_each(|i| x[i] = w.sub_multiple(&x[i], &d[c], &y[i]));
            }
        };
        let multiply_by_p = |x: &mut [W::El]| (0..r).for_each(|i| x[i] = w.times_p(&x[i]));
        // An element x of ker D keeps its other coordinates, and has D(x)/p at p·B_t.
        let rebase = |x: &mut [W::El]| {
            let value = child.support.iter().fold(x[t].clone(), |sum, &c| w.add_multiple(&sum, &d[c], &x[c]));
            (0..r - 1).for_each(|c| x[c] = x[old(c)].clone());
            x[r - 1] = w.over_p(&value);
        };

        let product = |a: usize, b: usize| &self.relations[pair(a, b) * r..][..r];
        let (products, generators) = child.relations.split_at_mut(pair(r, 0) * r);
        let (others, with_t) = products.split_at_mut(pair(r - 1, 0) * r);
        for (a, mixed) in with_t.chunks_exact_mut(r).enumerate() {
            if a == r - 1 {
                mixed.clone_from_slice(product(t, t));
                multiply_by_p(mixed);
            } else {
                mixed.clone_from_slice(product(old(a), t));
                subtract(mixed, old(a), product(t, t));
                for (b, x) in others[pair(a, 0) * r..].chunks_exact_mut(r).take(a + 1).enumerate() {
                    x.clone_from_slice(product(old(a), old(b)));
                    subtract(x, old(a), product(t, old(b)));
                    subtract(x, old(b), mixed);
                }
            }
            multiply_by_p(mixed);
        }
        generators.clone_from_slice(&self.relations[pair(r, 0) * r..]);
        child.relations.chunks_exact_mut(r).for_each(rebase);

        let element = |c: usize| &self.basis[c * r..][..r];
        for (a, x) in child.basis.chunks_exact_mut(r).enumerate() {
            x.clone_from_slice(element(if a == r - 1 { t } else { old(a) }));
            if a == r - 1 { multiply_by_p(x) } else { subtract(x, old(a), element(t)) }
        }
        child.shallow = t;
        child.generation = self.generation + 1;
        child.singularity = self.singularity;
        child.weight = (0..family.idle).fold(self.weight.clone(), |weight, _| weight * &scalars.size);
    }
}
