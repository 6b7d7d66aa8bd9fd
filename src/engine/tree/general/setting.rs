//! What all trees of a block share.

use crate::arith::Residues;
use crate::order::local::{Interval, LocalOrder};

/// What all trees of a block share.
pub struct Setting<R: Residues> {
    /// The residues modulo p^(e+1), and modulo p.
    pub ring: R,
    pub field: R,
    pub p: R::El,
    pub bottom: LocalOrder<R>,
}

impl<R: Residues> Setting<R> {
    pub fn new(interval: &Interval, ring: &R) -> Self {
        Setting {
            ring: ring.clone(),
            field: R::new(&interval.p),
            p: ring.reduce(&interval.p),
            bottom: interval.bottom.map(|a| ring.reduce(a)),
        }
    }
}
