//! Another program's list of lattices, held against the orders of a query.

use crate::algebra::Element;
use crate::api::{Order, Poset, natural};
use crate::arith::Int;
use crate::control::Control;
use crate::error::Result;
use crate::order::{Lattice, multiplication_table};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// What is wrong with one entry of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// It spans the same lattice as the entry at this earlier position, counted from 0.
    #[error("duplicated")]
    Duplicate(usize),
    /// Its rows do not span a lattice of full rank.
    #[error("not of full rank")]
    NotFullRank,
    /// It lacks 1, or is not closed under multiplication.
    #[error("not a ring")]
    NotARing,
    /// It is an order that does not contain the order of a query for overorders.
    #[error("not above the order")]
    NotAbove,
    /// It is an order, but not one that the query selects.
    #[error("an order that the query does not select")]
    NotSelected,
}

/// How a list differs from the orders of a query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The wrong entries, by their positions from 0.
    pub faults: Vec<(usize, Fault)>,
    /// The number of orders that the list lacks.
    pub missing_count: BigUint,
    poset: Poset,
    listed: FxHashMap<Lattice, usize>,
}

impl Comparison {
    /// Whether the list has each order once, and nothing else.
    pub fn agrees(&self) -> bool {
        self.faults.is_empty() && self.missing_count == BigUint::ZERO
    }

    /// The orders that the list lacks.
    pub fn missing(&self) -> impl Iterator<Item = Order> {
        let some = self.missing_count != BigUint::ZERO;
        some.then(|| self.poset.iter().filter(|order| !self.listed.contains_key(&order.member.lattice)))
            .into_iter()
            .flatten()
    }

    /// The orders that were compared with, and their assumptions.
    pub fn poset(&self) -> &Poset {
        &self.poset
    }
}

/// Compares the spans of the `list` with a poset, without running through its product.
pub fn compare(poset: &Poset, list: &[Vec<Element>], control: &Control) -> Result<Comparison> {
    let (plan, membership) = (&poset.inner.plan, poset.inner.membership());
    let (mut faults, mut listed, n) = (Vec::new(), FxHashMap::default(), plan.bottom.dimension());
    for (position, rows) in list.iter().enumerate() {
        control.check()?;
        let fault = match listed.entry(Lattice::zero(n).plus(rows)) {
            Entry::Occupied(first) => Some(Fault::Duplicate(*first.get())),
            Entry::Vacant(new) => match new.insert_entry(position).key() {
                lattice if lattice.rank() < n => Some(Fault::NotFullRank),
                lattice if membership(lattice) => None,
                lattice if multiplication_table(&plan.bottom.algebra, lattice, control)?.is_none() => {
                    Some(Fault::NotARing)
                }
                lattice
                    if !plan.question.is_downward() && lattice.express(&plan.bottom.lattice).is_none() =>
                {
                    Some(Fault::NotAbove)
                }
                _ => Some(Fault::NotSelected),
            },
        };
        faults.extend(fault.map(|fault| (position, fault)));
    }
    let missing_count = natural(&(poset.inner.selection.count() - Int::from(list.len() - faults.len())));
    Ok(Comparison { faults, missing_count, poset: poset.clone(), listed })
}
