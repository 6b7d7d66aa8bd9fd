//! The groups of units modulo an ideal of O, and logarithms in them.

use super::fields::Fields;
use crate::arith::abelian::Exponents;
use crate::arith::matrix::Matrix;
use crate::arith::{Hermite, Int, Scalar};
use crate::control::Control;
use crate::error::Result;

/// The group (O/𝔞)^× for one ideal 𝔞, as a product of cyclic groups.
pub struct ResidueGroup {
    pub orders: Vec<Scalar>,
    pub generators: Matrix,
    /// The logarithms of the units.
    pub units: Vec<Exponents>,
}

impl Fields {
    /// Sets up the group (O/𝔞)^× for the next `modulus` 𝔞, without its parts at some `spared` primes. The groups are numbered
    /// from 0. The `primes` help to factor its size.
    pub fn residue_group(
        &self,
        modulus: &Hermite<Scalar>,
        primes: &[Int],
        spared: &[Int],
        control: &Control,
    ) -> Result<ResidueGroup> {
        let [orders, generators, units]: [Matrix; 3] =
            self.session().set_up("residue_group", &[modulus, &primes, &spared], control)?;
        Ok(ResidueGroup { orders: orders.concat(), generators, units })
    }

    /// The logarithms of some `elements` in the residue group with this `number`.
    pub fn logarithms(&self, number: usize, elements: &Matrix, control: &Control) -> Result<Vec<Exponents>> {
        self.call("logarithms", &[&(number + 1), elements], control)
    }

    /// The logarithms of some `elements` in all residue groups.
    pub fn all_logarithms(&self, elements: &Matrix, control: &Control) -> Result<Vec<Exponents>> {
        self.call("all_logarithms", &[elements], control)
    }

    /// For each of the `divisors` w, the logarithm of `x`/w in the residue group with its entry of the `numbers`.
    pub fn quotient_logarithms(
        &self,
        x: &Vec<Scalar>,
        numbers: &Vec<usize>,
        divisors: &Matrix,
        control: &Control,
    ) -> Result<Vec<Exponents>> {
        self.call("quotient_logarithms", &[x, numbers, divisors], control)
    }

    /// The roots of unity among the units, and then elements that are congruent to the others modulo the radical of a `modulus`.
    pub fn unit_residues(&self, modulus: &Hermite<Scalar>, control: &Control) -> Result<Matrix> {
        self.call("unit_residues", &[modulus], control)
    }
}
