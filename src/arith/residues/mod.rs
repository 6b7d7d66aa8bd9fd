//! The quotients R/mR of a base ring: without the heap where m is small, and of any size otherwise.

mod big;
mod packed;
mod quotient;
mod words;

pub use super::word::Word;
pub use big::Big;
pub use packed::Packed;
pub use quotient::Residues;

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
