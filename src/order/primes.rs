//! The primes at which an order can change, and what is assumed about them.

use crate::arith::Int;
use crate::arith::factor::{TESTABLE_BITS, factor};
use crate::arith::primality::{Proofs, is_probable_prime_by, prove};
use crate::control::Control;
use crate::error::{Error, Limit, Result};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// A statement that a result depends on, and that was not proved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Assumption {
    /// This part of a discriminant was not factored in time.
    #[error("the unfactored part {0} of the discriminant is squarefree")]
    Squarefree(BigInt),
    /// This number passes the Baillie-PSW test, but no proof was found in time.
    #[error("the probable prime {0} is prime")]
    Prime(BigInt),
}

/// A positive integer as a product of prime powers and a cofactor prime to them.
#[derive(Clone, Debug)]
pub struct Factorisation {
    pub primes: BTreeMap<Int, usize>,
    pub cofactor: Int,
    pub proofs: Proofs,
    pub assumptions: Vec<Assumption>,
}

impl Factorisation {
    /// Factors a discriminant. What is left is assumed squarefree, unless it is seen not to be.
    pub fn of_discriminant(n: &Int, hints: &[Int], control: &Control) -> Result<Self> {
        let found = control.factoring(|deadline| factor(&n.abs(), hints, deadline, |_| false));
        if let Some((part, _)) = found.unfactored.iter().find(|(_, exponent)| *exponent > 1) {
            return Err(Limit::Factoring(part.to_big()).into());
        }
        let mut result = Self::proved(n, found.primes, control);
        if !result.cofactor.is_one() {
            result.assumptions.insert(0, Assumption::Squarefree(result.cofactor.to_big()));
        }
        Ok(result)
    }

    /// Factors `n` completely.
    pub fn complete(n: &Int, hints: &[Int], control: &Control) -> Result<Self> {
        let found = control.factoring(|deadline| factor(n, hints, deadline, |_| false));
        match found.unfactored.first() {
            Some((part, _)) => Err(Limit::Factoring(part.to_big()).into()),
            None => Ok(Self::proved(n, found.primes, control)),
        }
    }

    /// The exponents of the given primes alone.
    pub fn at(n: &Int, primes: &[Int], control: &Control) -> Result<Self> {
        check_primes(primes, control)?;
        Ok(Self::proved(n, primes.iter().map(|p| (p.clone(), n.valuation(p))).collect(), control))
    }

    fn proved(n: &Int, primes: BTreeMap<Int, usize>, control: &Control) -> Self {
        let mut proofs = Proofs::new();
        let unproved =
            primes.keys().filter(|p| !control.factoring(|deadline| prove(p, deadline, &mut proofs)));
        let assumptions = unproved.map(|p| Assumption::Prime(p.to_big())).collect();
        let cofactor = n.abs() / primes.iter().map(|(p, &e)| p.pow(e)).product::<Int>();
        Factorisation { primes, cofactor, proofs, assumptions }
    }

    /// The primes whose exponent is at least `least`.
    pub fn primes_with_exponent(&self, least: usize) -> Vec<Int> {
        self.primes.iter().filter(|(_, e)| **e >= least).map(|(p, _)| p.clone()).collect()
    }
}

/// Refuses a list in which a number is not prime.
pub fn check_primes(primes: &[Int], control: &Control) -> Result<()> {
    for p in primes {
        if p.bits() > TESTABLE_BITS {
            return Err(Limit::Input(format!("a prime exceeds the limit of {TESTABLE_BITS} bits")).into());
        }
        if !is_probable_prime_by(p, control.deadline()).ok_or_else(|| control.out_of_time())? {
            return Err(Error::Usage(format!("{p} is not prime")));
        }
    }
    Ok(())
}
