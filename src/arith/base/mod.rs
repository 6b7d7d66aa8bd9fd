//! The base ring R of the orders: Z or F_q[t].
//!
//! The algorithms need a Euclidean domain with finite residue fields, and nothing else. Where they speak
//! of a prime p or of an index, these are elements of R, and F_p is the residue field R/p.

mod integers;
mod polynomials;
mod scalar;

pub use integers::Integers;
pub use polynomials::{FqPolynomials, Spelling};
pub use scalar::Scalar;

use super::factor::Factors;
use super::{Euclidean, Int, Residues};
use crate::control::Control;
use crate::error::Result;
use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// A base ring. Of associated elements one is *normalised*: the positive or the monic one.
pub trait BaseRing:
    Euclidean<El = Scalar<Self>> + Copy + Debug + Ord + Hash + UnwindSafe + RefUnwindSafe
{
    /// An element without its ring. Normalised ones are ordered as their codes.
    type Value: Clone + Ord + Hash + Send + Sync + UnwindSafe + RefUnwindSafe;
    /// The residue rings whose elements need no heap.
    type Word: Residues<Base = Self>;

    fn characteristic(self) -> Int;
    /// The image of an integer.
    fn integer(self, a: &Int) -> Scalar<Self>;
    /// The least prime: 2, or t.
    fn least_prime(self) -> Scalar<Self>;
    fn is_one(self, a: &Scalar<Self>) -> bool;
    /// The unit u for which a/u is normalised; 1 for zero.
    fn unit(self, a: &Scalar<Self>) -> Scalar<Self>;
    /// The normalised greatest common divisor.
    fn gcd(self, a: &Scalar<Self>, b: &Scalar<Self>) -> Scalar<Self>;
    /// The number of residues modulo a non-zero element.
    fn norm(self, a: &Scalar<Self>) -> Int;
    /// The size that the limits on input speak of.
    fn bits(self, a: &Scalar<Self>) -> u64;
    /// About how much memory an element takes.
    fn bytes(self, a: &Scalar<Self>) -> u64;

    /// The integer that stands for an element in certificates. The codes of the least residues modulo m
    /// are the integers from 0 up to the norm of m.
    fn code(self, a: &Scalar<Self>) -> Int;
    /// The element with this code.
    fn decode(self, code: &Int) -> Scalar<Self>;
    /// Appends an element, in the notation of the input.
    fn write(self, a: &Scalar<Self>, text: &mut String);
    /// An element as text, with other names for the variable and the generator of the constants.
    fn text_in(self, a: &Scalar<Self>, variable: &str, generator: &str) -> String;
    /// Over F_q[t], its field of constants and its names.
    fn spelling(self) -> Option<&'static Spelling>;

    /// The least residue of `a` modulo a normalised `m`.
    fn remainder(self, a: Scalar<Self>, m: &Scalar<Self>) -> Scalar<Self> {
        self.div_rem(&a, m).1
    }

    /// The least residue of `c + a·b`.
    fn mul_add_modulo(
        self,
        c: &Scalar<Self>,
        a: &Scalar<Self>,
        b: &Scalar<Self>,
        m: &Scalar<Self>,
    ) -> Scalar<Self> {
        self.remainder(self.mul_add(c, a, b), m)
    }

    /// Whether `Word` can compute modulo `m`.
    fn fits_word(self, m: &Scalar<Self>) -> bool;

    /// The primes of a normalised `n`, at least those whose exponent reaches `least`, and what could not
    /// be split in time. Over Z the `hints` may share factors with `n`.
    fn factor(
        self,
        n: &Scalar<Self>,
        least: usize,
        hints: &[Int],
        control: &Control,
    ) -> Result<Factors<Scalar<Self>>>;
    /// Whether `p` is a normalised prime, or over Z a probable one.
    fn is_prime(self, p: &Scalar<Self>, control: &Control) -> Result<bool>;
}

/// The base ring of a query, once its text has been read.
#[derive(Clone, Copy)]
pub enum AnyBaseRing {
    Integers,
    Polynomials(FqPolynomials),
}

/// Evaluates `$body` with `$ring` bound to the base ring that `$any` holds.
macro_rules! with_base_ring {
    ($any:expr, $ring:ident => $body:expr) => {
        match $any {
            $crate::arith::base::AnyBaseRing::Integers => {
                let $ring = $crate::arith::Integers;
                $body
            }
            $crate::arith::base::AnyBaseRing::Polynomials($ring) => $body,
        }
    };
}
pub(crate) use with_base_ring;
