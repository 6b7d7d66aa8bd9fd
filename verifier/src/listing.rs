//! Section 5: what is checked of every listed order, whatever the kind of its witness.

use crate::error::{Check, Place, Result, require};
use crate::field::Field;
use crate::format::{Entry, Range};
use crate::lattice::Lattice;
use crate::primes::remove_factor;
use crate::statement::Problem;
use crate::table::{Table, Vector, identity};
use crate::work::{Work, bits, table_fits};
use dashu_int::IBig;
use rayon::prelude::*;
use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The problem at the prime p of one section.
pub struct Context<'a> {
    pub problem: &'a Problem<'a>,
    pub field: Field<'a>,
    pub work: &'a Work,
    pub n: usize,
    /// The exponent of p in the size of the problem.
    pub length: usize,
    /// The exponent of p in N, for the suborders of index N.
    pub depth: Option<usize>,
}

/// What the count needs to know of one order of a local factor.
#[derive(Clone)]
pub struct Member {
    /// Whether it is the bottom order.
    pub bottom: bool,
    /// Whether it meets the conditions of the query at the primes of its factor.
    pub selected: bool,
    /// Positions of orders strictly inside it, among them all listed maximal subrings.
    pub below: Vec<usize>,
}

impl<'a> Context<'a> {
    pub fn new(problem: &'a Problem, p: &'a IBig, work: &'a Work) -> Result<Self> {
        let n = problem.bottom_table.n;
        // Modulo p, even the entry −1 of a table is as long as p.
        table_fits(n, bits([p]))?;
        let depth = match &problem.statement.range {
            Range::Suborders(index) => Some(remove_factor(&mut index.0.clone(), p)),
            _ => None,
        };
        let length = remove_factor(&mut problem.size.clone(), p);
        Ok(Context { problem, field: Field(p), work, n, length, depth })
    }

    /// Pays for `rounds` times n³ operations in F_p.
    pub fn spend(&self, rounds: usize) -> Result<()> {
        self.work.spend(rounds.saturating_mul(self.n.pow(3)), 2 * bits([self.field.0]))
    }

    /// The exponent a of a lattice that contains the bottom order with index p^a, and lies in a given top.
    pub fn exponent(&self, lattice: &Lattice) -> Result<usize> {
        let sizes = [lattice, &self.problem.bottom].into_iter().chain(&self.problem.top).map(Lattice::bits);
        self.work.spend(self.n.pow(3), sizes.sum())?;
        let mut index = lattice.index(&self.problem.bottom).ok_or(Check::ContainsBottom)?;
        let exponent = remove_factor(&mut index, self.field.0);
        require(index.is_one(), Check::Index)?;
        require(
            self.problem.top.as_ref().is_none_or(|top| top.express(lattice).is_some()),
            Check::InsideTop,
        )?;
        Ok(exponent)
    }

    /// The lattices of a list, which must be distinct and have the stated indices.
    pub fn lattices<W: Sync>(&self, entries: &[Entry<W>]) -> Result<Vec<Lattice>> {
        let lattices = for_each_order(entries, |_, entry| {
            let lattice = Lattice::read(&entry.basis, self.n, self.work)?;
            require(self.exponent(&lattice)? == entry.exponent, Check::Index)?;
            Ok(lattice)
        })?;
        require(positions(&lattices).len() == lattices.len(), Check::Duplicate)?;
        Ok(lattices)
    }

    /// The structure constants of a listed order, which must be those of its closure proof.
    pub fn table<W>(&self, lattice: &Lattice, entry: &Entry<W>) -> Result<Table> {
        let (n, algebra) = (self.n, &self.problem.algebra);
        let table = algebra.table_of(lattice, self.work)?;
        if let Some(closure) = &entry.closure {
            let stated =
                table.products.iter().enumerate().filter(|(s, _)| !algebra.commutative || s % n <= s / n);
            require(stated.flat_map(|(_, c)| c).eq(closure.iter().map(|c| &c.0)), Check::ClosureProof)?;
        }
        Ok(table)
    }

    /// Whether an order of index p^`exponent` over the bottom has, at p, the index or conductor asked for.
    pub fn is_in_range(&self, order: &Lattice, exponent: usize) -> Result<bool> {
        match (&self.problem.ideal, &self.problem.top) {
            (Some((ideal, _)), Some(top)) => self.acts_faithfully(ideal, top, order),
            _ => Ok(self.depth.is_none_or(|depth| exponent + depth == self.length)),
        }
    }

    /// Whether no x in A outside pA has xB ⊆ pC, for lattices with AB ⊆ C.
    pub fn acts_faithfully(&self, a: &Lattice, b: &Lattice, c: &Lattice) -> Result<bool> {
        let algebra = &self.problem.algebra;
        self.spend(self.n)?;
        let denominator = &a.denominator * &b.denominator * &algebra.denominator;
        let products = algebra.products(&a.rows, &b.rows, self.work)?;
        let coordinates = products.iter().map(|x| c.coordinates(x, &denominator).ok_or(Check::Closed.into()));
        let coordinates = coordinates.collect::<Result<Vec<Vector>>>()?;
        Ok(self.field.span(coordinates.chunks(self.n).map(<[_]>::concat)).dimension() == self.n)
    }

    /// Whether the powers of the span J of `j` reach zero, in the algebra modulo p with this `table`.
    pub fn is_nilpotent(&self, table: &Table, j: &[Vector]) -> Result<bool> {
        Ok(self.high_power(table, j)?.is_empty())
    }

    /// Vectors that span J^k, for some k ≥ n. The chain Γ/pΓ ⊇ J·(Γ/pΓ) ⊇ J²·(Γ/pΓ) ⊇ … has stopped by then.
    pub fn high_power(&self, table: &Table, j: &[Vector]) -> Result<Vec<Vector>> {
        let mut power = j.to_vec();
        for _ in 0..=self.n.ilog2() {
            self.spend(power.len())?;
            power = self.field.span(table.all_products(&power, &power)).rows;
        }
        Ok(power)
    }

    /// A basis of Γ/pΓ.
    pub fn everything(&self) -> Vec<Vector> {
        identity(self.n)
    }
}

pub fn positions(lattices: &[Lattice]) -> HashMap<&Lattice, usize> {
    lattices.iter().zip(0..).collect()
}

/// Checks each entry of a list, on all cores, and reports the first that fails.
pub fn for_each_order<W: Sync, T: Send>(
    entries: &[Entry<W>],
    check: impl Fn(usize, &Entry<W>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let failed = AtomicUsize::new(usize::MAX);
    let attempt = |(i, entry)| {
        let result = (i < failed.load(Relaxed)).then(|| check(i, entry))?;
        if result.is_err() {
            failed.fetch_min(i, Relaxed);
        }
        Some(result.at(|| format!("order {i}")))
    };
    // An entry is skipped only after an earlier one has failed, and that failure is the result.
    let results: Vec<_> = entries.par_iter().enumerate().map(attempt).collect();
    results.into_iter().flatten().collect()
}
