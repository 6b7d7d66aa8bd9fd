//! Laws that hold for every order, on seeded random ones. `OVERORDERS_CASES` sets how many.

use crate::support::{Folder, bases, count};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use overorders::generators::{RandomOrder, orders};
use overorders::{Basis, BigInt, Engine, Query};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

fn cases() -> u32 {
    std::env::var("OVERORDERS_CASES").map_or(60, |text| text.parse().unwrap())
}

fn for_all<S: Strategy>(strategy: S, property: impl Fn(S::Value)) {
    let config =
        Config { cases: cases(), failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let passes = |value| {
        property(value);
        Ok(())
    };
    runner.run(&strategy, passes).unwrap();
}

/// Orders with few enough overorders to hold them all.
fn small_orders() -> impl Strategy<Value = RandomOrder> {
    orders().prop_filter("too many overorders", |order| count(&order.query()) <= 60)
}

type Matrix = Vec<Vec<BigRational>>;

fn matrix(basis: &Basis) -> Matrix {
    basis
        .rows
        .iter()
        .map(|row| row.iter().map(|a| BigRational::new(a.clone(), basis.denominator.clone())).collect())
        .collect()
}

/// The coordinates of the rows of `b` in the triangular basis `a`.
fn coordinates(a: &Matrix, b: &Matrix) -> Matrix {
    let solve = |mut v: Vec<BigRational>| {
        for i in (0..v.len()).rev() {
            v[i] = &v[i] / &a[i][i];
            (0..i).for_each(|j| v[j] = &v[j] - &v[i] * &a[i][j]);
        }
        v
    };
    b.iter().cloned().map(solve).collect()
}

fn volume(a: &Matrix) -> BigRational {
    (0..a.len()).map(|i| &a[i][i]).product()
}

/// The covolume of the sum of two lattices, by Euclid's algorithm on rows.
fn volume_of_sum(a: &Matrix, b: &Matrix) -> BigRational {
    let (mut rows, mut volume) = ([a.clone(), b.clone()].concat(), BigRational::one());
    for j in (0..a.len()).rev() {
        let mut pivot = rows.pop().unwrap();
        for row in &mut rows {
            while !row[j].is_zero() {
                let q = (&pivot[j] / &row[j]).floor();
                pivot.iter_mut().zip(&*row).for_each(|(x, y)| *x -= &q * y);
                std::mem::swap(&mut pivot, row);
            }
        }
        volume *= pivot[j].abs();
    }
    volume
}

#[test]
fn the_engines_agree_and_are_verified() {
    for_all(orders(), |order| assert_eq!(order.query().crosscheck().unwrap().faults, [""; 0]));
}

#[test]
fn a_translation_of_the_variable_keeps_the_count() {
    let in_x = orders()
        .prop_filter("no variable", |order| order.text().contains("x^") && !order.text().contains("group"));
    for_all((in_x, -50..50), |(order, c)| {
        let moved = order
            .text()
            .replace("maximal", "#")
            .replace('x', &format!("(x + ({c}))"))
            .replace('#', "maximal");
        assert_eq!(count(&Query::new(moved)), count(&order.query()));
    });
}

/// The order is given again by its structure constants, which a certificate holds, in a sheared basis.
#[test]
fn a_change_of_basis_keeps_the_count() {
    let proper = small_orders().prop_filter("maximal", |order| count(&order.query()) > 1);
    for_all((proper, prop::collection::vec((0..64usize, 1..64usize, -3..4i32), 6)), |(order, shears)| {
        let certificate: serde_json::Value =
            serde_json::from_str(&order.query().certify().unwrap().to_json()).unwrap();
        let n = certificate["statement"]["order"]["rows"].as_array().unwrap().len();
        let mut witnesses =
            certificate["sections"].as_array().unwrap().iter().map(|section| &section["witnesses"]);
        let closure = witnesses.find_map(|w| {
            w.pointer("/commutative/factors/0/orders/0/closure").or(w.pointer("/general/0/orders/0/closure"))
        });
        let flat: Vec<BigInt> = closure
            .unwrap()
            .as_array()
            .unwrap()
            .iter()
            .map(|c| c.as_str().unwrap().parse().unwrap())
            .collect();
        let place = |i: usize, j: usize| {
            if flat.len() == n.pow(3) { i * n + j } else { i.max(j) * (i.max(j) + 1) / 2 + i.min(j) }
        };
        let mut c: Vec<BigInt> =
            (0..n * n).flat_map(|s| flat[place(s / n, s % n) * n..][..n].to_vec()).collect();
        // b_i becomes b_i + t·b_j.
        for (i, j, t) in
            shears.into_iter().map(|(i, step, t)| (i % n, (i + step) % n, t)).filter(|(i, j, _)| i != j)
        {
            (0..n * n).for_each(|s| c[i * n * n + s] = &c[i * n * n + s] + t * &c[j * n * n + s]);
            (0..n * n)
                .map(|s| s / n * n * n + s % n)
                .for_each(|s| c[s + i * n] = &c[s + i * n] + t * &c[s + j * n]);
            (0..n * n).for_each(|s| c[s * n + j] = &c[s * n + j] - t * &c[s * n + i]);
        }
        let (c, folder): (Vec<String>, _) = (c.iter().map(BigInt::to_string).collect(), Folder::new());
        let table: Vec<Vec<_>> = c.chunks(n * n).map(|row| row.chunks(n).collect()).collect();
        folder.write("table.json", serde_json::json!({ "table": table }).to_string());
        assert_eq!(
            count(&Query::new(format!("@{}", folder.path("table.json").display()))),
            count(&order.query())
        );
    });
}

/// A ∩ B has the covolume vol(A)·vol(B)/vol(A + B), and is the only lattice in both with it.
#[test]
fn the_poset_is_closed_under_intersection() {
    for_all(
        (small_orders(), prop::collection::vec(any::<[prop::sample::Index; 2]>(), 4)),
        |(order, pairs)| {
            let all: Vec<Matrix> = bases(&order.query()).iter().map(matrix).collect();
            let contains =
                |a: &Matrix, b: &Matrix| coordinates(a, b).iter().flatten().all(BigRational::is_integer);
            for [a, b] in pairs.iter().map(|pair| pair.map(|index| index.get(&all))) {
                let expected = volume(a) * volume(b) / volume_of_sum(a, b);
                assert!(all.iter().any(|c| volume(c) == expected && contains(a, c) && contains(b, c)));
            }
        },
    );
}

#[test]
fn the_discriminant_falls_by_the_square_of_the_index() {
    for_all(small_orders(), |order| {
        let all: Vec<_> = order.query().poset().unwrap().iter().collect();
        for above in &all {
            assert_eq!(all[0].discriminant(), BigInt::from(above.index()).pow(2) * above.discriminant());
            assert_eq!(
                volume(&matrix(&all[0].basis())),
                volume(&matrix(&above.basis())) * BigInt::from(above.index())
            );
        }
    });
}

#[test]
fn every_order_has_a_maximal_one_above_it() {
    use quickcheck::Arbitrary;
    let mut source = quickcheck::Gen::from_size_and_seed(100, 1);
    for order in (0..cases() / 3).map(|_| RandomOrder::arbitrary(&mut source)) {
        for simpler in [order.clone()].into_iter().chain(order.shrink().take(2)) {
            assert!(simpler.text().len() <= order.text().len());
            // Without an engine, the count would take `maximal` at its word.
            let maximal = Query::new(format!("maximal({simpler})")).engine(Engine::Tree);
            assert_eq!(count(&maximal), 1, "{simpler}");
        }
    }
}
