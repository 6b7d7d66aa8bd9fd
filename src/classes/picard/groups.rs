//! The factors of G = (O/𝔣)^× at the blocks, and their subgroups.

use crate::arith::{Hermite, Int, Scalar};
use crate::order::Lattice;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

/// The factor of G at one block, as a product of cyclic groups.
pub struct Group {
    pub(super) orders: Vec<Scalar>,
    /// In the basis of O.
    pub(super) generators: Vec<Vec<Scalar>>,
    /// The logarithms of generators of O^×.
    pub(super) units: Vec<Vec<Scalar>>,
    pub(super) least_ring: Hermite<Scalar>,
    pub(super) known: Mutex<FxHashMap<Hermite<Scalar>, Arc<Subgroup>>>,
}

/// The units of one local ring S in its factor of G.
pub struct Subgroup {
    /// Their logarithms.
    pub(super) logarithms: Hermite<Scalar>,
    pub(super) index: Int,
    /// The dual of the lattice of exponents for which a unit of O lies in S.
    pub(super) characters: Lattice,
}
