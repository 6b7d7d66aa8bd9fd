//! The factors of G = (O/𝔣)^× at the blocks, and their subgroups.

use super::spared::Powers;
use crate::arith::abelian::Abelian;
use crate::arith::{Hermite, Int, Scalar};
use crate::classes::gp::ResidueGroup;
use crate::order::Lattice;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

/// The factor of G at one block.
pub struct Group {
    /// Its part at the primes that are not spared.
    pub residues: ResidueGroup,
    /// The units of O at each spared prime.
    pub(super) powers: Vec<Powers>,
    pub(super) least_ring: Hermite<Scalar>,
    pub(super) known: Mutex<FxHashMap<Hermite<Scalar>, Arc<Subgroup>>>,
}

/// The units of one local ring S in its factor of G.
pub struct Subgroup {
    /// The quotient by them, without its parts at the spared primes.
    pub quotient: Abelian,
    /// The size of the whole quotient.
    pub(super) index: Int,
    /// The dual of the lattice of exponents for which a unit of O lies in S. One more coordinate stands for the spared primes.
    pub(super) characters: Lattice,
}
