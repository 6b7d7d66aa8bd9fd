//! Section 4: the tests and proofs that an integer is prime.

use crate::error::{Check, Error, Place, Result, require};
use crate::format::Pocklington;
use crate::integers::{Int, Integers, is_square};
use crate::ring::remove_factor;
use crate::work::Work;
use dashu_int::IBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use std::collections::BTreeSet;

/// No composite below 2⁶⁴ is a strong probable prime to all of these bases (Sorenson and Webster).
const BASES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The primes that a certificate has proofs for.
pub struct Proved<'a>(BTreeSet<&'a IBig>);

impl<'a> Proved<'a> {
    /// Checks the `proofs`, each of which may rest on the earlier ones.
    pub fn new(proofs: &'a [Pocklington], work: Work<Integers>) -> Result<Self> {
        let mut proved = Proved(BTreeSet::new());
        for proof in proofs {
            proved.check(proof, work).at(|| format!("the primality proof of {}", proof.prime.0))?;
            proved.0.insert(&proof.prime.0);
        }
        Ok(proved)
    }

    /// Whether `n` is known to be prime. Rejects an `n` that is seen not to be.
    pub fn covers(&self, n: &IBig, work: Work<Integers>) -> Result<bool> {
        if n.bit_len() > 8192 {
            return Err(Error::Limit("a prime exceeds the limit of 8,192 bits"));
        }
        require(*n > IBig::ONE, Check::Composite)?;
        let minus_one = n - IBig::ONE;
        let twos = minus_one.trailing_zeros().unwrap_or(0);
        let odd = &minus_one >> twos;
        for base in BASES.map(IBig::from).iter().filter(|&base| base < n) {
            let x = power(base, &odd, n, work)?;
            let mut squares = std::iter::successors(Some(x.clone()), |x| Some(x.pow(2) % n)).take(twos);
            require(x.is_one() || squares.any(|x| x == minus_one), Check::Composite)?;
        }
        Ok(n.bit_len() <= 64 || self.0.contains(n))
    }

    /// Pocklington: every prime factor of n is 1 modulo F. So n is prime if F² > n; and if F³ > n it is
    /// prime unless its digits in base F factor as a quadratic (Brillhart, Lehmer and Selfridge).
    fn check(&self, proof: &Pocklington, work: Work<Integers>) -> Result<()> {
        let n = &proof.prime.0;
        self.covers(n, work)?;
        let order = n - IBig::ONE;
        let mut rest = Int::from(order.clone());
        for (q, a) in proof.bases.iter().map(|(q, a)| (&q.0, &a.0)) {
            require(
                self.covers(q, work)? && remove_factor(Integers, &mut rest, &q.clone().into()) > 0,
                Check::Pocklington,
            )?;
            let x = power(a, &(&order / q), n, work)?;
            require(power(&x, q, n, work)?.is_one() && (x - IBig::ONE).gcd(n).is_one(), Check::Pocklington)?;
        }
        let rest = rest.into_long();
        let f = &order / &rest;
        let (c2, c1) = rest.div_rem(&f);
        require(c2.is_zero() || (c2 < f && !is_square(&(c1.pow(2) - IBig::from(4) * &c2))), Check::ProofSize)
    }
}

/// How a verdict says that it takes `p` for a prime.
pub fn assumption(p: &str) -> String {
    format!("the probable prime {p} is prime")
}

/// `base^exponent` modulo `n > 1`, for an exponent that is not negative.
fn power(base: &IBig, exponent: &IBig, n: &IBig, work: Work<Integers>) -> Result<IBig> {
    work.spend(4 * n.bit_len(), n.bit_len())?;
    let ring = ConstDivisor::new(n.unsigned_abs());
    Ok(ring.reduce(base.clone()).pow(&exponent.unsigned_abs()).residue().into())
}
