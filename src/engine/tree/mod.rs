//! The tree engine for commutative algebras: it meets each order once, and keeps no table.
//!
//! Modulo the radical J of the top order T, an order R is a product of fields. Each glues a *cluster* of
//! primes of T along one field k. After completion R is the product of its parts in the clusters, so the
//! orders of a block are a sum, over the partitions into clusters, of products. The local orders of one
//! cluster form a tree. Kirschmer and Klüners (arXiv:2411.08568) arrange the orders of a number field in
//! a tree to the same end.
//!
//! The *depth* of an order is the exponent of p in its index in the top of its cluster or block.

mod cluster;
mod node;
mod partition;
mod root;
mod walk;

pub use walk::Shard;

use super::{Harvest, storage_limit};
use crate::arith::{Hermite, Int, Residues, Scalar};
use crate::control::Control;
use crate::error::{Limit, Result};
use crate::order::local::{Block, Frame};
use cluster::Primes;
use partition::{Graded, sum_over_partitions};
use rayon::prelude::*;

/// The number of orders of a block at each depth, or the share of a `shard` in them.
pub fn count<R: Residues>(
    frame: &Frame<R>,
    block: &Block<R::Base>,
    shard: Shard,
    control: &Control,
) -> Result<Graded<Int>> {
    count_in(&Primes::new(frame, block, control)?, shard, control)
}

/// The orders of a block, or the share of a `shard` in them.
pub fn list<R: Residues>(
    frame: &Frame<R>,
    block: &Block<R::Base>,
    shard: Shard,
    control: &Control,
) -> Result<Vec<Hermite<Scalar<R::Base>>>> {
    let primes = Primes::new(frame, block, control)?;
    check_storage(&primes, shard, control)?;
    let parts = primes.clusters.par_iter().map(|cluster| {
        let (root, shard) = (primes.root(cluster), cluster.share(shard));
        Ok((cluster.members, root.walk(shard, true, control)?.orders))
    });
    let sum = |a: &Hermite<_>, b: &Hermite<_>| {
        if *b == frame.bottom { a.clone() } else { a.plus(frame.ring(), b.rows()) }
    };
    let orders = sum_over_partitions(
        parts.collect::<Result<_>>()?,
        frame.interval.depth,
        frame.bottom.clone(),
        sum,
        |_| (),
        control,
    )?;
    Ok(orders.into_iter().map(|(_, order)| frame.lift(&order)).collect())
}

pub(super) fn orders<R: Residues>(frame: &Frame<R>, control: &Control) -> Result<Harvest<R::Base>> {
    let interval = frame.interval;
    let blocks = interval.blocks.iter().map(|block| list(frame, block, Shard::WHOLE, control));
    let blocks: Vec<_> = blocks.collect::<Result<_>>()?;
    Ok(Harvest {
        candidates: blocks.iter().map(|block| block.len() as u64).sum(),
        blocks,
        minimal_non_rings: None,
    })
}

/// Counts first, and refuses to list more orders than memory holds.
fn check_storage<R: Residues>(primes: &Primes<R>, shard: Shard, control: &Control) -> Result<()> {
    let (limit, mut counting) = (storage_limit(primes.frame.interval), control.unobserved());
    // Every order of a cluster is part of an order of the block, which has at most one part for each prime.
    counting.capacity = counting.capacity.min(limit * primes.primes.len() as u64);
    let count: Int = count_in(primes, shard, &counting)?.iter().map(|(_, count)| count).sum();
    count.at_most(limit).map(drop).ok_or(Limit::Storage(limit).into())
}

fn count_in<R: Residues>(primes: &Primes<R>, shard: Shard, control: &Control) -> Result<Graded<Int>> {
    let parts = primes.clusters.par_iter().map(|cluster| {
        Ok((cluster.members, primes.root(cluster).walk(cluster.share(shard), false, control)?.counts))
    });
    let collect_terms = |terms: &mut Graded<Int>| {
        terms.sort_by_key(|(depth, _)| *depth);
        terms.dedup_by(|later, kept| (later.0 == kept.0).then(|| kept.1 = &kept.1 + &later.1).is_some());
    };
    let depth = primes.frame.interval.depth;
    sum_over_partitions(parts.collect::<Result<_>>()?, depth, Int::ONE, |a, b| a * b, collect_terms, control)
}
