//! The verb `list`.

use super::Status;
use super::options::{Answer, Request, ShardFlag};
use super::terminal::{self, Progress};
use crate::{Format, Property, Result};

/// Print the orders, or an ideal of each class, one a line
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  overorders list 'x^4 + 16' --show type,conductor\n  overorders list 'x^4 + 16' --format gp > orders.gp\n  overorders list 'x^2 + 23' --classes ideal --show matrix"
)]
pub struct List {
    /// The form of the output
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Also say these of each order, or of each ideal and its ring
    #[arg(long, value_name = "PROPERTIES", value_enum, value_delimiter = ',')]
    show: Vec<Property>,
    /// List only part I of N; the parts make up the whole
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: ShardFlag,
    #[command(flatten)]
    request: Request,
}

/// A shorter list is written before a progress bar could be read.
const SHORT: u64 = 10_000;

impl List {
    pub(super) fn run(self) -> Result<Status> {
        let Answer { value: mut listing, status } = self.request.answer(move |query| {
            query.shard(self.shard.part, self.shard.parts).show(self.show).listing(self.format)
        })?;
        let total = u64::try_from(&listing.total().value).ok();
        let progress = total.is_none_or(|total| total > SHORT).then(|| Progress::new(total, "lines"));
        while let Some(piece) = terminal::is_read().then(|| listing.next()).flatten() {
            terminal::print(&piece?)?;
            progress.iter().for_each(|progress| progress.0.set_position(listing.written()));
        }
        Ok(status)
    }
}
