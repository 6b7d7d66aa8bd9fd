//! Primes and factors of one machine word.

use crate::sort;
use num_integer::Integer;
use std::sync::LazyLock;

/// Trial division stops here.
pub const TRIAL_BOUND: u64 = 1 << 12;
pub static SMALL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| primes_below(TRIAL_BOUND));

/// No composite below 2⁶⁴ is a strong probable prime to all these bases (Jim Sinclair).
const BASES: [u64; 7] = [2, 325, 9375, 28178, 450775, 9780504, 1795265022];

/// By the sieve of Eratosthenes.
pub fn primes_below(bound: u64) -> Vec<u64> {
    let mut is_composite = vec![false; bound as usize];
    let mut primes = Vec::new();
    for n in 2..bound {
        if !is_composite[n as usize] {
            primes.push(n);
            (n * n..bound).step_by(n as usize).for_each(|multiple| is_composite[multiple as usize] = true);
        }
    }
    primes
}

/// The residues modulo an odd n in Montgomery's form: x stands for x/2⁶⁴.
struct Montgomery {
    n: u64,
    /// That of n, modulo 2⁶⁴.
    inverse: u64,
}

impl Montgomery {
    fn new(n: u64) -> Montgomery {
        // Each step of Newton's doubles the number of right bits, which is 3 at first.
        let inverse = (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))));
        Montgomery { n, inverse }
    }

    fn residue(&self, a: u64) -> u64 {
        ((u128::from(a) << 64) % u128::from(self.n)) as u64
    }

    fn sub(&self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { self.n - (b - a) }
    }

    /// Subtracts from the product the multiple of n that has the same low word.
    fn mul(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.n);
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    fn is_strong_probable_prime(&self, base: u64) -> bool {
        let one = self.residue(1);
        let base = self.residue(base);
        let twos = (self.n - 1).trailing_zeros();
        let odd = (self.n - 1) >> twos;
        let mut power = base;
        for bit in (0..odd.ilog2()).rev() {
            power = self.mul(power, power);
            if odd >> bit & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        let mut squares = std::iter::successors(Some(power), |&x| Some(self.mul(x, x))).take(twos as usize);
        base == 0 || power == one || squares.any(|x| x == self.n - one)
    }

    /// A divisor above 1, by Pollard's rho method on x ↦ x² − `constant`. It may be n itself.
    fn rho(&self, constant: u64) -> u64 {
        const BATCH: u64 = 64;
        let step = |x: u64| self.sub(self.mul(x, x), constant);
        let mut tortoise = 0;
        let mut hare = 0;
        for round in 1u64.. {
            let start = hare;
            let mut product = 1;
            for _ in 0..BATCH {
                hare = step(hare);
                product = self.mul(product, hare.abs_diff(tortoise));
            }
            if product.gcd(&self.n) > 1 {
                let again = std::iter::successors(Some(step(start)), |&x| Some(step(x)));
                return again.map(|x| x.abs_diff(tortoise).gcd(&self.n)).find(|&d| d > 1).unwrap_or(self.n);
            }
            if round.is_power_of_two() {
                tortoise = hare;
            }
        }
        unreachable!("the sequence is periodic")
    }
}

pub fn is_prime(n: u64) -> bool {
    if n < TRIAL_BOUND || n.is_even() {
        return SMALL_PRIMES.binary_search(&n).is_ok();
    }
    let residues = Montgomery::new(n);
    BASES.iter().all(|&base| residues.is_strong_probable_prime(base))
}

/// The distinct prime factors of `n` ≥ 1, ascending.
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    // Beyond these few, the rho method is quicker than division.
    for &p in &SMALL_PRIMES[..64] {
        if n.is_multiple_of(p) {
            primes.push(p);
        }
        while n.is_multiple_of(p) {
            n /= p;
        }
    }
    let mut pending = vec![n];
    while let Some(part) = pending.pop() {
        if is_prime(part) {
            primes.push(part);
        } else if part > 1 {
            let divisor = proper_divisor(part);
            pending.extend([divisor, part / divisor]);
        }
    }
    sort::ascending(&mut primes);
    primes.dedup();
    primes
}

/// That of an odd composite.
fn proper_divisor(n: u64) -> u64 {
    if n.isqrt().pow(2) == n {
        return n.isqrt();
    }
    let residues = Montgomery::new(n);
    (1..n).map(|constant| residues.rho(constant)).find(|&d| d < n).expect("some sequence parts the factors")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    #[test]
    fn the_test_agrees_with_the_sieve_and_sees_through_pseudoprimes() {
        assert_eq!(Vec::from_iter((0..500_000).filter(|&n| is_prime(n))), primes_below(500_000));
        // The least strong pseudoprimes to the first 4, 7 and 9 prime bases (Jaeschke; Jiang and Deng).
        assert!(![3215031751, 341550071728321, 3825123056546413051].into_iter().any(is_prime));
        assert_eq!((u64::MAX - 100..=u64::MAX).rfind(|&n| is_prime(n)), Some(u64::MAX - 58));
    }

    #[test]
    fn the_factors_are_primes_that_leave_nothing_over() {
        let mut random = Random::new(1);
        let drawn = (0..2000).map(|i| (random.word() >> (i % 50)).max(1));
        let powers = [313u64.pow(7), 65537u64.pow(3), 65579 * 66431, 4294967291u64.pow(2), u64::MAX];
        for n in drawn.chain(powers).chain(97_000..120_000) {
            let mut rest = n;
            for p in prime_factors(n) {
                assert!(is_prime(p) && rest.is_multiple_of(p), "{n}");
                while rest.is_multiple_of(p) {
                    rest /= p;
                }
            }
            assert_eq!(rest, 1, "{n}");
        }
    }
}
