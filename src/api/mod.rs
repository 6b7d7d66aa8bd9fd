//! The public face of the library.

mod certificate;
mod erased;
mod poset;
mod query;
mod values;

pub use certificate::Certificate;
pub use poset::{Basis, Order, Poset};
pub(crate) use query::with_job;
pub use query::{Count, Job, Query};

use crate::arith::Int;
use num_bigint::{BigInt, BigUint};

/// A non-negative integer in the public type.
pub fn natural(a: &Int) -> BigUint {
    a.to_big().into_parts().1
}

fn integer(a: impl Into<BigUint>) -> Int {
    BigInt::from(a.into()).into()
}
