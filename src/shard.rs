//! One part of a job that several machines share.

use crate::arith::Int;

/// One of `count` parts of a job, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    pub const WHOLE: Shard = Shard { index: 0, count: 1 };

    /// Whether the item with this number belongs to the shard.
    pub fn owns(self, number: u64) -> bool {
        self.count == 1 || number % self.count == self.index
    }

    /// The number of items below a `total` that belong to the shard.
    pub fn share_of(self, total: &Int) -> Int {
        (total + Int::from(self.count - 1 - self.index)) / Int::from(self.count)
    }

    /// The shard that is `steps` further on. For fixed steps this permutes the shards.
    pub fn rotated(self, steps: u64) -> Shard {
        Shard { index: (self.index + steps % self.count) % self.count, ..self }
    }
}
