//! The children of an order are numbered from 0, family by family. Within a family, the digits of the
//! number in base q are the values that are free to choose.

use crate::arith::Int;
use crate::error::{Limit, Result};

/// An order with more children than this would take hours for them alone.
const MAX_CHILDREN: u64 = 1 << 36;

/// The number of children in families of these `sizes`, which may have saturated. A refusal names the
/// `exact` number.
#[inline(always)]
pub fn within_reach(sizes: impl Iterator<Item = u64>, exact: impl FnOnce() -> Int) -> Result<u64> {
    let children = sizes.fold(0, u64::saturating_add);
    if children > MAX_CHILDREN {
        return Err(too_many(&exact()).into());
    }
    Ok(children)
}

#[cold]
fn too_many(children: &Int) -> Limit {
    Limit::Search(format!(
        "one order has {children} maximal subrings to visit, and the limit is {MAX_CHILDREN}"
    ))
}

/// The family of the child with this `number`, and its number within that family.
#[inline(always)]
pub fn family_of<F>(families: &[F], size: impl Fn(&F) -> u64, mut number: u64) -> (&F, u64) {
    for family in families {
        let size = size(family);
        if number < size {
            return (family, number);
        }
        number -= size;
    }
    unreachable!("the number is that of a child")
}

/// The digits of a number in base q, from the lowest up, and then zeros.
pub struct Digits {
    rest: u64,
    q: u64,
}

impl Digits {
    #[inline(always)]
    pub fn new(number: u64, q: u64) -> Digits {
        Digits { rest: number, q }
    }

    #[inline(always)]
    pub fn take_next(&mut self) -> u64 {
        // Most numbers have one digit, and need no division.
        if self.rest < self.q {
            return std::mem::take(&mut self.rest);
        }
        let digit = self.rest % self.q;
        self.rest /= self.q;
        digit
    }
}
