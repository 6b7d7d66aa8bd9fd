//! One order R = W + m of a cluster, and the step to its children.
//!
//! Let F be the last j for which I_j is not inside R. The parent of R is R + I_F. So the children of R
//! are the W + ker D, for the k-linear forms D on m/(m² + 𝔭) that do not vanish on I_(F+1).
//!
//! Coordinates are kept modulo p^(e+1), where p^e kills T/Λ. That changes a product by an element of
//! p^(e+1)·T, which lies in pm for every order of the tree. Children are combinations with coefficients
//! in W, so the error stays there, and every coordinate is right modulo p at any depth.

use crate::arith::{Int, LocalRing, Vector};
use crate::error::{Limit, Result};

/// An order with more children than this would take hours for them alone.
const MAX_CHILDREN: u64 = 1 << 36;

/// The rank of m over W. When it is a constant, the compiler unrolls the loops over it.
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

/// W modulo p^(e+1), and its residue field k.
pub struct Scalars<W: LocalRing, N> {
    ring: W,
    field: W,
    p: W::El,
    /// The size of k, or `u64::MAX` if it is larger.
    q: u64,
    rank: N,
}

impl<W: LocalRing, N: Rank> Scalars<W, N> {
    pub fn new(ring: W, field: W, p: W::El, rank: N) -> Self {
        Scalars { q: field.size().to_u64().unwrap_or(u64::MAX), ring, field, p, rank }
    }

    #[inline(always)]
    pub fn rank(&self) -> usize {
        self.rank.get()
    }
}

/// An order, by a W-basis B of m in echelon form along the chain.
#[derive(Clone)]
pub struct Node<W: LocalRing> {
    /// Coordinates in B of the products B_a·B_b for a ≥ b, then of the generators of 𝔭.
    relations: Vector<W>,
    /// B in the basis of the root. Empty if orders are only counted.
    pub basis: Vector<W>,
    /// For each B_c the last j with B_c in I_j. They ascend.
    positions: Vec<usize>,
    /// F.
    missing: usize,
    /// The relations modulo p in echelon form: row c has its pivot in column c, or is unused.
    echelon: Vector<W>,
    /// The columns without a pivot. Each form D is fixed by its values there.
    free: Vec<usize>,
    /// So many of them have a position of at most F.
    shallow: usize,
    /// The form that gave this order, and the columns before t at which it is not zero.
    form: Vector<W>,
    support: Vec<usize>,
    /// Room for one row.
    scratch: Vector<W>,
}

#[inline(always)]
fn pair(a: usize, b: usize) -> usize {
    if a >= b { a * (a + 1) / 2 + b } else { b * (b + 1) / 2 + a }
}

impl<W: LocalRing> Node<W> {
    /// W + J, which `remembers` its basis if orders are to be listed.
    pub fn root<N: Rank>(scalars: &Scalars<W, N>, relations: Vector<W>, remembers: bool) -> Self {
        let (w, r) = (&scalars.ring, scalars.rank());
        Node {
            relations,
            basis: (0..r).filter(|_| remembers).flat_map(|c| w.unit_vector(r, c)).collect(),
            positions: (1..=r).collect(),
            missing: 0,
            echelon: w.zeros(r * r),
            free: Vec::with_capacity(r),
            shallow: 0,
            form: w.zeros(r),
            support: Vec::with_capacity(r),
            scratch: w.zeros(r),
        }
    }

