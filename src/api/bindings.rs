//! What the Python package needs beyond the public API. None of it is promised to other programs.

use super::{Basis, Certificate, Count, Monitor, Order, Poset, Query};
use crate::control::Allowance;
use crate::error::{Error, Result};
use num_bigint::{BigInt, BigUint};
use overorders_verify::format;
use std::sync::Arc;

/// An element of F_q(t) in lowest terms: its text, and the codes of its numerator and its denominator.
pub type Entry = (String, BigInt, BigInt);

fn watched(allowance: &Allowance, monitor: &Monitor) -> Arc<Allowance> {
    Arc::new(Allowance { signals: monitor.signals.clone(), ..allowance.clone() })
}

#[doc(hidden)]
impl Query {
    /// Takes the algebra alone from the text, and in it the order with this `basis`.
    pub fn with_basis(self, basis: Basis) -> Query {
        Query { basis: Some(basis), ..self }
    }
}

#[doc(hidden)]
impl Poset {
    /// The same poset under another `monitor`.
    pub fn watched_by(&self, monitor: &Monitor) -> Poset {
        Poset(self.0.clone(), watched(&self.1, monitor))
    }
}

#[doc(hidden)]
impl Order {
    /// The same order under another `monitor`.
    pub fn watched_by(&self, monitor: &Monitor) -> Order {
        Order(self.0.clone(), watched(&self.1, monitor))
    }

    /// A text that two algebras share exactly if they have the same ground field and the same structure constants.
    pub fn structure(&self) -> String {
        self.0.structure()
    }

    /// The dimension of the algebra over the field after `over`, or else over the ground field.
    pub fn rank(&self) -> usize {
        self.0.rank()
    }

    /// The entries of a `basis` of a lattice in its algebra.
    pub fn entries(&self, basis: &Basis) -> Result<Vec<Vec<Entry>>> {
        self.0.entries(basis)
    }
}

#[doc(hidden)]
impl Certificate {
    /// The certificate with these `bytes`, whose count has this `value`. Neither is checked.
    pub fn restore(bytes: &[u8], value: BigUint) -> Result<Certificate> {
        let data = format::Certificate::decode(bytes).map_err(|error| Error::Usage(error.to_string()))?;
        Ok(Certificate::new(data, Count { value, assumptions: Vec::new() }))
    }
}
