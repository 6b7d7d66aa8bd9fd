//! The p-adic integers in a few machine words, for a small p.

use super::Adic;
use crate::arith::residues::Word;
use crate::arith::{Int, LocalRing, Residues};

/// Z/P^L, for the largest power P of p with p·P < 2⁶³. An element is its L digits in base P, the least first.
///
/// The bound keeps c + d·a + carry ≤ (P − 1) + p·(P − 1) + p within a word, so the wrapping operations below are exact.
#[derive(Clone)]
pub struct Limbs<const L: usize> {
    p: u64,
    field: Word,
    radix: Word,
    /// P/p.
    last_place: u64,
}

impl<const L: usize> Limbs<L> {
    /// The limbs for a prime `p`, if they hold so many `digits` in base p.
    pub fn new(p: &Int, digits: usize) -> Option<Self> {
        let small = p.at_most(1 << 31)?;
        let places = (i64::MAX as u64).ilog(small) - 1;
        (digits <= L * places as usize).then(|| Limbs {
            p: small,
            field: Word::new(&p.clone().into()),
            radix: Word::new(&p.pow(places as usize).into()),
            last_place: small.pow(places - 1),
        })
    }

    fn base(&self) -> u64 {
        self.last_place.wrapping_mul(self.p)
    }

    /// The class of a non-negative integer below P^L.
    pub fn pack(&self, a: &Int) -> [u64; L] {
        let digits = a.digits(&self.base().into());
        std::array::from_fn(|i| digits.get(i).map_or(0, |digit| digit.to_u64().expect("a word")))
    }

    /// The least representative.
    pub fn unpack(&self, a: &[u64; L]) -> Int {
        a.iter().rev().fold(Int::ZERO, |high, &limb| Int::from(limb).plus_product(&high, &self.base().into()))
    }

    /// `c + d·a + carry`, for d and a carry of at most p.
    #[inline(always)]
    fn combine(&self, c: &[u64; L], d: u64, a: &[u64; L], mut carry: u64) -> [u64; L] {
        std::array::from_fn(|i| {
            let limb;
            (carry, limb) = self.radix.split(c[i].wrapping_add(d.wrapping_mul(a[i])).wrapping_add(carry));
            limb
        })
    }
}

impl<const L: usize> Adic for Limbs<L> {
    type El = [u64; L];
    type Field = Word;

    fn field(&self) -> &Word {
        &self.field
    }

    fn lift(&self, d: &u64) -> [u64; L] {
        std::array::from_fn(|i| if i == 0 { *d } else { 0 })
    }

    #[inline(always)]
    fn digit(&self, a: &[u64; L]) -> u64 {
        self.field.project(&a[0])
    }

    #[inline(always)]
    fn add_multiple(&self, c: &[u64; L], d: &u64, a: &[u64; L]) -> [u64; L] {
        self.combine(c, *d, a, 0)
    }

    /// −a is 1 more than the complement of a.
    #[inline(always)]
    fn sub_multiple(&self, c: &[u64; L], d: &u64, a: &[u64; L]) -> [u64; L] {
        self.combine(c, *d, &a.map(|limb| self.base().wrapping_sub(limb).wrapping_sub(1)), *d)
    }

    #[inline(always)]
    fn times_p(&self, a: &[u64; L]) -> [u64; L] {
        self.combine(&[0; L], self.p, a, 0)
    }

    #[inline(always)]
    fn over_p(&self, a: &[u64; L]) -> [u64; L] {
        let parts = a.map(|limb| self.field.split(limb));
        let borrowed = |i: usize| parts.get(i + 1).map_or(0, |(_, rest)| rest.wrapping_mul(self.last_place));
        std::array::from_fn(|i| parts[i].0.wrapping_add(borrowed(i)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    #[test]
    fn limbs_agree_with_integers() {
        let mut random = Random::new(1);
        for p in [2u64, 3, 5, 251, 65537, (1 << 31) - 1] {
            let limbs = Limbs::<3>::new(&p.into(), 3).unwrap();
            let modulus = Int::from(limbs.base()).pow(3);
            let mut values = vec![Int::ZERO, &modulus - Int::ONE, &modulus - Int::ONE, Int::ZERO];
            values.extend((0..100).map(|_| random.below(&modulus)));
            for (pair, d) in values.windows(2).flat_map(|pair| [(pair, 1), (pair, p - 1)]) {
                let [c, a] = [0, 1].map(|i| limbs.pack(&pair[i]));
                let product = Int::from(d) * &pair[1];
                assert_eq!(limbs.unpack(&limbs.add_multiple(&c, &d, &a)), (&pair[0] + &product) % &modulus);
                assert_eq!(limbs.unpack(&limbs.sub_multiple(&c, &d, &a)), (&pair[0] - &product) % &modulus);
                assert_eq!(Int::from(limbs.digit(&a)), &pair[1] % Int::from(p));
                let multiple = limbs.times_p(&a);
                assert_eq!(limbs.unpack(&multiple), Int::from(p) * &pair[1] % &modulus);
                assert_eq!(limbs.unpack(&limbs.over_p(&multiple)), limbs.unpack(&multiple) / Int::from(p));
            }
        }
        assert!(Limbs::<2>::new(&2.into(), 122).is_some() && Limbs::<2>::new(&2.into(), 123).is_none());
    }
}
