//! The radical, the corners and the MeatAxe against searches through all elements of small random algebras.

use super::Table;
use super::meataxe::Bimodule;
use super::wedderburn::Wedderburn;
use crate::arith::linear::identity;
use crate::arith::residues::Word;
use crate::arith::tests::{all_vectors, sparse_vector};
use crate::arith::{FiniteRing, Random, Ring, Subspace};
use crate::control::Control;
use std::collections::BTreeSet;

/// The algebra that one or two block triangular matrices generate over `k`.
fn random_algebra(k: Word, random: &mut Random) -> Table<Word> {
    let d = 2 + random.word() as usize % 4;
    let mut block = vec![0; d];
    for i in 1..d {
        block[i] = block[i - 1] + random.word() % 2;
    }
    let mut generators: Vec<_> = (0..=random.word() % 2).map(|_| sparse_vector(&k, d * d, random)).collect();
    for (place, entry) in generators.iter_mut().flat_map(|matrix| matrix.iter_mut().enumerate()) {
        if block[place / d] > block[place % d] {
            *entry = 0;
        }
    }
    let times = |a: &[u64], b: &[u64]| Vec::from_iter(a.chunks(d).flat_map(|row| k.apply(row, b)));
    let one = identity(&k, d).concat();
    let mut span = Subspace::zero(&k, d * d);
    let mut words = vec![one.clone()];
    while let Some(word) = words.pop() {
        if span.insert(word.clone()) {
            words.extend(generators.iter().map(|generator| times(&word, generator)));
        }
    }
    let pairs = span.rows().iter().flat_map(|a| span.rows().iter().map(move |b| (a, b)));
    let constants = pairs.flat_map(|(a, b)| span.coordinates(&times(a, b))).collect();
    let mut table = Table { ring: k, constants, one: span.coordinates(&one), commutative: false };
    table.commutative = table.is_symmetric();
    table
}

/// Algebras of at most 1,024 elements, in characteristics below and above their dimension.
fn small_algebras() -> Vec<Table<Word>> {
    let mut random = Random::new(1);
    let draws =
        [2, 2, 3, 5].into_iter().cycle().map(|p| random_algebra(Word::modulo(&p.into()), &mut random));
    let is_small = |algebra: &Table<Word>| algebra.ring.size().pow(algebra.dimension()) <= 1024.into();
    let algebras: Vec<_> = draws.filter(is_small).take(150).collect();
    assert!(algebras.iter().filter(|algebra| !algebra.commutative).count() > 20);
    algebras
}

#[test]
fn the_radical_holds_the_elements_whose_ideals_are_nilpotent() {
    for algebra in small_algebras() {
        let radical = algebra.radical(&Control::default()).unwrap();
        let bimodule = Bimodule::regular(&algebra);
        for x in all_vectors(&algebra.ring, algebra.dimension()) {
            let mut power = bimodule.spin(&x);
            // The sixteenth power, which is beyond the dimension.
            for _ in 0..4 {
                power = algebra.span_of_products(power.rows(), power.rows());
            }
            assert_eq!(radical.contains(&x), power.dimension() == 0, "{:?}", algebra.constants);
        }
    }
}

#[test]
fn the_corners_are_orthogonal_fields_that_sum_to_one() {
    for algebra in small_algebras() {
        let k = &algebra.ring;
        let structure = Wedderburn::new(&algebra, &Control::default()).unwrap();
        let quotient = &structure.semisimple;
        let table = &quotient.table;
        let elements = all_vectors(k, table.dimension());
        let mut sum = k.zeros(table.dimension());
        for corner in &structure.corners {
            let e = quotient.class(corner.idempotent.clone());
            assert_eq!(table.mul(&e, &e), e);
            assert!(k.all_zero(&table.mul(&e, &sum)) && k.all_zero(&table.mul(&sum, &e)));
            sum = k.sum(&sum, &e);
            // A ring of q elements is a field if x^(q−1) = 1 for all x but zero.
            let field: BTreeSet<_> = elements.iter().map(|x| table.mul(&table.mul(&e, x), &e)).collect();
            assert_eq!(k.size().pow(corner.degree()), field.len().into());
            assert!(field.iter().all(|x| k.all_zero(x) || table.pow(x, &(field.len() - 1).into()) == e));
        }
        assert_eq!(sum, table.one);
    }
}

#[test]
fn the_lines_of_the_pieces_generate_all_minimal_ideals_and_no_other() {
    let control = Control::default();
    for algebra in small_algebras() {
        let k = &algebra.ring;
        let n = algebra.dimension();
        let bimodule = Bimodule::regular(&algebra);
        let principal = all_vectors(k, n).into_iter().skip(1).map(|x| bimodule.spin(&x).into_rows());
        let principal: BTreeSet<_> = principal.collect();
        let is_minimal = |rows: &&Vec<Vec<u64>>| {
            let ideal = Subspace::span(k, n, rows.to_vec());
            principal.iter().all(|other| other == *rows || !other.iter().all(|x| ideal.contains(x)))
        };
        let minimal: BTreeSet<_> = principal.iter().filter(is_minimal).cloned().collect();

        let structure = Wedderburn::new(&algebra, &control).unwrap();
        let corners = structure.corner_of_each_component();
        let pieces = bimodule.pieces([&structure; 2], [&corners; 2], identity(k, n));
        let mut found = BTreeSet::new();
        for space in pieces.iter().flat_map(|piece| &piece.spaces) {
            let mut spin = |v: &[u64]| {
                found.insert(bimodule.spin(v).into_rows());
                Ok(())
            };
            space.for_each_line(&control, &mut spin).unwrap();
        }
        assert_eq!(found, minimal, "{:?}", algebra.constants);
    }
}
