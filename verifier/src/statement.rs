//! Section 3: the statement, and the interval of orders that it speaks of.

use crate::algebra::Algebra;
use crate::error::{Check, Result, require};
use crate::format::{Filter, Matrix, Range, Statement};
use crate::lattice::{Lattice, read_rows};
use crate::table::{Table, Vector, scaled};
use crate::work::{Work, bits};
use dashu_int::IBig;
use dashu_int::ops::Abs;

/// The orders in question contain `bottom`, and lie in `top` if there is one.
pub struct Problem<'a> {
    pub statement: &'a Statement,
    pub algebra: Algebra,
    pub bottom: Lattice,
    pub bottom_table: Table,
    pub top: Option<Lattice>,
    /// The right ideal 𝔞 of a conductor query, and its index in the top order.
    pub ideal: Option<(Lattice, IBig)>,
    /// The number whose primes matter: the index [top : bottom], or else the absolute discriminant.
    pub size: IBig,
}

impl<'a> Problem<'a> {
    pub fn new(statement: &'a Statement, work: &Work) -> Result<Self> {
        let algebra = Algebra::new(statement, work)?;
        let (n, (one, one_denominator)) = (algebra.table.n, &algebra.one);
        let order = Lattice::read(&statement.order, n, work)?;
        let discriminant = absolute_discriminant(&algebra.table_of(&order, work)?, work)?;
        let plus_integers =
            |lattice: &Lattice| lattice.plus(std::slice::from_ref(one), one_denominator, work);

        let (bottom, top, ideal) = match &statement.range {
            Range::Overorders => (order, None, None),
            Range::Within(elements) => {
                (order.clone(), Some(generated(&algebra, &order, elements, &discriminant, work)?), None)
            }
            Range::Suborders(index) => {
                require(index.0 > IBig::ZERO, Check::Query)?;
                work.spend_on_lattice(n, order.bits() + bits([&index.0]))?;
                let rows: Vec<Vector> = order.rows.iter().map(|row| scaled(&index.0, row)).collect();
                (plus_integers(&Lattice::zero(n).plus(&rows, &order.denominator, work)?)?, Some(order), None)
            }
            Range::Conductor(elements) => {
                let (elements, d) = read_rows(elements, |_| n)?;
                let mut ideal = Lattice::zero(n);
                for x in elements {
                    let products = algebra.products(&[x], &order.rows, work)?;
                    ideal = ideal.plus(&products, &(&d * &order.denominator * &algebra.denominator), work)?;
                }
                require(ideal.is_full(), Check::Ideal)?;
                let index = order.index(&ideal).ok_or(Check::Ideal)?;
                (plus_integers(&ideal)?, Some(order), Some((ideal, index)))
            }
        };
        let bottom_table = algebra.table_of(&bottom, work)?;
        let size = top.as_ref().and_then(|top| top.index(&bottom)).unwrap_or(discriminant);
        let problem = Problem { statement, algebra, bottom, bottom_table, top, ideal, size };
        require(problem.query_is_meaningful(), Check::Query)?;
        Ok(problem)
    }

    /// Whether the query is for suborders.
    pub fn is_downward(&self) -> bool {
        matches!(self.statement.range, Range::Suborders(_) | Range::Conductor(_))
    }

    fn query_is_meaningful(&self) -> bool {
        let all_primes = self.statement.primes.is_none();
        match self.statement.only {
            Some(Filter::Gorenstein | Filter::Bass) => {
                self.algebra.commutative && self.top.is_none() && all_primes
            }
            Some(Filter::Minimal) => !self.is_downward(),
            Some(Filter::Maximal) | None => !self.is_downward() || all_primes,
        }
    }
}

/// The ring that `order` and the `elements` generate. Its index squared divides the discriminant.
fn generated(
    algebra: &Algebra,
    order: &Lattice,
    elements: &Matrix,
    discriminant: &IBig,
    work: &Work,
) -> Result<Lattice> {
    let (elements, denominator) = read_rows(elements, |_| algebra.table.n)?;
    let mut ring = order.plus(&elements, &denominator, work)?;
    loop {
        require(
            ring.index(order).is_some_and(|index| (discriminant % index.pow(2)).is_zero()),
            Check::TopIntegral,
        )?;
        let products = algebra.products(&ring.rows, &ring.rows, work)?;
        let larger = ring.plus(&products, &(ring.denominator.pow(2) * &algebra.denominator), work)?;
        if larger == ring {
            return Ok(ring);
        }
        ring = larger;
    }
}

/// The absolute determinant of the regular trace form, by Bareiss's elimination. It must not be zero.
fn absolute_discriminant(table: &Table, work: &Work) -> Result<IBig> {
    let n = table.n;
    let traces: Vector = table.products.chunks(n).map(|row| (0..n).map(|j| &row[j][j]).sum()).collect();
    let trace = |x: &Vector| x.iter().zip(&traces).map(|(a, t)| a * t).sum();
    let mut rows: Vec<Vector> = table.products.chunks(n).map(|row| row.iter().map(trace).collect()).collect();
    let mut previous = IBig::ONE;
    for k in 0..n {
        let size = 2 * bits(rows.iter().flatten());
        work.spend(rows.len().pow(2), size)?;
        let pivot_row =
            rows.swap_remove(rows.iter().position(|row| !row[k].is_zero()).ok_or(Check::Semisimple)?);
        for row in &mut rows {
            *row = row
                .iter()
                .zip(&pivot_row)
                .map(|(x, y)| (x * &pivot_row[k] - &row[k] * y) / &previous)
                .collect();
        }
        previous = pivot_row[k].clone();
    }
    Ok(previous.abs())
}
