//! Residues in one machine word.

use crate::arith::int::bezout_words;
use crate::arith::{Euclidean, FiniteRing, Int, LocalRing, Random, Ring};

/// Z/mZ for 1 < m < 2⁶³.
///
/// The bound keeps `a + b < 2m` within 64 bits and `c + a·b < m² + m` within 128, so the wrapping
/// operations below are exact.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    m: u64,
    /// ⌊(2⁶⁴ − 1)/m⌋ ≥ 2⁶⁴/m − 1, so Barrett's quotient of a word is at most 1 too small.
    reciprocal: u64,
}

impl Word {
    /// The residues modulo an `m` that is within the bounds.
    pub fn modulo(m: &Int) -> Word {
        let m = m.at_most(i64::MAX as u64).expect("the modulus fits in a word");
        Word { m, reciprocal: u64::MAX / m }
    }

    #[inline]
    fn estimate_quotient(&self, a: u64) -> u64 {
        ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64
    }

    /// The quotient and the remainder of a word by m.
    #[inline]
    pub fn split(&self, a: u64) -> (u64, u64) {
        let estimate = self.estimate_quotient(a);
        let rest = a.wrapping_sub(estimate.wrapping_mul(self.m));
        (estimate.wrapping_add(u64::from(rest >= self.m)), self.settle(rest))
    }

    /// Reduces `a < 2m`.
    #[inline]
    fn settle(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.m))
    }

    #[inline]
    pub(super) fn residue(&self, a: &Int) -> u64 {
        match a {
            Int::Small(a @ 0..) => self.project(&a.unsigned_abs()),
            Int::Small(a) => self.neg(&self.project(&a.unsigned_abs())),
            Int::Large(_) => self.reduce_large(a),
        }
    }

    #[inline(never)]
    fn reduce_large(&self, a: &Int) -> u64 {
        (a % self.size()).to_u64().expect("a remainder is below the modulus")
    }

    #[inline(never)]
    fn reduce_wide(&self, a: u128) -> u64 {
        (a % u128::from(self.m)) as u64
    }
}

impl Ring for Word {
    type El = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.settle(a.wrapping_add(*b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.settle(a.wrapping_add(self.m).wrapping_sub(*b))
    }

    #[inline]
    fn mul_add(&self, c: &u64, a: &u64, b: &u64) -> u64 {
        let wide = (u128::from(*a) * u128::from(*b)).wrapping_add(u128::from(*c));
        u64::try_from(wide).map_or_else(|_| self.reduce_wide(wide), |narrow| self.project(&narrow))
    }

    #[inline]
    fn mul_sub(&self, c: &u64, a: &u64, b: &u64) -> u64 {
        self.mul_add(c, a, &self.m.wrapping_sub(*b))
    }

    #[inline]
    fn inverse(&self, a: &u64) -> Option<u64> {
        if *a <= 1 {
            return (*a == 1).then_some(1);
        }
        let (g, _, t) = self.bezout(&self.m, a);
        (g == 1).then_some(t)
    }

    #[inline]
    fn add_multiple(&self, u: &mut [u64], a: &u64, v: &[u64]) {
        match a {
            0 => {}
            1 => u.iter_mut().zip(v).for_each(|(x, y)| *x = self.add(x, y)),
            _ => u.iter_mut().zip(v).for_each(|(x, y)| *x = self.mul_add(x, a, y)),
        }
    }

    /// Reduces once at the end when it can: 2⁸ products of numbers below 2²⁸ fit in a word.
    fn combine<V: AsRef<[u64]>>(
        &self,
        width: usize,
        coefficients: &[u64],
        rows: impl IntoIterator<Item = V>,
    ) -> Vec<u64> {
        let mut sum = self.zeros(width);
        let terms = coefficients.iter().zip(rows).filter(|(a, _)| **a != 0);
        let is_sparse = coefficients.iter().filter(|a| **a != 0).nth(1).is_none();
        if is_sparse || self.m > 1 << 28 || coefficients.len() > 1 << 8 {
            terms.for_each(|(a, row)| self.add_multiple(&mut sum, a, row.as_ref()));
            return sum;
        }
        for (&a, row) in terms {
            for (x, &y) in sum.iter_mut().zip(row.as_ref()) {
                debug_assert!(a < self.m && y <= self.m);
                *x = x.wrapping_add(u64::from(a as u32) * u64::from(y as u32));
            }
        }
        sum.iter_mut().for_each(|x| *x = self.project(x));
        sum
    }
}

impl Euclidean for Word {
    #[inline]
    fn div_rem(&self, a: &u64, b: &u64) -> (u64, u64) {
        if a < b { (0, *a) } else { (a / b, a % b) }
    }

    fn bezout(&self, a: &u64, b: &u64) -> (u64, u64, u64) {
        let (g, s, t) = bezout_words(*a as i64, *b as i64);
        (g as u64, self.residue(&Int::Small(s)), self.residue(&Int::Small(t)))
    }
}

impl FiniteRing for Word {
    #[inline]
    fn element(&self, number: u64) -> u64 {
        number
    }

    fn random(&self, random: &mut Random) -> u64 {
        self.residue(&random.below(&self.size()))
    }

    fn size(&self) -> Int {
        self.m.into()
    }
}

impl LocalRing for Word {
    #[inline]
    fn project(&self, a: &u64) -> u64 {
        self.settle(a.wrapping_sub(self.estimate_quotient(*a).wrapping_mul(self.m)))
    }

    #[inline]
    fn divide_by_modulus(&self, a: &u64) -> u64 {
        let q = self.estimate_quotient(*a);
        q.wrapping_add(u64::from(q.wrapping_mul(self.m) != *a))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Big;
    use crate::arith::Residues;

    #[test]
    fn words_agree_with_integers_at_every_boundary() {
        let mut random = Random::new(1);
        for m in
            [2, 3, 1 << 28, (1 << 28) + 1, (1 << 32) - 1, 1 << 32, (1 << 32) + 1, 1 << 62, (1u64 << 63) - 1]
        {
            let word = Word::new(&Int::from(m).into());
            let big = Big::new(&Int::from(m).into());
            let mut values = vec![m - 1; 256];
            for _ in 0..3 {
                let rows: Vec<[u64; 1]> = values.iter().map(|&a| [a]).collect();
                let exact: Int = values.iter().map(|&a| Int::from(a).pow(2)).sum();
                assert_eq!(word.combine(1, &values, &rows), [word.residue(&exact)]);
                for v in values.windows(3) {
                    let w = word.lift_all(v);
                    assert_eq!(
                        word.lift(&word.mul_sub(&v[0], &v[1], &v[2])),
                        (&w[0] - &w[1] * &w[2]) % big.modulus()
                    );
                    assert_eq!(
                        word.lift(&word.mul_add(&v[0], &v[1], &v[2])),
                        big.mul_add(&w[0], &w[1], &w[2])
                    );
                    assert_eq!(word.lift(&word.sub(&v[0], &v[1])), big.sub(&w[0], &w[1]));
                    assert_eq!(word.inverse(&v[0]).map(|inverse| word.lift(&inverse)), big.inverse(&w[0]));
                    let multiple = random.word() / m;
                    assert_eq!(word.divide_by_modulus(&(multiple * m)), multiple);
                }
                values.fill_with(|| word.random(&mut random));
            }
        }
    }
}
