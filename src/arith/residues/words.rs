//! Machine words as the residues of Z.

use super::Residues;
use crate::arith::word::Word;
use crate::arith::{FiniteRing, Int, Scalar};

impl Word {
    pub fn holds(modulus: &Scalar) -> bool {
        modulus.ring().is_integers() && modulus.bits() <= 63
    }
}

impl Residues for Word {
    const IS_WORD: bool = true;

    fn new(modulus: &Scalar) -> Word {
        Word::modulo(&modulus.code())
    }

    fn modulus(&self) -> Scalar {
        self.size().into()
    }

    #[inline]
    fn reduce(&self, a: &Scalar) -> u64 {
        let Scalar::Integer(a) = a else { unreachable!("a polynomial among integers") };
        self.residue(a)
    }

    #[inline]
    fn lift(&self, a: &u64) -> Scalar {
        Int::from(*a).into()
    }
}
