//! The verb `count`.

use super::options::{Request, Work, shard, with_work};
use super::{Status, terminal};
use crate::arith::BaseRing;
use crate::engine::tree::Shard;
use crate::error::Result;
use crate::poset;

/// Print the number of orders
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  overorders count 'x^4 - 5^20*(x^3 + x^2 + x + 1)'\n  overorders count 'group(S3)' --only maximal"
)]
pub struct Count {
    /// Count only part I of N; the parts add up to the whole
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    request: Request,
}

impl Count {
    pub(super) fn run(self) -> Result<Status> {
        with_work!(self.request, Orders, work => self.answer(work))
    }

    fn answer<B: BaseRing>(&self, work: Work<B>) -> Result<Status> {
        let count = poset::count(&work.job.plan, work.job.engine, self.shard, &work.control)?;
        drop(work.watch);
        terminal::print(&format!("{count}\n")).map(|()| work.status)
    }
}
