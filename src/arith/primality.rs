//! Probable primes, and proofs that they are prime.

use super::factor::{Factors, factor};
use super::{Big, Int, Residues, Ring};
use num_prime::{PrimalityTestConfig, nt_funcs};
use std::collections::BTreeMap;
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
    let (mut part, mut witnesses) = (Int::ONE, Vec::new());
    for (q, exponent) in factor(&order, &cyclotomic_hints(n), deadline, enough).primes {
        if prove(&q, deadline, proofs) {
            let Some(base) = pocklington_base(n, &q) else { return false };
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

fn pocklington_base(n: &Int, q: &Int) -> Option<Int> {
    let (ring, cofactor) = (Big::new(n), (n - Int::ONE) / q);
    (2..1000).map(Int::from).find(|a| {
        let power = Int::from(a.big().modpow(&cofactor.big(), &n.big()));
        (&power - Int::ONE).gcd(n).is_one() && ring.pow(&power, q).is_one()
    })
}

/// The algebraic factors of n − 1 when n = 2^k − 1, the commonest large primes in examples.
fn cyclotomic_hints(n: &Int) -> Vec<Int> {
    let (k, odd) = (n + Int::ONE).split_power(&2.into());
    let divisors = (1..k).filter(|d| odd.is_one() && (k - 1) % d == 0);
    divisors.map(|d| Int::from(2).pow(d) - Int::ONE).collect()
}
