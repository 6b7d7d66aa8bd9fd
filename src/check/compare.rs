//! Another program's list of lattices, held against the orders of a query.

use crate::algebra::Element;
use crate::api::{Order, Poset, natural};
use crate::arith::Int;
use crate::control::Control;
use crate::error::Result;
use crate::order::{Lattice, multiplication_table};
use crate::poset::Projections;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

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
    projections: Projections,
    /// The position of the entry for each listed order, by the number of that order in the poset.
    listed: FxHashMap<Int, usize>,
    /// The position of the first entry for each other lattice, by its fingerprint.
    others: FxHashMap<[u64; 2], usize>,
}

impl Comparison {
    /// Whether the list has each order once, and nothing else.
    pub fn agrees(&self) -> bool {
        self.faults.is_empty() && self.missing_count == BigUint::ZERO
    }

    /// The orders that the list lacks.
    pub fn missing(&self) -> impl Iterator<Item = Order> {
        let some = self.missing_count != BigUint::ZERO;
        some.then(|| {
            self.poset.iter().zip(0u64..).filter(|(_, number)| !self.listed.contains_key(&(*number).into()))
        })
        .into_iter()
        .flatten()
        .map(|(order, _)| order)
    }

    /// The orders that were compared with, and their assumptions.
    pub fn poset(&self) -> &Poset {
        &self.poset
    }

    /// The comparison of an empty list.
    pub(crate) fn new(poset: &Poset) -> Comparison {
        Comparison {
            faults: Vec::new(),
            missing_count: natural(&poset.inner.selection.count()),
            poset: poset.clone(),
            projections: poset.inner.projections(),
            listed: FxHashMap::default(),
            others: FxHashMap::default(),
        }
    }

    /// Judges the span of the `rows` as the next entry, without running through the product.
    pub(crate) fn add(&mut self, rows: &[Element], control: &Control) -> Result<()> {
        control.check()?;
        let plan = &self.poset.inner.plan;
        let n = plan.bottom.dimension();
        let position = self.listed.len() + self.faults.len();
        let lattice = Lattice::zero(n).plus(rows);
        let number =
            if lattice.rank() == n { self.poset.inner.number_of(&lattice, &self.projections) } else { None };
        let is_selected = number.is_some();
        let first = match number {
            Some(number) => *self.listed.entry(number).or_insert(position),
            None => *self.others.entry(fingerprint(&lattice)).or_insert(position),
        };
        let fault = if first < position {
            Fault::Duplicate(first)
        } else if is_selected {
            self.missing_count -= 1u8;
            return Ok(());
        } else if lattice.rank() < n {
            Fault::NotFullRank
        } else if multiplication_table(&plan.bottom.algebra, &lattice, control)?.is_none() {
            Fault::NotARing
        } else if !plan.question.is_downward() && lattice.express(&plan.bottom.lattice).is_none() {
            Fault::NotAbove
        } else {
            Fault::NotSelected
        };
        self.faults.push((position, fault));
        Ok(())
    }
}

/// 128 bits of a wrong entry. They decide only whether it is called a duplicate or given its own fault.
fn fingerprint(lattice: &Lattice) -> [u64; 2] {
    [0u8, 1].map(|salt| {
        let mut hasher = DefaultHasher::new();
        (salt, lattice).hash(&mut hasher);
        hasher.finish()
    })
}
