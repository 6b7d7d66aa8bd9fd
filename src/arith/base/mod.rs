//! The base ring R of the orders: Z or F_q[t].
//!
//! The algorithms need a Euclidean domain with finite residue fields, and nothing else. Where they speak
//! of a prime p or of an index, these are elements of R, and F_p is the residue field R/p.
//!
//! Which ring it is, is decided at run time, so that all code above this folder is compiled once.

mod operators;
mod polynomials;
mod primes;
mod scalar;

pub use polynomials::{FqPolynomials, Spelling};
pub use scalar::{BaseRing, Scalar};

pub use BaseRing::Integers;
