//! The three kinds of Gaussian elimination against a list of all vectors.

use super::{all_vectors, field, sparse_vector};
use crate::arith::echelon::Echelon;
use crate::arith::galois::GaloisField;
use crate::arith::linear::{apply_polynomial, minimal_polynomial, orbit, relations};
use crate::arith::residues::Word;
use crate::arith::{FiniteRing, Int, Random, Ring, Solver, Subspace};
use std::collections::BTreeSet;

/// A few rows over a small field, and all their combinations.
struct Matrix {
    k: &'static GaloisField,
    width: usize,
    rows: Vec<Vec<Int>>,
    span: BTreeSet<Vec<Int>>,
}

fn matrices() -> Vec<Matrix> {
    let mut random = Random::new(1);
    let mut matrices = Vec::new();
    for (k, largest) in [(field(2, 1), 7), (field(3, 1), 4), (field(2, 2), 4), (field(7, 1), 3)] {
        for _ in 0..30 {
            let width = 1 + random.word() as usize % largest;
            let height = random.word() as usize % (largest + 1);
            let rows: Vec<_> = (0..height).map(|_| sparse_vector(k, width, &mut random)).collect();
            let span = all_vectors(k, height).iter().map(|c| k.combine(width, c, &rows)).collect();
            matrices.push(Matrix { k, width, rows, span });
        }
    }
    matrices
}

#[test]
fn a_subspace_is_the_span_and_its_annihilator_the_solutions() {
    for Matrix { k, width, rows, span } in matrices() {
        let space = Subspace::span(k, width, rows.clone());
        let annihilator = space.annihilator();
        assert_eq!(k.size().pow(space.dimension()), span.len().into());
        assert_eq!(Subspace::span(k, width, span.iter().rev().cloned()).rows(), space.rows());
        for v in all_vectors(k, width) {
            assert_eq!(space.contains(&v), span.contains(&v));
            assert_eq!(annihilator.contains(&v), rows.iter().all(|row| k.is_zero(&k.dot(row, &v))));
            let inside = k.difference(&v, &space.reduce(v.clone()));
            assert_eq!(k.combine(width, &space.coordinates(&inside), space.rows()), inside);
        }
    }
}

#[test]
fn a_solver_expresses_the_span_and_finds_all_relations() {
    for Matrix { k, width, rows, span } in matrices() {
        let mut solver = Solver::new(k);
        for row in &rows {
            solver.push(row.clone());
        }
        for v in all_vectors(k, width) {
            let combination = solver.express(v.clone()).map(|c| k.combine(width, &c, &rows));
            assert_eq!(combination.as_ref(), span.get(&v));
        }
        let found = relations(k, rows.clone());
        let kernel = Subspace::span(k, rows.len(), found.clone());
        assert_eq!(kernel.dimension(), found.len());
        for c in all_vectors(k, rows.len()) {
            assert_eq!(kernel.contains(&c), k.all_zero(&k.combine(width, &c, &rows)));
        }
    }
}

#[test]
fn a_solver_works_modulo_a_power_of_a_prime() {
    let mut random = Random::new(2);
    let k = Word::modulo(&2.into());
    let ring = Word::modulo(&Int::from(2).pow(40));
    for n in (1..50).map(|round| round % 7 + 1) {
        let mut basis = Vec::new();
        let mut modulo_p = Subspace::zero(&k, n);
        let mut solver = Solver::new(&ring);
        while basis.len() < n {
            let v = sparse_vector(&ring, n, &mut random);
            if modulo_p.insert(v.iter().map(|a| a % 2).collect()) {
                assert_eq!(solver.push(v.clone()), None);
                basis.push(v);
            }
        }
        let coefficients = sparse_vector(&ring, n, &mut random);
        assert_eq!(solver.express(ring.combine(n, &coefficients, &basis)), Some(coefficients));
    }
}

#[test]
fn an_echelon_form_gives_each_solution_from_its_free_values() {
    // One buffer serves all, as in the inner loops.
    let mut echelon = Echelon::default();
    for Matrix { k, width, rows, .. } in matrices() {
        echelon.clear(k, width);
        for row in &rows {
            echelon.insert(k, &mut row.clone());
        }
        for v in all_vectors(k, width) {
            let mut pivots = (0..width).filter(|&c| echelon.has_pivot(c));
            let is_solved = pivots.all(|c| echelon.solve_for(k, c, &v) == v[c]);
            assert_eq!(is_solved, rows.iter().all(|row| k.is_zero(&k.dot(row, &v))));
        }
    }
}

#[test]
fn a_minimal_polynomial_kills_its_vector_and_has_the_dimension_of_the_orbit() {
    let mut random = Random::new(3);
    for Matrix { k, width, .. } in matrices() {
        let matrix = sparse_vector(k, width * width, &mut random);
        let v = sparse_vector(k, width, &mut random);
        let polynomial = minimal_polynomial(k, &v, |x| k.apply(x, &matrix));
        assert!(k.all_zero(&apply_polynomial(k, &polynomial, &matrix, &v)));
        assert_eq!(polynomial.last(), Some(&k.one()));
        assert_eq!(polynomial.len() - 1, Subspace::span(k, width, orbit(k, &v, &matrix, width)).dimension());
    }
}
