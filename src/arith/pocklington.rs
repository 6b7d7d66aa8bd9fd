//! Proofs that probable primes are prime.

use super::Int;
use super::factor::{Factors, factor};
use super::primality::power_by;
use crate::control::Deadline;
use std::collections::BTreeMap;

/// For each proved prime N above 2⁶⁴, pairs (q, a) of a proved prime q dividing N − 1 and a base a
/// with a^(N−1) ≡ 1 and gcd(a^((N−1)/q) − 1, N) = 1.
pub type Proofs = BTreeMap<Int, Vec<(Int, Int)>>;

/// Tries to prove the probable prime `n` prime, adding what that takes to `proofs`.
///
/// Pocklington: every prime factor of n is 1 modulo the part F of n − 1 that the q make up.
pub fn prove(n: &Int, deadline: &Deadline, proofs: &mut Proofs) -> bool {
    if n.to_u64().is_some() || proofs.contains_key(n) {
        return true;
    }
    let order = n - Int::ONE;
    let enough = |found: &Factors| suffices(n, &found.primes.iter().map(|(q, &e)| q.pow(e)).product());
    let found = factor(&order, &cyclotomic_hints(n), deadline, enough);
    if !enough(&found) {
        return false;
    }
    let mut part = Int::ONE;
    let mut witnesses = Vec::new();
    for (q, exponent) in found.primes {
        if prove(&q, deadline, proofs) {
            let Some(base) = pocklington_base(n, &q, deadline) else { return false };
            part = part * q.pow(exponent);
            witnesses.push((q, base));
        }
        if suffices(n, &part) {
            proofs.insert(n.clone(), witnesses);
            return true;
        }
    }
    false
}

/// Whether n is prime, given that its prime factors are 1 modulo `f`: by size if f² > n, and by the
/// criterion of Brillhart, Lehmer and Selfridge if f³ > n.
fn suffices(n: &Int, f: &Int) -> bool {
    let (c2, c1) = (n / f).div_rem(f);
    let discriminant = &c1 * &c1 - Int::from(4) * &c2;
    c2.is_zero() || (c2 < *f && (discriminant.is_negative() || discriminant.root(2).pow(2) != discriminant))
}

fn pocklington_base(n: &Int, q: &Int, deadline: &Deadline) -> Option<Int> {
    let cofactor = (n - Int::ONE) / q;
    for a in (2..1000).map(Int::from) {
        let power = power_by(&a, &cofactor, n, deadline)?;
        if (&power - Int::ONE).gcd(n).is_one() && power_by(&power, q, n, deadline)?.is_one() {
            return Some(a);
        }
    }
    None
}

/// The algebraic factors of n − 1 when n = 2^k − 1, the commonest large primes in examples.
fn cyclotomic_hints(n: &Int) -> Vec<Int> {
    let (k, odd) = (n + Int::ONE).split_power(&2.into());
    let divisors = (1..k).filter(|d| odd.is_one() && (k - 1) % d == 0);
    divisors.map(|d| Int::from(2).pow(d) - Int::ONE).collect()
}
