//! Counting without listing, where the engine allows it.

use super::{Filter, Plan, Poset, Range};
use crate::arith::Int;
use crate::control::Control;
use crate::engine::Engine;
use crate::engine::tree::{self, Shard};
use crate::error::Result;
use crate::order::local::regularity::Regularity;
use std::sync::Arc;

/// The number of orders that the query selects, or the share of a `shard` in it.
pub fn count(plan: &Arc<Plan>, engine: Engine, shard: Shard, control: &Control) -> Result<Int> {
    let question = &plan.question;
    let by_tree = engine == Engine::Tree && !matches!(question.range, Range::Conductor(_));
    match question.filter.map(Filter::regularity) {
        None if by_tree => count_all(plan, shard, control),
        Some(Some(class)) if by_tree && plan.is_commutative() => count_class(plan, class, shard, control),
        _ => Ok(Poset::sufficient(plan.clone(), engine, shard, control)?.selection.count()),
    }
}

fn count_all(plan: &Plan, shard: Shard, control: &Control) -> Result<Int> {
    let divided = (shard != Shard::WHOLE).then(|| plan.largest_block()).flatten();
    if plan.void || (divided.is_none() && !shard.owns(0)) {
        return Ok(Int::ZERO);
    }
    let local_count = |(i, b): (usize, usize)| {
        let share = if divided == Some((i, b)) { shard } else { Shard::WHOLE };
        tree::count(&plan.intervals[i], &plan.intervals[i].blocks[b], share, control)
    };
    plan.blocks().map(local_count).product()
}

/// The commutative orders in a `class`. As in a list, the largest factor is dealt out to the shards.
fn count_class(plan: &Plan, class: Regularity, shard: Shard, control: &Control) -> Result<Int> {
    let mut counts = vec![Int::ONE];
    for (i, b) in plan.blocks() {
        let strata = tree::census(&plan.intervals[i], &plan.intervals[i].blocks[b], class, control)?;
        counts.push(
            strata
                .iter()
                .filter(|stratum| stratum.regularity() >= class)
                .map(|stratum| &stratum.orders)
                .sum(),
        );
    }
    let largest = counts.iter_mut().max().expect("a factor");
    *largest = shard.share_of(largest);
    Ok(counts.iter().product())
}
