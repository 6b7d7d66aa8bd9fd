//! A seeded source of random numbers.
//!
//! Witnesses in certificates and the cases of a fuzzing seed depend on this stream, so it is fixed here
//! and not left to a dependency. It is SplitMix64 (Steele, Lea and Flood).

use super::Int;

#[derive(Clone, Debug, Default)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Random(seed)
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// A nearly uniform integer in `0..bound`.
    pub fn below(&mut self, bound: &Int) -> Int {
        let radix = Int::from(1u64 << 62);
        let digits = (bound.bits() + 16).div_ceil(62);
        (0..digits).fold(Int::ZERO, |a, _| Int::from(self.word() >> 2).plus_product(&a, &radix)) % bound
    }
}
