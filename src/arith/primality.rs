//! Probable primes, and proofs that they are prime.

use super::Int;
use super::factor::{Factors, TESTABLE_BITS, factor};
use crate::error::{Limit, Result};
use num_prime::{PrimalityTestConfig, nt_funcs};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// Exact below 2⁶⁴, and the Baillie-PSW test above.
pub fn is_probable_prime(n: &Int) -> bool {
    match n.to_u64() {
        Some(word) => nt_funcs::is_prime64(word),
        None => {
            !n.is_negative()
                && nt_funcs::is_prime(n.big().magnitude(), Some(PrimalityTestConfig::bpsw())).probably()
        }
    }
}

/// `(p, k)` with `q` = p^k for a probable prime p, if there are such.
pub fn prime_power(q: &Int) -> Result<Option<(Int, usize)>> {
    if q.bits() > TESTABLE_BITS {
        return Err(Limit::Input(format!("q exceeds the limit of {TESTABLE_BITS} bits")).into());
    }
    let roots = (1..=q.bits() as usize).rev().filter(|_| !q.is_negative()).map(|k| (q.root(k as u32), k));
    Ok(roots.into_iter().find(|(p, k)| p.pow(*k) == *q).filter(|(p, _)| is_probable_prime(p)))
}

/// A power modulo a number of this size takes milliseconds, so it is computed whatever the deadline.
const QUICK_BITS: u64 = 1024;

/// Some large numbers that have passed the test. One given by the user is met again while factoring.
static PASSED: Mutex<BTreeSet<Int>> = Mutex::new(BTreeSet::new());

/// `is_probable_prime`, unless it cannot be told by the `deadline`.
pub fn is_probable_prime_by(n: &Int, deadline: Option<Instant>) -> Option<bool> {
    let passed = || PASSED.lock().unwrap_or_else(PoisonError::into_inner);
    if n.bits() <= QUICK_BITS {
        return Some(is_probable_prime(n));
    }
    if passed().contains(n) {
        return Some(true);
    }
    if let Some(deadline) = deadline {
        // The test cannot be interrupted, but it costs about as much as four of Fermat's, which can.
        let start = Instant::now();
        if !power_by(&2.into(), &(n - Int::ONE), n, deadline)?.is_one() {
            return Some(false);
        }
        (Instant::now() + 4 * start.elapsed() < deadline).then_some(())?;
    }
    let verdict = is_probable_prime(n);
    if verdict && passed().len() < 64 {
        passed().insert(n.clone());
    }
    Some(verdict)
}

/// `base^exponent` modulo `n`, unless the `deadline` passes first.
fn power_by(base: &Int, exponent: &Int, n: &Int, deadline: Instant) -> Option<Int> {
    if n.bits() <= QUICK_BITS {
        return Some(base.big().modpow(&exponent.big(), &n.big()).into());
    }
    (0..exponent.bits()).rev().try_fold(Int::ONE, |power, i| {
        let square = &power * &power % n;
        (Instant::now() < deadline).then(|| if exponent.bit(i) { square * base % n } else { square })
    })
}

/// For each proved prime N above 2⁶⁴, pairs (q, a) of a proved prime q dividing N − 1 and a base a
/// with a^(N−1) ≡ 1 and gcd(a^((N−1)/q) − 1, N) = 1.
pub type Proofs = BTreeMap<Int, Vec<(Int, Int)>>;

/// Tries to prove the probable prime `n` prime, adding what that takes to `proofs`.
///
/// Pocklington: every prime factor of n is 1 modulo the part F of n − 1 that the q make up.
pub fn prove(n: &Int, deadline: Instant, proofs: &mut Proofs) -> bool {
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

fn pocklington_base(n: &Int, q: &Int, deadline: Instant) -> Option<Int> {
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[test]
    fn a_large_test_heeds_its_deadline() {
        let mersenne = |k| Int::from(2).pow(k) - Int::ONE;
        let later = Some(Instant::now() + Duration::from_secs(1000));
        assert_eq!(is_probable_prime_by(&mersenne(1279), Some(Instant::now())), None);
        assert_eq!(is_probable_prime_by(&mersenne(1279), later), Some(true));
        assert_eq!(is_probable_prime_by(&mersenne(1279), Some(Instant::now())), Some(true));
        // It passes Fermat's test to the base 2.
        assert_eq!(is_probable_prime_by(&mersenne(1277), later), Some(false));
        assert_eq!(is_probable_prime_by(&(mersenne(1279) + Int::from(2)), later), Some(false));
    }
}
