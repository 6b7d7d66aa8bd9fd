//! The quotients R/mR of a base ring: without the heap where m is small, and of any size otherwise.

mod big;
mod packed;
mod word;

pub use big::Big;
pub use packed::Packed;
pub use word::Word;

use super::{Euclidean, Int, LocalRing, Scalar, Vector};

/// R/mR, whose elements are the least residues: integers in `0..m`, or polynomials of lower degree than m.
pub trait Residues: LocalRing + Euclidean {
    /// Whether an element needs no heap.
    const IS_WORD: bool;

    fn new(modulus: &Scalar) -> Self;
    fn modulus(&self) -> Scalar;
    fn reduce(&self, a: &Scalar) -> Self::El;
    fn lift(&self, a: &Self::El) -> Scalar;

    fn characteristic(&self) -> Int {
        Some(self.modulus().ring().characteristic()).filter(|p| !p.is_zero()).unwrap_or_else(|| self.size())
    }

    fn reduce_all(&self, v: &[Scalar]) -> Vector<Self> {
        v.iter().map(|a| self.reduce(a)).collect()
    }

    fn lift_all(&self, v: &[Self::El]) -> Vec<Scalar> {
        v.iter().map(|a| self.lift(a)).collect()
    }
}

/// Evaluates `$body` with `$ring` bound to the residues modulo `$modulus`, in the fastest type that holds them.
///
/// The body is compiled three times, so it should be a call of the inner loops and no more.
macro_rules! with_residues {
    ($modulus:expr, $ring:ident => $body:expr) => {{
        use $crate::arith::residues::{Big, Packed, Residues, Word};
        let modulus = &$modulus;
        if Word::holds(modulus) {
            let $ring = <Word as Residues>::new(modulus);
            $body
        } else if Packed::holds(modulus) {
            let $ring = <Packed as Residues>::new(modulus);
            $body
        } else {
            let $ring = <Big as Residues>::new(modulus);
            $body
        }
    }};
}
pub(crate) use with_residues;
