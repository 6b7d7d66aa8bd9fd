//! Counting without listing, where the engine allows it.

use super::{Plan, Poset, Range};
use crate::arith::{BaseRing, Int};
use crate::control::Control;
use crate::engine::Engine;
use crate::engine::tree::{self, Shard};
use crate::error::Result;
use crate::order::local::with_frame;
use std::sync::Arc;

/// The number of orders that the query selects, or the share of a `shard` in it.
pub fn count<B: BaseRing>(
    plan: &Arc<Plan<B>>,
    engine: Engine,
    shard: Shard,
    control: &Control,
) -> Result<Int> {
    let question = &plan.question;
    if engine != Engine::Tree || question.filter.is_some() || matches!(question.range, Range::Conductor(_)) {
        return Ok(Poset::sufficient(plan.clone(), engine, shard, control)?.selection.count());
    }
    let divided = (shard != Shard::WHOLE).then(|| plan.largest_block()).flatten();
    if plan.void || (divided.is_none() && !shard.owns(0)) {
        return Ok(Int::ZERO);
    }
    let local_count = |(i, b): (usize, usize)| {
        let (interval, share) =
            (&plan.intervals[i], if divided == Some((i, b)) { shard } else { Shard::WHOLE });
        let counts =
            with_frame!(interval, 1, frame => tree::count(frame, &interval.blocks[b], share, control)?);
        let wanted = counts.iter().filter(|(depth, _)| interval.depth.is_none_or(|wanted| wanted == *depth));
        Ok(wanted.map(|(_, count)| count).sum::<Int>())
    };
    plan.blocks().map(local_count).product()
}
