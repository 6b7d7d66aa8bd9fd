//! Counts that closed formulas predict.

use crate::support::count;
use overorders::{Filter, Query};

fn divisors(n: u64) -> u64 {
    (1..=n).filter(|&d| n.is_multiple_of(d)).count() as u64
}

/// A quadratic order of conductor f has one overorder for each divisor of f, and all are Bass.
#[test]
fn quadratic_orders() {
    for (field, f) in
        ["x^2 + 1", "x^2 + x + 1", "x^2 - 2", "x^2 - x - 1", "x^2 - x"].into_iter().cycle().zip(1..=120)
    {
        let query = Query::new(format!("Z + {f}*maximal({field})"));
        assert_eq!([count(&query), count(&query.only(Filter::Bass))], [divisors(f); 2]);
    }
}

/// The rings between Z + pZⁿ and Zⁿ are the partitions of n coordinates.
#[test]
fn bell_numbers() {
    let mut row = vec![1u64];
    for n in 1..=11 {
        let (bell, split) = (row[n - 1], (1..=n).map(|i| format!("(x - {i})")).collect::<String>());
        for p in [2, 1_000_003] {
            let query = Query::new(format!("Z + {p}*maximal({split})"));
            assert_eq!([count(&query), count(&query.only(Filter::Minimal))], [bell, (1 << (n - 1)) - 1]);
        }
        row = [bell].into_iter().chain(row.iter().scan(bell, |sum, a| Some((*sum += a, *sum).1))).collect();
    }
}

/// Datskovsky and Wright: the orders of a cubic algebra K, by index, have the Dirichlet series
/// ζ_K(s)·ζ(2s)·ζ(3s − 1)/ζ_K(2s).
#[test]
fn orders_of_cubic_algebras() {
    // A cubic, a prime, and the residue degrees above it.
    let cases: [(_, u64, &[usize]); 8] = [
        ("x^3 - x - 1", 2, &[3]),
        ("x^3 - x - 1", 5, &[1, 2]),
        ("x^3 - x - 1", 23, &[1, 1]),
        ("x^3 - x^2 - 2x - 8", 2, &[1, 1, 1]),
        ("x^3 - 2", 3, &[1]),
        ("x^3 - 2", 7, &[3]),
        ("x^3 - x", 3, &[1, 1, 1]),
        ("x^3 + x", 2, &[1, 1]),
    ];
    for (cubic, p, degrees) in cases {
        let mut series = [0u64; 10];
        series[0] = 1;
        degrees.iter().for_each(|&f| (f..10).rev().for_each(|a| series[a] += series[a - f]));
        (2..10).for_each(|a| series[a] += series[a - 2]);
        (3..10).for_each(|a| series[a] += p * series[a - 3]);
        for (a, expected) in (0..).zip(series) {
            assert_eq!(
                count(&Query::new(format!("maximal({cubic})")).suborders(p.pow(a))),
                expected,
                "{cubic}, {p}^{a}"
            );
        }
    }
}

/// An Eichler order of level p^e is a path of length e in a tree, and its overorders are the subpaths.
#[test]
fn eichler_orders() {
    for (p, e) in [(2, 1), (2, 7), (3, 4), (101, 3), (1_000_003, 5)] {
        let query =
            Query::new(format!("matrices(2) with [[1,0],[0,0]], [[0,5*{p}^{e}],[0,0]], [[0,0],[1,0]]"));
        assert_eq!(
            [count(&query), count(&query.only(Filter::Maximal))],
            [3 * (e + 1) * (e + 2) / 2, 2 * (e + 1)]
        );
    }
}

/// At an inert prime of a number field the tree is the same, and only the residue field grows.
#[test]
fn eichler_orders_over_a_large_residue_field() {
    let query =
        Query::new("matrices(2) with [[1,0],[0,0]], [[0,(2^61 - 1)^2],[0,0]], [[0,0],[1,0]] over y^2 + 1");
    assert_eq!(count(&query), 6);
    assert_eq!(overorders_verify::verify(&query.certify().unwrap().to_binary()).unwrap().count, "6");
}

/// Between Z + pO and O, for an inert p, lie the subfields of the residue field.
#[test]
fn subfields() {
    for (n, polynomial) in
        [(4, "x^4 + x + 1"), (6, "x^6 + x + 1"), (12, "x^12 + x^3 + 1"), (18, "x^18 + x^3 + 1")]
    {
        assert_eq!(
            count(
                &Query::new(format!(
                    "{polynomial} with 2x, {}",
                    (2..n).map(|i| format!("2x^{i}")).collect::<Vec<_>>().join(", ")
                ))
                .primes([2u8])
            ),
            divisors(n)
        );
    }
}
