//! The overorders at one prime p, where all work is done modulo a power of p.

pub mod adjoin;
mod blocks;
pub mod classify;
mod frame;
mod hyperplanes;
mod interval;
pub mod maximal_orders;
pub mod maximal_subrings;
pub mod minimal_overorders;
pub mod regularity;

pub(crate) use frame::with_frame;
pub use frame::{Frame, LocalOrder};
pub use interval::{Block, Interval, TopOrder};

use crate::arith::Int;
use crate::error::{Limit, Result};

/// Refuses to hold `count` `relatives` of one order of rank `n`, if they would not fit in memory.
pub fn holdable_as(relatives: &str, count: &Int, n: usize) -> Result<u64> {
    let limit = (1 << 26) / n.pow(2) as u64;
    let refusal = || format!("one order has more than {limit} {relatives}, the limit in this dimension");
    Ok(count.at_most(limit).ok_or_else(|| Limit::Search(refusal()))?)
}

fn holdable(count: &Int, n: usize) -> Result<u64> {
    holdable_as("minimal overorders", count, n)
}
