//! One local factor of a poset: the orders of one block.

use crate::arith::{Big, Hermite, Int, Residues, with_residues};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::local::adjoin::{self, Neighbourhood};
use crate::order::local::classify::{Singularity, has_conductor, singularity};
use crate::order::local::maximal_subrings::maximal_subrings;
use crate::order::local::minimal_overorders::search_under;
use crate::order::local::{Block, Frame, Interval, LocalOrder};
use rayon::prelude::*;
use std::sync::OnceLock;

/// For each order the positions, ascending, of the orders that it covers.
pub type Covers = Vec<Vec<usize>>;

/// The orders of a block with their levels, in a sequence that no engine influences.
#[derive(Default)]
pub struct Orders {
    /// Sorted, so no order comes after a larger one. The level is the exponent of p in the index of Λ.
    pub list: Vec<(usize, Hermite<Int>)>,
    covers: OnceLock<Covers>,
}

impl Orders {
    pub fn new(interval: &Interval, orders: Vec<Hermite<Int>>) -> Orders {
        let mut list: Vec<_> = orders.into_par_iter().map(|order| (interval.level(&order), order)).collect();
        if let Some(depth) = interval.depth.filter(|_| interval.table.commutative) {
            let length = interval.level(&interval.top);
            list.retain(|(level, _)| level + depth >= length);
        }
        list.par_sort_unstable();
        Orders { list, covers: OnceLock::new() }
    }

    /// The top of a commutative block alone.
    pub fn top(interval: &Interval, block: &Block) -> Orders {
        Orders {
            list: vec![(interval.level(&block.top), block.top.clone())],
            covers: vec![Vec::new()].into(),
        }
    }

    /// Λ and its minimal overorders in a block alone.
    pub fn atoms(interval: &Interval, block: &Block, control: &Control) -> Result<Orders> {
        let mut orders = with_residues!(interval.modulus(adjoin::DIGITS), R => minimal_overorders::<R>(interval, block, control)?);
        let covers = [vec![Vec::new()], vec![vec![0]; orders.len()]].concat();
        orders.push(interval.bottom.clone());
        Ok(Orders { covers: covers.into(), ..Orders::new(interval, orders) })
    }
}

fn minimal_overorders<R: Residues>(
    interval: &Interval,
    block: &Block,
    control: &Control,
) -> Result<Vec<Hermite<Int>>> {
    let frame = Frame::<R>::new(interval, if interval.table.commutative { 1 } else { adjoin::DIGITS });
    let orders = if interval.table.commutative {
        let searches =
            search_under(&frame, &frame.bottom, &frame.ring().reduce_all(&block.idempotent), control)?;
        searches[0].extensions.iter().map(|elements| frame.bottom.plus(frame.ring(), elements)).collect()
    } else {
        Neighbourhood::new(&frame, block, &frame.bottom, control)?.minimal_overorders(control)?.0
    };
    Ok(orders.iter().map(|order| frame.lift(order)).collect())
}

/// The orders of a block, with the block.
#[derive(Clone, Copy)]
pub struct Factor<'a> {
    pub interval: &'a Interval,
    pub block: &'a Block,
    pub orders: &'a Orders,
}

impl<'a> Factor<'a> {
    pub fn len(&self) -> usize {
        self.orders.list.len()
    }

    pub fn level(&self, position: usize) -> usize {
        self.orders.list[position].0
    }

    pub fn order(&self, position: usize) -> &'a Hermite<Int> {
        &self.orders.list[position].1
    }

    pub fn includes(&self, larger: usize, smaller: usize) -> bool {
        self.order(larger).includes(&Big::Z, self.order(smaller))
    }

    /// Maps the orders in parallel, in a frame that knows their tables modulo p^`digits`.
    pub fn map<R: Residues, T: Send>(
        &self,
        digits: usize,
        control: &Control,
        f: impl Fn(&Frame<R>, &LocalOrder<R>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let frame = Frame::<R>::new(self.interval, digits);
        self.orders
            .list
            .par_iter()
            .map(|(_, order)| control.check().and_then(|()| f(&frame, &frame.reduce(order))))
            .collect()
    }

    /// The cover relations: from the maximal subrings if commutative, else from the minimal overorders.
    pub fn covers(&self, control: &Control) -> Result<&'a Covers> {
        if let Some(covers) = self.orders.covers.get() {
            return Ok(covers);
        }
        let covers = if self.interval.table.commutative {
            with_residues!(self.interval.modulus(1), R => self.map::<R, _>(1, control, |frame, order| {
                self.positions(frame, &maximal_subrings(frame, self.block, order, control)?)
            })?)
        } else {
            let above = with_residues!(self.interval.modulus(adjoin::DIGITS), R => self.map::<R, _>(adjoin::DIGITS, control, |frame, order| {
                self.positions(frame, &Neighbourhood::new(frame, self.block, order, control)?.minimal_overorders(control)?.0)
            })?);
            let mut covers = vec![Vec::new(); self.len()];
            above.iter().enumerate().for_each(|(i, larger)| larger.iter().for_each(|&j| covers[j].push(i)));
            covers
        };
        Ok(self.orders.covers.get_or_init(|| covers))
    }

    fn positions<R: Residues>(&self, frame: &Frame<R>, orders: &[LocalOrder<R>]) -> Result<Vec<usize>> {
        let find = |order| self.orders.list.binary_search(&(frame.level(order), frame.lift(order))).ok();
        let missed = || Error::Disagreement(format!("the engine has missed an order at {}", self.interval.p));
        let mut positions: Vec<usize> = orders.iter().map(find).collect::<Option<_>>().ok_or_else(missed)?;
        positions.sort_unstable();
        Ok(positions)
    }

    /// The singularity of each order at the primes of the block, which must have a maximal top.
    pub fn singularities(&self, control: &Control) -> Result<Vec<Singularity>> {
        with_residues!(self.interval.modulus(1), R => {
            self.map::<R, _>(1, control, |frame, order| singularity(frame, self.block, order, control))
        })
    }

    /// Whether each order has this `ideal` as its conductor at p.
    pub fn have_conductor(&self, ideal: &Hermite<Int>, control: &Control) -> Result<Vec<bool>> {
        with_residues!(self.interval.modulus(1), R => {
            self.map::<R, _>(1, control, |frame, order| Ok(has_conductor(frame, order, ideal)))
        })
    }
}
