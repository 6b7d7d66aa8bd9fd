//! Hermite forms against the sets of vectors that they stand for.

use super::{all_vectors, polynomials};
use crate::arith::residues::{Big, Packed, Word};
use crate::arith::{BaseRing, FiniteRing, Hermite, Int, Random, Residues, Ring, Scalar};
use std::collections::BTreeSet;

/// Some vectors modulo `m`. Each has a random factor, so that the pivots are often no units.
fn generators(m: &Scalar, n: usize, random: &mut Random) -> Vec<Vec<Scalar>> {
    let residues = Big::new(m);
    let vector = |random: &mut Random| {
        let factor = residues.random(random).gcd(m);
        (0..n).map(|_| residues.mul(&factor, &residues.random(random))).collect()
    };
    (0..random.word() % 4).map(|_| vector(random)).collect()
}

/// The lattice of m·Rⁿ and some `vectors`.
fn lattice(m: &Scalar, n: usize, vectors: &[Vec<Scalar>]) -> Hermite<Scalar> {
    Hermite::scalar(&m.ring(), n, m).plus(&m.ring(), vectors)
}

/// Small moduli with a dimension: powers of a prime, and others, over Z and F_2[t].
fn small_cases() -> Vec<(Scalar, usize)> {
    let integers = [(8, 3), (12, 2), (27, 2), (2, 6)].map(|(m, n)| (Int::from(m).into(), n));
    let codes = [(8, 3), (10, 2), (21, 2)].map(|(code, n)| (polynomials(2, 1).decode(&code.into()), n));
    integers.into_iter().chain(codes).collect()
}

#[test]
fn a_form_holds_the_combinations_of_its_generators_and_no_more() {
    let mut random = Random::new(1);
    for (m, n) in small_cases() {
        let base = m.ring();
        let residues = Big::new(&m);
        for _ in 0..8 {
            let vectors = generators(&m, n, &mut random);
            let coefficients = all_vectors(&residues, vectors.len());
            let span: BTreeSet<_> = coefficients.iter().map(|c| residues.combine(n, c, &vectors)).collect();
            let form = lattice(&m, n, &vectors);
            for v in all_vectors(&residues, n) {
                let coordinates = form.coordinates(&base, v.clone());
                assert_eq!(coordinates.is_some(), span.contains(&v), "{v:?} in {form:?}");
                assert!(coordinates.is_none_or(|c| form.vector(&base, &c) == v));
            }
            assert_eq!(form.determinant(&base).norm() * Int::from(span.len()), m.norm().pow(n));
        }
    }
}

#[test]
fn the_form_depends_on_the_lattice_alone() {
    let mut random = Random::new(2);
    let large = [(Int::from(6).pow(40).into(), 5), (polynomials(3, 2).least_prime().pow(9), 4)];
    for (m, n) in small_cases().into_iter().chain(large) {
        for _ in 0..20 {
            let mut vectors = generators(&m, n, &mut random);
            let form = lattice(&m, n, &vectors);
            // Elementary operations keep the span.
            for i in 1..vectors.len() {
                let other = vectors[i - 1].clone();
                m.ring().add_multiple(&mut vectors[i], &Big::new(&m).random(&mut random), &other);
            }
            vectors.reverse();
            assert_eq!(lattice(&m, n, &vectors), form);
            for row in form.rows() {
                let (pivot, before) = row.split_last().unwrap();
                assert_eq!(&pivot.normalised(), pivot);
                assert!(before.iter().enumerate().all(|(j, entry)| &(entry % form.pivot(j)) == entry));
            }
        }
    }
}

/// For lattices that contain p^`exponent`·Rⁿ, the forms modulo the next power of `p` are the exact ones.
fn check_residues<R: Residues>(p: &Scalar, exponent: usize, random: &mut Random) {
    let m = p.pow(exponent);
    let ring = R::new(&(&m * p));
    for n in 1..7 {
        let vectors = generators(&m, n, random);
        let reduced = vectors.iter().map(|v| ring.reduce_all(v));
        let form = Hermite::scalar(&ring, n, &ring.reduce(&m)).plus(&ring, reduced);
        assert_eq!(form.map(|a| ring.lift(a)), lattice(&m, n, &vectors));
    }
}

#[test]
fn residues_give_the_exact_form() {
    let mut random = Random::new(3);
    for exponent in 1..30 {
        check_residues::<Word>(&Int::from(2).into(), 2 * exponent + 3, &mut random);
        check_residues::<Big>(&Int::from(3).into(), 3 * exponent, &mut random);
        check_residues::<Packed>(&polynomials(2, 2).least_prime(), exponent, &mut random);
    }
}

#[test]
fn the_short_sum_is_the_sum_where_the_indices_are_coprime() {
    let mut random = Random::new(4);
    let ring = BaseRing::Integers;
    for round in 0..100 {
        let n = round % 5 + 1;
        // Both contain 72·Zⁿ, with the index a power of 2 in one and a power of 3 in the other.
        let [first, second] = [8, 9].map(|m| {
            let m = Scalar::from(Int::from(m));
            let cofactor = Scalar::from(Int::from(72)) / &m;
            lattice(&m, n, &generators(&m, n, &mut random)).map(|entry| entry * &cofactor)
        });
        assert_eq!(first.plus_coprime(&ring, &second), first.plus(&ring, second.rows()));
    }
}
