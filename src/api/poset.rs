//! The orders that a query selects.

use super::{Count, natural};
use crate::algebra::Element;
use crate::arith::{Big, Int};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::export::Printer;
use crate::notation::Given;
use crate::order::Lattice;
use crate::order::local::classify::Singularity;
use crate::poset::{self, Member, Plan, Product, Surroundings};
use num_bigint::{BigInt, BigUint};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The orders of a query, partially ordered by inclusion.
///
/// Only the local factors are stored; [`iter`](Poset::iter) forms their sums as it goes.
///
/// ```
/// let poset = overorders::Query::new("x^4 + 16").poset()?;
/// assert_eq!(poset.inclusions()?, 14u32.into());
/// let gorenstein = poset.iter().filter(|order| order.is_gorenstein().unwrap());
/// assert_eq!(gorenstein.count(), 7);
/// # Ok::<(), overorders::Error>(())
/// ```
#[derive(Clone)]
pub struct Poset {
    pub(crate) inner: Arc<poset::Poset>,
    context: Arc<Context>,
}

/// What the orders of one poset share.
struct Context {
    plan: Arc<Plan>,
    printer: Printer,
    surroundings: OnceLock<Surroundings>,
}

/// An order of a [`Poset`]. It displays as its canonical basis, in the notation of the input.
#[derive(Clone)]
pub struct Order {
    pub(crate) member: Member,
    context: Arc<Context>,
}

/// A lattice, as the span of `rows/denominator` in the basis of the algebra.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Basis {
    /// The common denominator.
    pub denominator: BigInt,
    /// The numerators of the coordinates of each basis vector.
    pub rows: Vec<Vec<BigInt>>,
}

impl Basis {
    fn canonical(lattice: &Lattice) -> Basis {
        let rows =
            lattice.rows.vectors(&Big::Z).iter().map(|row| row.iter().map(Int::to_big).collect()).collect();
        Basis { denominator: lattice.denominator.to_big(), rows }
    }

    pub(crate) fn elements(&self, n: usize) -> Result<Vec<Element>> {
        let denominator = Int::from(self.denominator.clone());
        if denominator.is_zero() || self.rows.iter().any(|row| row.len() != n) {
            return Err(Error::Usage(format!(
                "a basis needs rows of {n} entries, and a denominator that is not zero"
            )));
        }
        Ok(self
            .rows
            .iter()
            .map(|row| Element::new(row.iter().cloned().map(Int::from).collect(), denominator.clone()))
            .collect())
    }
}

impl Poset {
    pub(crate) fn new(inner: poset::Poset, given: &Given) -> Poset {
        let context =
            Context { plan: inner.plan.clone(), printer: Printer::new(given), surroundings: OnceLock::new() };
        Poset { inner: inner.into(), context: context.into() }
    }

    /// The number of orders.
    pub fn count(&self) -> Count {
        Count { value: natural(&self.inner.selection.count()), assumptions: self.inner.plan.assumptions() }
    }

    /// The number of pairs of orders in which one contains the other, with none between them.
    pub fn inclusions(&self) -> Result<BigUint> {
        Ok(natural(&self.inner.inclusions(&Control::default())?))
    }

    /// The orders, in a sequence that depends on the query alone. None comes after a larger one.
    pub fn iter(&self) -> impl Iterator<Item = Order> + use<> {
        let context = self.context.clone();
        Product::starting_at(Product::new(&self.inner), Int::ZERO)
            .map(move |member| Order { member, context: context.clone() })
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
        natural(&self.member.index)
    }

    /// Its canonical basis: a lower-triangular Hermite form over the least denominator.
    pub fn basis(&self) -> Basis {
        Basis::canonical(&self.member.lattice)
    }

    /// The determinant of the regular trace form on a basis.
    pub fn discriminant(&self) -> BigInt {
        self.context.plan.bottom.sibling(self.member.lattice.clone()).discriminant().to_big()
    }

    /// Whether it lies in no larger order.
    ///
    /// This and the following properties involve every prime. If the query left some out, the first
    /// call factors the discriminant, and fails with [`Limit::Factoring`](crate::Limit::Factoring) where
    /// that would need a new assumption.
    pub fn is_maximal(&self) -> Result<bool> {
        Ok(self.surroundings()?.is_maximal(&self.member.lattice))
    }

    /// The largest dimension of (Γ : P)/Γ over Γ/P, for the primes P of this commutative order Γ.
    pub fn cohen_macaulay_type(&self) -> Result<usize> {
        Ok(self.singularity()?.cohen_macaulay_type)
    }

    /// Whether this commutative order has Cohen-Macaulay type 1.
    pub fn is_gorenstein(&self) -> Result<bool> {
        Ok(self.cohen_macaulay_type()? == 1)
    }

    /// Whether all overorders of this commutative order are Gorenstein.
    pub fn is_bass(&self) -> Result<bool> {
        Ok(self.singularity()?.bass)
    }

    /// The largest ideal of the maximal order that lies in this commutative order.
    pub fn conductor(&self) -> Result<Basis> {
        Ok(Basis::canonical(&self.surroundings()?.conductor(&self.member.lattice)?))
    }

    fn singularity(&self) -> Result<Singularity> {
        self.surroundings()?.singularity(&self.member.lattice, &Control::default())
    }

    fn surroundings(&self) -> Result<&Surroundings> {
        if let Some(known) = self.context.surroundings.get() {
            return Ok(known);
        }
        let found = Surroundings::new(&self.context.plan, &Control::default())?;
        Ok(self.context.surroundings.get_or_init(|| found))
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.printer.basis(&self.member.lattice))
    }
}

impl fmt::Debug for Order {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Order({self})")
    }
}
