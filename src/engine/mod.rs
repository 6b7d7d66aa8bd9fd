//! The engines. Each finds the orders of every block of an interval.

mod climb;
mod general;
mod minimal;
pub mod naive;
mod submodule;
pub mod tree;

use crate::arith::{Big, Hermite, Int, with_residues};
use crate::control::Control;
use crate::error::{Error, Limit, Result};
use crate::order::local::{Interval, adjoin};
use std::fmt;

/// An algorithm that enumerates orders. All give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Engine {
    /// Tests every subgroup of the quotient of the top lattice by the order.
    Naive,
    /// Tests every sub-bimodule of that quotient.
    Submodule,
    /// Climbs through minimal overorders (Hofmann and Sircana), with their short cuts if commutative.
    Minimal,
    /// Climbs through minimal overorders without using commutativity.
    General,
    /// Descends a tree that holds each order once. For commutative algebras only.
    Tree,
}

impl Engine {
    /// The distinct engines that apply to an algebra, the slowest first.
    pub(crate) fn all(commutative: bool) -> &'static [Engine] {
        use Engine::*;
        if commutative { &[Naive, Submodule, General, Minimal, Tree] } else { &[Naive, Submodule, Minimal] }
    }

    /// The `requested` engine if it applies, and by default the fastest.
    pub(crate) fn choose(requested: Option<Engine>, commutative: bool) -> Result<Engine> {
        match (requested, commutative) {
            (Some(Engine::Tree), false) => {
                Err(Error::Usage("the tree engine needs a commutative algebra; use --engine minimal".into()))
            }
            (Some(engine), _) => Ok(engine),
            (None, true) => Ok(Engine::Tree),
            (None, false) => Ok(Engine::Minimal),
        }
    }

    /// The orders of each block of the `interval`.
    pub(crate) fn run(self, interval: &Interval, control: &Control) -> Result<Harvest> {
        let general =
            || with_residues!(interval.modulus(adjoin::DIGITS), R => general::orders::<R>(interval, control));
        with_residues!(interval.modulus(1), R => match self {
            Engine::Naive => naive::orders::<R>(interval, control),
            Engine::Submodule => submodule::orders::<R>(interval, control),
            Engine::Minimal if interval.table.commutative => minimal::orders::<R>(interval, control),
            Engine::Minimal | Engine::General => general(),
            Engine::Tree => tree::orders::<R>(interval, control),
        })
    }

    /// The statement that this engine cannot finish, and why.
    pub(crate) fn hopeless(self, cause: impl fmt::Display) -> String {
        format!("the {self} engine is hopeless here: {cause}")
    }

    /// Adds to a refusal which engine to use instead.
    pub(crate) fn advise(self, error: Error, commutative: bool) -> Error {
        let fastest = if commutative { Engine::Tree } else { Engine::Minimal };
        match error {
            Error::Limit(Limit::Search(cause)) if self != fastest => {
                Limit::Search(format!("{}; use --engine {fastest}", self.hopeless(cause))).into()
            }
            other => other,
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// What an engine finds in one interval.
#[derive(Default)]
pub struct Harvest {
    /// The orders of each block, in any sequence.
    pub blocks: Vec<Vec<Hermite<Int>>>,
    pub candidates: u64,
    /// The paper's e₂ for this prime, from the engine that knows it.
    pub minimal_non_rings: Option<Int>,
}

impl Harvest {
    /// Sorts all the `orders` of an interval into its blocks, and checks that they are the product of these.
    fn from_all(interval: &Interval, orders: Vec<Hermite<Int>>, candidates: u64) -> Result<Harvest> {
        let inside = |top: &Hermite<Int>| {
            orders.iter().filter(|order| top.includes(&Big::Z, order)).cloned().collect()
        };
        let blocks: Vec<Vec<_>> = interval.blocks.iter().map(|block| inside(&block.top)).collect();
        let product: Int = blocks.iter().map(|block| Int::from(block.len())).product();
        if product != Int::from(orders.len()) {
            let (p, all) = (&interval.p, orders.len());
            return Err(Error::Disagreement(format!(
                "at {p} there are {all} orders, but the blocks give {product}"
            )));
        }
        Ok(Harvest { blocks, candidates, minimal_non_rings: None })
    }
}

/// The number of orders of this `interval` that take about 4 GiB.
fn storage_limit(interval: &Interval) -> u64 {
    let bits = interval.modulus(0).bits();
    let entry = if bits < 64 { 16 } else { 80 + bits / 8 };
    (1 << 32) / (48 + entry * interval.bottom.entries().len() as u64)
}
