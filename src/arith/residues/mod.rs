//! The quotients R/mR of a base ring: without the heap where m is small, and of any size otherwise.

mod big;
mod packed;
mod word;

pub use big::Big;
pub use packed::Packed;
pub use word::Word;

use super::{BaseRing, Euclidean, Int, LocalRing, Scalar, Vector};

/// R/mR, whose elements are the least residues: integers in `0..m`, or polynomials of lower degree than m.
pub trait Residues: LocalRing + Euclidean {
    type Base: BaseRing;
    /// Whether an element needs no heap.
    const IS_WORD: bool;

    fn new(modulus: &Scalar<Self::Base>) -> Self;
    fn modulus(&self) -> Scalar<Self::Base>;
    fn reduce(&self, a: &Scalar<Self::Base>) -> Self::El;
    fn lift(&self, a: &Self::El) -> Scalar<Self::Base>;

    fn characteristic(&self) -> Int {
        Some(self.modulus().ring.characteristic()).filter(|p| !p.is_zero()).unwrap_or_else(|| self.size())
    }

    fn reduce_all(&self, v: &[Scalar<Self::Base>]) -> Vector<Self> {
        v.iter().map(|a| self.reduce(a)).collect()
    }

    fn lift_all(&self, v: &[Self::El]) -> Vec<Scalar<Self::Base>> {
        v.iter().map(|a| self.lift(a)).collect()
    }
}

/// The residues modulo `m` that need no heap, if there are such.
pub fn word_residues<B: BaseRing>(m: &Scalar<B>) -> Option<B::Word> {
    m.ring.fits_word(m).then(|| B::Word::new(m))
}

/// Evaluates `$body` with `$ring` bound to the residues modulo `$modulus`, in the fastest type that holds them.
macro_rules! with_residues {
    ($modulus:expr, $ring:ident => $body:expr) => {{
        let modulus = &$modulus;
        match $crate::arith::residues::word_residues(modulus) {
            Some($ring) => $body,
            None => {
                let $ring = <$crate::arith::Big<_> as $crate::arith::Residues>::new(modulus);
                $body
            }
        }
    }};
}
pub(crate) use with_residues;
