//! Writes a poset down with the witnesses that `overorders-verify` needs.
//!
//! Witnesses are chosen here, from the sorted orders and with fixed seeds, so the bytes do not depend on
//! the engine. `docs/certificate.md` is the specification.

mod closure;
mod convert;
mod sections;
mod statement;

pub use statement::{constants, statement};

use crate::arith::BaseRing;
use crate::control::Control;
use crate::error::Result;
use crate::order::local::Interval;
use crate::poset::Poset;
use convert::{integer, scalar};
use overorders_verify::format::{Certificate, Pocklington, PrimePower};

/// The certificate of a complete poset. A `compact` one leaves the closure proofs to the verifier.
pub fn certify<B: BaseRing>(poset: &Poset<B>, compact: bool, control: &Control) -> Result<Certificate> {
    let plan = &poset.plan;
    let factorisation = match plan.question.primes {
        Some(_) => plan.factorisation.clone(),
        None => plan.factorisation.with_simple_primes(control)?,
    };
    let factors = poset.factors();
    let constants = constants(&plan.question);
    let section = |interval: &Interval<B>| {
        let own: Vec<_> = factors.iter().filter(|factor| std::ptr::eq(factor.interval, interval)).collect();
        sections::section(&poset.plan, interval, &own, compact, control)
    };
    let powers = factorisation.primes.iter().map(|(p, &exponent)| PrimePower { prime: scalar(p), exponent });
    let proofs = factorisation.proofs.iter().map(|(p, bases)| Pocklington {
        prime: integer(p),
        bases: bases.iter().map(|(q, a)| (integer(q), integer(a))).collect(),
    });
    Ok(Certificate {
        format: Certificate::FORMAT.into(),
        version: if constants.is_some() { 2 } else { Certificate::VERSION },
        constants,
        statement: statement(&poset.plan.question, &poset.selection.count()),
        factorisation: powers.collect(),
        cofactor: scalar(&factorisation.cofactor),
        primality: proofs.collect(),
        sections: poset.plan.intervals.iter().map(section).collect::<Result<_>>()?,
    })
}
