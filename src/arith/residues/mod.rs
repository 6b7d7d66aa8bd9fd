//! The rings Z/mZ: on machine words when m < 2⁶³, on integers of any size otherwise.

mod big;
mod word;

pub use big::Big;
pub use word::Word;

use super::{Int, Ring, Vector};

/// Z/mZ, whose elements are the integers in `0..m`.
pub trait Residues: Ring {
    /// Whether an element is one machine word.
    const IS_WORD: bool;

    fn new(modulus: &Int) -> Self;
    fn reduce(&self, a: &Int) -> Self::El;
    fn lift(&self, a: &Self::El) -> Int;
    /// Division with remainder of the representatives.
    fn div_rem(&self, a: &Self::El, b: &Self::El) -> (Self::El, Self::El);
    /// `(g, s, t)`, where `g = s·a + t·b` is the greatest common divisor of the representatives.
    fn bezout(&self, a: &Self::El, b: &Self::El) -> (Self::El, Self::El, Self::El);

    fn reduce_all(&self, v: &[Int]) -> Vector<Self> {
        v.iter().map(|a| self.reduce(a)).collect()
    }

    fn lift_all(&self, v: &[Self::El]) -> Vec<Int> {
        v.iter().map(|a| self.lift(a)).collect()
    }
}

/// Evaluates `$body` with `$ring` naming the fastest type of residues that holds `$modulus`.
macro_rules! with_residues {
    ($modulus:expr, $ring:ident => $body:expr) => {
        if $modulus.bits() <= 63 {
            type $ring = $crate::arith::residues::Word;
            $body
        } else {
            type $ring = $crate::arith::Big;
            $body
        }
    };
}
pub(crate) use with_residues;
