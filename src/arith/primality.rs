//! Probable primes.

use super::Int;
use crate::control::Deadline;
use crate::error::{Limit, Result};
use num_prime::{PrimalityTestConfig, nt_funcs};
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// Beyond this size even a primality test takes too long.
pub const TESTABLE_BITS: u64 = 1 << 13;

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
pub fn is_probable_prime_by(n: &Int, deadline: &Deadline) -> Option<bool> {
    let passed = || PASSED.lock().unwrap_or_else(PoisonError::into_inner);
    if n.bits() <= QUICK_BITS {
        return Some(is_probable_prime(n));
    }
    if passed().contains(n) {
        return Some(true);
    }
    if deadline.time.is_some() {
        // The test cannot be interrupted, but it costs about as much as four of Fermat's, which can.
        let start = Instant::now();
        if !power_by(&2.into(), &(n - Int::ONE), n, deadline)?.is_one() {
            return Some(false);
        }
        (4 * start.elapsed() < deadline.left()).then_some(())?;
    }
    let verdict = is_probable_prime(n);
    if verdict && passed().len() < 64 {
        passed().insert(n.clone());
    }
    Some(verdict)
}

/// `base^exponent` modulo `n`, unless the `deadline` passes first.
pub fn power_by(base: &Int, exponent: &Int, n: &Int, deadline: &Deadline) -> Option<Int> {
    if n.bits() <= QUICK_BITS {
        return Some(base.big().modpow(&exponent.big(), &n.big()).into());
    }
    (0..exponent.bits()).rev().try_fold(Int::ONE, |power, i| {
        let square = &power * &power % n;
        (!deadline.is_past()).then(|| if exponent.bit(i) { square * base % n } else { square })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[test]
    fn a_large_test_heeds_its_deadline() {
        let mersenne = |k| Int::from(2).pow(k) - Int::ONE;
        let later = &Deadline::after(Duration::from_secs(1000));
        assert_eq!(is_probable_prime_by(&mersenne(1279), &Deadline::after(Duration::ZERO)), None);
        assert_eq!(is_probable_prime_by(&mersenne(1279), later), Some(true));
        assert_eq!(is_probable_prime_by(&mersenne(1279), &Deadline::after(Duration::ZERO)), Some(true));
        // It passes Fermat's test to the base 2.
        assert_eq!(is_probable_prime_by(&mersenne(1277), later), Some(false));
        assert_eq!(is_probable_prime_by(&(mersenne(1279) + Int::from(2)), later), Some(false));
    }
}
