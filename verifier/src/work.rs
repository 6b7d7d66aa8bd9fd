//! Section 9: the limits on dimension, memory and work.

use crate::error::{Error, Result};
use dashu_int::IBig;
use dashu_int::ops::BitTest;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

/// What is left of the work allowed for one certificate. A unit is about one product of machine words.
pub struct Work {
    left: AtomicU64,
    deadline: Option<Instant>,
}

impl Work {
    /// An order in dimension `n` takes about n² bytes and n⁴ units, so a byte buys more where `n` is large.
    pub fn allowed(file_bytes: usize, n: usize, patience: u64, deadline: Option<Instant>) -> Work {
        let rate = (16 * n.min(128).pow(2)).max(1 << 15);
        let units = ((1 << 30) + file_bytes as u64 * rate as u64).saturating_mul(patience);
        Work { left: units.into(), deadline }
    }

    /// Pays in advance for so many `products` of integers with this many `bits`.
    pub fn spend(&self, products: usize, bits: usize) -> Result<()> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::Limit("the time limit was reached"));
        }
        let words = bits as u64 / 64 + 1;
        let cost = (products as u64).saturating_mul(words * words.isqrt());
        let paid = self.left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(cost));
        paid.map(drop)
            .or(Err(Error::Limit("the certificate needs more work than the limit; --patience raises it")))
    }

    /// Pays for so many greatest common divisors, whose cost is quadratic in the number of `bits`.
    pub fn spend_on_gcds(&self, gcds: usize, bits: usize) -> Result<()> {
        self.spend(gcds * (bits / 64 + 1).isqrt(), bits)
    }

    /// Pays for scaling a basis in dimension `n`, for its content, and for expressing another one in it.
    pub fn spend_on_lattice(&self, n: usize, bits: usize) -> Result<()> {
        self.spend_on_gcds(n * n, bits)?;
        self.spend(n.pow(3), bits)
    }

    /// Pays for building and using a multiplication table in dimension `n` with entries of this size.
    pub fn spend_on_table(&self, n: usize, bits: usize) -> Result<()> {
        table_fits(n, bits)?;
        self.spend(n.pow(4), bits)
    }
}

pub fn table_fits(n: usize, bits: usize) -> Result<()> {
    let fits = n.pow(3) * bits <= 1 << 31;
    fits.then_some(()).ok_or(Error::Limit("a multiplication table exceeds the limit of 2^31 bits"))
}

pub fn dimension_fits(n: usize) -> Result<()> {
    (n <= 128).then_some(()).ok_or(Error::Limit("the dimension exceeds the limit of 128"))
}

/// The size of the longest of some integers.
pub fn bits<'a>(integers: impl IntoIterator<Item = &'a IBig>) -> usize {
    integers.into_iter().map(BitTest::bit_len).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_allowance_is_that_of_the_specification() {
        for (n, rate) in [(4, 1 << 15), (64, 1 << 16), (128, 1 << 18), (usize::MAX, 1 << 18)] {
            assert_eq!(Work::allowed(1000, n, 3, None).left.into_inner(), 3 * ((1 << 30) + 1000 * rate));
        }
    }

    #[test]
    fn each_step_has_its_price() {
        let price = |step: fn(&Work) -> Result<()>| {
            let work = Work { left: u64::MAX.into(), deadline: None };
            step(&work).unwrap();
            u64::MAX - work.left.into_inner()
        };
        // 1,000 bits are 16 words: 64 units for a product, and 256 for a gcd.
        assert_eq!(price(|work| work.spend(5, 1000)), 5 * 64);
        assert_eq!(price(|work| work.spend_on_gcds(5, 1000)), 5 * 256);
        assert_eq!(price(|work| work.spend_on_lattice(5, 1000)), 25 * 256 + 125 * 64);
        assert_eq!(price(|work| work.spend_on_table(5, 1000)), 625 * 64);
    }
}
