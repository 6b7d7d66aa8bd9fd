//! The verb `count`.

use super::options::{Request, ShardFlag};
use super::{Status, terminal};
use crate::Result;

/// Print the number of orders, or of classes
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  overorders count 'x^4 - 5^20*(x^3 + x^2 + x + 1)'\n  overorders count 'group(S3)' --only maximal\n  overorders count 4.2.a_a_a_a --classes weak"
)]
pub struct Count {
    /// Count only part I of N; the parts add up to the whole
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: ShardFlag,
    #[command(flatten)]
    request: Request,
}

impl Count {
    pub(super) fn run(self) -> Result<Status> {
        let count =
            self.request.answer(move |query| query.shard(self.shard.part, self.shard.parts).count())?;
        terminal::print(&format!("{}\n", count.value.value)).map(|()| count.status)
    }
}