    /// Finds the forms that vanish on m² + 𝔭, and returns the number of children.
    ///
    /// A form gives a child exactly when its last non-zero value is at a position beyond F. Scaled so
    /// that this value is 1, it is free to take any values at the earlier columns without a pivot.
    pub fn count_children<N: Rank>(&mut self, scalars: &Scalars<W, N>) -> Result<u64> {
        let (k, r) = (&scalars.field, scalars.rank());
        let (echelon, row) = (&mut self.echelon[..r * r], &mut self.scratch[..r]);
        let first_deep = self.positions[..r].iter().filter(|&&position| position <= self.missing).count();
        let (mut pivots, mut open) = (0u128, r - first_deep);
        let has_pivot = |pivots: u128, c: usize| pivots >> c & 1 == 1;
        for relation in self.relations.chunks_exact(r) {
            row.iter_mut().zip(relation).for_each(|(x, a)| *x = k.project(a));
            for c in 0..r {
                if k.is_zero(&row[c]) {
                    continue;
                }
                let (leading, pivot_row) = (row[c].clone(), &mut echelon[c * r..][..r]);
                if has_pivot(pivots, c) {
                    (c + 1..r).for_each(|d| row[d] = k.mul_sub(&row[d], &leading, &pivot_row[d]));
                    continue;
                }
                open -= usize::from(c >= first_deep);
                if open == 0 {
                    return Ok(0);
                }
                let inverse = k.inverse(&leading).expect("a field");
                (c + 1..r).for_each(|d| pivot_row[d] = k.mul(&inverse, &row[d]));
                pivots |= 1 << c;
                break;
            }
        }
        self.free.clear();
        self.free.extend((0..r).filter(|&c| !has_pivot(pivots, c)));
        self.shallow = self.free.len() - open;
        let children = (self.shallow..self.free.len())
            .fold(0u64, |sum, s| sum.saturating_add(scalars.q.saturating_pow(s as u32)));
        if children > MAX_CHILDREN {
            let least = scalars.field.size().pow(self.free.len() - 1).max(Int::from(MAX_CHILDREN));
            return Err(Limit::Search(format!(
                "one order has at least {least} maximal subrings to visit, and the limit is {MAX_CHILDREN}"
            ))
            .into());
        }
        Ok(children)
    }

    /// Writes the form with this `number` to `form`, and returns the column of its last non-zero value.
    #[inline(always)]
    fn form<N: Rank>(&self, scalars: &Scalars<W, N>, mut number: u64, form: &mut [W::El]) -> usize {
        let (k, r, q) = (&scalars.field, scalars.rank(), scalars.q);
        let mut s = self.shallow;
        while let Some(later) = number.checked_sub(q.pow(s as u32)) {
            (number, s) = (later, s + 1);
        }
        let t = self.free[s];
        form.iter_mut().enumerate().for_each(|(c, value)| *value = if c == t { k.one() } else { k.zero() });
        for c in (0..t).rev() {
            form[c] = if s > 0 && self.free[s - 1] == c {
                let digit =
                    if number < q { std::mem::take(&mut number) } else { (number % q, number /= q).0 };
                s -= 1;
                k.element(digit)
            } else {
                (c + 1..=t).fold(k.zero(), |value, d| k.mul_sub(&value, &form[d], &self.echelon[c * r + d]))
            };
        }
        t
    }

    /// Overwrites `child` with the child of this `number`.
    ///
    /// Its basis is B_c − D(B_c)·B_t for c ≠ t, followed by p·B_t, and its F is the position of B_t.
    pub fn child<N: Rank>(&self, scalars: &Scalars<W, N>, number: u64, child: &mut Node<W>) {
        let (w, r, p) = (&scalars.ring, scalars.rank(), &scalars.p);
        let t = self.form(scalars, number, &mut child.form[..r]);
        let (d, old) = (&child.form[..r], |c: usize| c + usize::from(c >= t));
        child.support.clear();
        child.support.extend((0..t).filter(|&c| !w.is_zero(&d[c])));
        let subtract = |x: &mut [W::El], c: usize, y: &[W::El]| {
            if !w.is_zero(&d[c]) {
                (0..r).for_each(|i| x[i] = w.mul_sub(&x[i], &d[c], &y[i]));
            }
        };
        let multiply_by_p = |x: &mut [W::El]| (0..r).for_each(|i| x[i] = w.mul(p, &x[i]));
        // An element x of ker D keeps its other coordinates, and has D(x)/p at p·B_t.
        let rebase = |x: &mut [W::El]| {
            let value = child.support.iter().fold(x[t].clone(), |sum, &c| w.mul_add(&sum, &d[c], &x[c]));
            (0..r - 1).for_each(|c| x[c] = x[old(c)].clone());
            x[r - 1] = scalars.field.divide_by_modulus(&value);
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
        (0..r - 1).for_each(|c| child.positions[c] = self.positions[old(c)]);
        (child.missing, child.positions[r - 1]) = (self.positions[t], self.positions[t] + r);
    }
}
