//! Seeded random tests of the arithmetic, each against a definition.

mod abelian;
mod hermite;
mod linear;
mod rings;

use super::base::{FqPolynomials, Spelling};
use super::galois::GaloisField;
use super::{BaseRing, FiniteRing, Random, Vector};

/// The field with `p`^`degree` elements.
fn field(p: u64, degree: usize) -> &'static GaloisField {
    GaloisField::standard(&p.into(), degree, &Default::default()).unwrap()
}

/// F_q[t], for q = `p`^`degree`.
fn polynomials(p: u64, degree: usize) -> BaseRing {
    let field = field(p, degree);
    let spelling = Spelling { field, variable: "t".into(), generator: "a".into(), is_named: false };
    BaseRing::Polynomials(FqPolynomials::new(spelling))
}

/// A vector of which about a third of the entries are zero, so that dependences are common.
pub fn sparse_vector<R: FiniteRing>(ring: &R, length: usize, random: &mut Random) -> Vector<R> {
    let entry = |_| if random.word().is_multiple_of(3) { ring.zero() } else { ring.random(random) };
    (0..length).map(entry).collect()
}

/// All vectors of this `length` over a small ring.
pub fn all_vectors<R: FiniteRing>(ring: &R, length: usize) -> Vec<Vector<R>> {
    let size = ring.size().to_u64().unwrap();
    let vector =
        |number: u64| (0..length as u32).map(|i| ring.element(number / size.pow(i) % size)).collect();
    (0..size.pow(length as u32)).map(vector).collect()
}
