//! The orders that a query selects.

use super::Count;
use super::erased::{AnyOrder, AnyPoset, Family};
use super::job::Job;
use crate::algebra::Element;
use crate::arith::{BaseRing, Int};
use crate::control::Allowance;
use crate::error::{Error, Result};
use crate::order::Lattice;
use crate::order::local::regularity::Regularity;
use crate::poset;
use num_bigint::{BigInt, BigUint};
use std::fmt;
use std::sync::Arc;

/// The orders of a query, partially ordered by inclusion.
///
/// Only the local factors are stored; [`iter`](Poset::iter) forms their sums as it goes. Each call of a method, here
/// and on its orders, has the [time limits](crate::Query::timeout) of the query anew, and heeds its [`Monitor`](crate::Monitor).
///
/// ```
/// let poset = overorders::Query::new("x^4 + 16").poset()?;
/// assert_eq!(poset.inclusions()?, 14u32.into());
/// let gorenstein = poset.iter().filter(|order| order.is_gorenstein().unwrap());
/// assert_eq!(gorenstein.count(), 7);
/// # Ok::<(), overorders::Error>(())
/// ```
#[derive(Clone)]
pub struct Poset(pub(super) Arc<dyn AnyPoset>, pub(super) Arc<Allowance>);

/// An order of a [`Poset`]. It displays as its canonical basis, in the notation of the input.
///
/// Over F_q\[t\], its index, basis and discriminant consist of polynomials, each given as its *code*: for
/// F_q = F_p\[a\]/(h), the integer that it becomes at a = p and t = q if its coefficients are taken in `0..p`.
#[derive(Clone)]
pub struct Order(pub(super) Arc<dyn AnyOrder>, pub(super) Arc<Allowance>);

/// A lattice, as the span of `rows/denominator` in the basis of the algebra.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Basis {
    /// The common denominator.
    pub denominator: BigInt,
    /// The numerators of the coordinates of each basis vector.
    pub rows: Vec<Vec<BigInt>>,
}

impl Basis {
    pub(super) fn canonical<B: BaseRing>(lattice: &Lattice<B>) -> Basis {
        let rows = lattice.rows.vectors(&lattice.ring());
        Basis {
            denominator: lattice.denominator.code().to_big(),
            rows: rows.iter().map(|row| row.iter().map(|a| a.code().to_big()).collect()).collect(),
        }
    }

    pub(crate) fn elements<B: BaseRing>(&self, ring: B, n: usize) -> Result<Vec<Element<B>>> {
        let scalar = |code: &BigInt| ring.decode(&Int::from(code.clone()));
        let denominator = scalar(&self.denominator);
        if ring.spelling().is_some() && self.rows.iter().flatten().any(|code| *code < BigInt::ZERO) {
            return Err(Error::Usage("the code of a polynomial is not negative".into()));
        }
        if denominator.is_zero() || self.rows.iter().any(|row| row.len() != n) {
            return Err(Error::Usage(format!(
                "a basis needs rows of {n} entries, and a denominator that is not zero"
            )));
        }
        Ok(self
            .rows
            .iter()
            .map(|row| Element::new(row.iter().map(scalar).collect(), denominator.clone()))
            .collect())
    }
}

impl Poset {
    pub(super) fn new<B: BaseRing>(inner: Arc<poset::Poset<B>>, job: &Job<B>) -> Poset {
        Poset(Arc::new(Family::new(inner, job)), job.allowance.clone().into())
    }

    /// The number of orders.
    pub fn count(&self) -> Count {
        Count { value: self.0.count().natural(), assumptions: self.0.assumptions() }
    }

    /// The name of the base ring, unless that is Z.
    pub fn base_ring(&self) -> Option<String> {
        self.0.base_ring()
    }

    /// The number of pairs of orders in which one contains the other, with none between them. A shard has no such number.
    pub fn inclusions(&self) -> Result<BigUint> {
        Ok(self.0.inclusions(&self.1.begin()?)?.natural())
    }

    /// The orders, in a sequence that depends on the query alone. None comes after a larger one.
    pub fn iter(&self) -> impl Iterator<Item = Order> + use<> {
        let allowance = self.1.clone();
        self.0.orders().map(move |order| Order(order, allowance.clone()))
    }
}

impl fmt::Debug for Poset {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Poset").field("count", &self.count()).finish_non_exhaustive()
    }
}

impl Order {
    /// Its index over the order of the query; for a suborder, its index in that order.
    pub fn index(&self) -> BigUint {
        self.0.index().natural()
    }

    /// That index as text, which over F_q\[t\] is a polynomial.
    pub fn index_text(&self) -> String {
        self.0.index_text()
    }

    /// Its algebra, in the notation of the input unless that needs a file or matrices.
    pub fn algebra(&self) -> String {
        self.0.algebra()
    }

    /// The name of the base ring, unless that is Z.
    pub fn base_ring(&self) -> Option<String> {
        self.0.base_ring()
    }

    /// Its canonical basis: a lower-triangular Hermite form over the least denominator.
    pub fn basis(&self) -> Basis {
        self.0.basis()
    }

    /// The determinant of the regular trace form on a basis; for `matrices` over F_q\[t\], of the reduced one.
    pub fn discriminant(&self) -> BigInt {
        self.0.discriminant().to_big()
    }

    /// Whether it lies in no larger order.
    ///
    /// This and the following properties involve every prime. If the query left some out, the first
    /// call factors the discriminant, and fails with [`Limit::Factoring`](crate::Limit::Factoring) where
    /// that would need a new assumption.
    pub fn is_maximal(&self) -> Result<bool> {
        self.0.is_maximal(&self.1.begin()?)
    }

    /// The largest dimension of (Γ : P)/Γ over Γ/P, for the primes P of this commutative order Γ.
    pub fn cohen_macaulay_type(&self) -> Result<usize> {
        Ok(self.0.singularity(&self.1.begin()?)?.cohen_macaulay_type)
    }

    /// Whether its dual is projective. For a commutative order that means Cohen-Macaulay type 1.
    pub fn is_gorenstein(&self) -> Result<bool> {
        Ok(self.0.regularity(&self.1.begin()?)? >= Regularity::Gorenstein)
    }

    /// Whether all its overorders are Gorenstein.
    pub fn is_bass(&self) -> Result<bool> {
        Ok(self.0.regularity(&self.1.begin()?)? >= Regularity::Bass)
    }

    /// Whether all its lattices are projective. For a commutative order that means maximal.
    pub fn is_hereditary(&self) -> Result<bool> {
        Ok(self.0.regularity(&self.1.begin()?)? == Regularity::Hereditary)
    }

    /// The number of weak equivalence classes of fractional ideals whose ring of multipliers is this commutative order.
    ///
    /// The first call computes the classes of the whole poset.
    pub fn weak_classes(&self) -> Result<BigUint> {
        Ok(self.0.weak_classes(&self.1.begin()?)?.natural())
    }

    /// The size of the Picard group of this commutative order over Z. It needs PARI/GP, like [`Classes::Invertible`](crate::Classes).
    pub fn picard_number(&self) -> Result<Count> {
        self.0.picard_number(&self.1.begin()?)
    }

    /// The largest ideal of the maximal order that lies in this commutative order.
    pub fn conductor(&self) -> Result<Basis> {
        self.0.conductor(&self.1.begin()?)
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.basis_text())
    }
}

impl fmt::Debug for Order {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Order({self})")
    }
}
