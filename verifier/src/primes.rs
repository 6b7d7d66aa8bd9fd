//! Section 4: the factorisation, and the proofs that its primes are prime.

use crate::error::{Check, Error, Place, Result, require};
use crate::format::{Certificate, Pocklington};
use crate::statement::Problem;
use crate::work::{Work, bits};
use dashu_int::IBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{DivRem, Gcd, SquareRoot, UnsignedAbs};
use std::collections::BTreeSet;

/// No composite below 2⁶⁴ is a strong probable prime to all of these bases (Sorenson and Webster).
const BASES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Returns the primes that need a section, and the assumptions.
pub fn check(certificate: &Certificate, problem: &Problem, work: &Work) -> Result<(Vec<IBig>, Vec<String>)> {
    let mut proved = BTreeSet::new();
    for proof in &certificate.primality {
        check_proof(proof, &proved, work).at(|| format!("the primality proof of {}", proof.prime.0))?;
        proved.insert(&proof.prime.0);
    }
    let primes = certificate.factorisation.iter().map(|power| &power.prime);
    require(primes.clone().is_sorted_by(|a, b| a.0 < b.0), Check::Ascending)?;
    let (mut needed, mut assumptions, mut rest) = (Vec::new(), Vec::new(), problem.size.clone());
    for power in &certificate.factorisation {
        let (p, exponent) = (&power.prime.0, power.exponent);
        if !is_proved(p, &proved, work).at(|| p.to_string())? {
            assumptions.push(format!("the probable prime {p} is prime"));
        }
        work.spend(bits([&rest]) / 64 + 1, bits([&rest]).min(1 << 16))?;
        require(remove_factor(&mut rest, p) == exponent, Check::Factorisation)
            .at(|| format!("the exponent of {p}"))?;
        if exponent >= if problem.top.is_some() { 1 } else { 2 } {
            needed.push(p.clone());
        }
    }
    require(rest == certificate.cofactor.0, Check::Factorisation).at(|| "the cofactor".into())?;
    if let Some(chosen) = &problem.statement.primes {
        require(primes.eq(chosen), Check::Factorisation).at(|| "the primes of the query".into())?;
    } else if !rest.is_one() {
        let plausible = (2..1000u16).all(|d| !(&rest % IBig::from(d)).is_zero()) && !is_square(&rest);
        require(problem.top.is_none() && plausible, Check::Cofactor)?;
        assumptions.push(format!("the unfactored part {rest} of the discriminant is squarefree"));
    }
    Ok((needed, assumptions))
}

/// Divides `n ≠ 0` by `p > 1` as often as possible, and returns how often.
pub fn remove_factor(n: &mut IBig, p: &IBig) -> usize {
    let (quotient, remainder) = (&*n).div_rem(p);
    if !remainder.is_zero() {
        return 0;
    }
    *n = quotient;
    let exponent = 1 + 2 * remove_factor(n, &p.pow(2));
    let once_more = (&*n % p).is_zero();
    if once_more {
        *n /= p;
    }
    exponent + usize::from(once_more)
}

fn is_square(n: &IBig) -> bool {
    *n >= IBig::ZERO && n.sqrt().pow(2) == n.unsigned_abs()
}

/// Whether `n` is known to be prime. Rejects an `n` that is seen not to be.
fn is_proved(n: &IBig, proved: &BTreeSet<&IBig>, work: &Work) -> Result<bool> {
    if bits([n]) > 8192 {
        return Err(Error::Limit("a prime exceeds the limit of 8,192 bits"));
    }
    require(*n > IBig::ONE, Check::Composite)?;
    let (mut odd, minus_one) = (n - IBig::ONE, n - IBig::ONE);
    let twos = remove_factor(&mut odd, &2.into());
    for base in BASES.map(IBig::from).iter().filter(|&base| base < n) {
        let x = power(base, &odd, n, work)?;
        let mut squares = std::iter::successors(Some(x.clone()), |x| Some(x.pow(2) % n)).take(twos);
        require(x.is_one() || squares.any(|x| x == minus_one), Check::Composite)?;
    }
    Ok(bits([n]) <= 64 || proved.contains(n))
}

/// Pocklington: every prime factor of n is 1 modulo F. So n is prime if F² > n; and if F³ > n it is
/// prime unless its digits in base F factor as a quadratic (Brillhart, Lehmer and Selfridge).
fn check_proof(proof: &Pocklington, proved: &BTreeSet<&IBig>, work: &Work) -> Result<()> {
    let n = &proof.prime.0;
    is_proved(n, proved, work)?;
    let (order, mut rest) = (n - IBig::ONE, n - IBig::ONE);
    for (q, a) in proof.bases.iter().map(|(q, a)| (&q.0, &a.0)) {
        require(is_proved(q, proved, work)? && remove_factor(&mut rest, q) > 0, Check::Pocklington)?;
        let x = power(a, &(&order / q), n, work)?;
        require(power(&x, q, n, work)?.is_one() && (x - IBig::ONE).gcd(n).is_one(), Check::Pocklington)?;
    }
    let f = &order / &rest;
    let (c2, c1) = rest.div_rem(&f);
    require(c2.is_zero() || (c2 < f && !is_square(&(c1.pow(2) - IBig::from(4) * &c2))), Check::ProofSize)
}

/// `base^exponent` modulo `n > 1`, for an exponent that is not negative.
fn power(base: &IBig, exponent: &IBig, n: &IBig, work: &Work) -> Result<IBig> {
    work.spend(4 * bits([n]), bits([n]))?;
    let ring = ConstDivisor::new(n.unsigned_abs());
    Ok(ring.reduce(base.clone()).pow(&exponent.unsigned_abs()).residue().into())
}
