//! The answers on conjugacy, isomorphism and Picard groups, as dictionaries.

use crate::lattices::{Element, Ideal, element};
use crate::worker::Worker;
use overorders::{BigInt, BigUint};
use pyo3::prelude::*;

/// The fields of `overorders.Conjugacy`.
#[derive(IntoPyObject)]
pub struct Conjugacy {
    local: bool,
    conjugate: bool,
    special: bool,
    witness: Option<Vec<Vec<BigInt>>>,
    text: String,
}

/// The fields of `overorders.Isomorphism`.
#[derive(IntoPyObject)]
pub struct Isomorphism {
    weak: bool,
    isomorphic: bool,
    witness: Option<Element>,
    text: String,
}

/// The fields of `overorders.PicardGroup`.
#[derive(IntoPyObject)]
pub struct PicardGroup {
    invariants: Vec<BigUint>,
    generators: Vec<Ideal>,
    unit_index: BigUint,
    torsion: Vec<BigUint>,
    rank: usize,
    regulator: f64,
    text: String,
}

impl Conjugacy {
    pub fn new(answer: overorders::Conjugacy) -> Conjugacy {
        let text = answer.to_string();
        let overorders::Conjugacy { local, conjugate, special, witness, .. } = answer;
        Conjugacy { local, conjugate, special, witness, text }
    }
}

impl Isomorphism {
    pub fn new(answer: overorders::Isomorphism) -> Isomorphism {
        let text = answer.to_string();
        Isomorphism {
            weak: answer.weak,
            isomorphic: answer.isomorphic,
            witness: answer.witness.map(element),
            text,
        }
    }
}

impl PicardGroup {
    pub fn new(group: overorders::PicardGroup, worker: &Worker) -> PicardGroup {
        PicardGroup {
            text: group.to_string(),
            regulator: group.regulator(),
            invariants: group.invariants,
            generators: group.generators.into_iter().map(|ideal| Ideal(ideal, worker.quiet())).collect(),
            unit_index: group.unit_index,
            torsion: group.torsion,
            rank: group.rank,
        }
    }
}
