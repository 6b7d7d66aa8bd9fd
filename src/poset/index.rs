//! The positions of the orders in a local factor, by hashing.

use crate::arith::Residues;
use crate::arith::{Hermite, Scalar};
use crate::error::{Error, Result};
use crate::order::local::{Frame, LocalOrder};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

pub struct Index<'a> {
    orders: &'a [(usize, Hermite<Scalar>)],
    positions: HashTable<u32>,
}

impl<'a> Index<'a> {
    pub fn new(orders: &'a [(usize, Hermite<Scalar>)]) -> Self {
        let hash = |position: &u32| FxBuildHasher.hash_one(&orders[*position as usize].1);
        let mut positions = HashTable::with_capacity(orders.len());
        for position in 0..u32::try_from(orders.len()).expect("the limit on storage is lower") {
            positions.insert_unique(hash(&position), position, hash);
        }
        Index { orders, positions }
    }

    /// The ascending positions of some orders, which an engine must have found.
    pub fn positions<R: Residues>(&self, frame: &Frame<R>, orders: &[LocalOrder<R>]) -> Result<Vec<usize>> {
        let find = |order| {
            let order = frame.lift(order);
            let is_it = |position: &u32| self.orders[*position as usize].1 == order;
            self.positions.find(FxBuildHasher.hash_one(&order), is_it).map(|&position| position as usize)
        };
        let missed =
            || Error::Disagreement(format!("the engine has missed an order at {}", frame.interval.p));
        let mut positions: Vec<usize> = orders.iter().map(find).collect::<Option<_>>().ok_or_else(missed)?;
        positions.sort_unstable();
        Ok(positions)
    }
}
