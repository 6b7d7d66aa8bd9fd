//! One fractional ideal from each class.

use super::job::Job;
use super::{Basis, Count, Order, Query};
use crate::classes::Monoid;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::export::matrix_of_x;
use crate::order::Lattice;
use crate::order::ideal::colon;
use crate::poset::{Need, Question};
use num_bigint::BigInt;
use std::fmt;
use std::sync::Arc;

/// An iterator over one ideal of each class, inside the maximal order and beginning with the order itself. The time limit of the query goes on running.
///
/// ```
/// use overorders::{Classes, Query};
///
/// let ideals = Query::new("x^3 - 54").classes(Classes::Weak).ideals()?;
/// assert_eq!(ideals.total().value, 5u32.into());
/// let ideals = ideals.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(ideals[0].to_string(), "1, x, x^2");
/// assert_eq!(ideals.iter().filter(|ideal| ideal.basis() == ideal.ring().basis()).count(), 4);
/// # Ok::<(), overorders::Error>(())
/// ```
pub struct Ideals {
    count: Count,
    ideals: Box<dyn Iterator<Item = Result<Ideal>> + Send>,
}

/// A fractional ideal. It displays as its canonical basis, in the notation of the input.
#[derive(Clone)]
pub struct Ideal {
    lattice: Lattice,
    ring: Order,
}

impl Query {
    /// One ideal from each of the [`classes`](Query::classes) that the query asks for.
    pub fn ideals(&self) -> Result<Ideals> {
        if self.classes.is_none() {
            return Err(Error::Usage("say which classes are wanted: weak, invertible or ideal".into()));
        }
        let control = self.control();
        let job = self.prepare(Need::Orders, &control)?;
        Ideals::new(self.monoid(&job, &control)?.into(), &job, &control)
    }

    /// The fractional ideal that some `elements` generate over this commutative order. Nothing is factored.
    ///
    /// ```
    /// let ideal = overorders::Query::new("x^2 + 3").ideal("2, 1 + x")?;
    /// assert_eq!(ideal.ring().to_string(), "1, (1 + x)/2");
    /// # Ok::<(), overorders::Error>(())
    /// ```
    pub fn ideal(&self, elements: &str) -> Result<Ideal> {
        let control = self.control();
        let (mut given, question) = self.plain_question("an ideal", &control)?;
        let lattice = self.generated_ideal(&mut given, elements, &control)?;
        let ring = colon(&given.order.algebra, &lattice, &lattice);
        let job =
            self.job(given, Question { primes: Some(Vec::new()), ..question }, Need::Orders, &control)?;
        Ok(Ideal::new(lattice, job.order(ring)))
    }
}

impl Ideals {
    fn new(monoid: Arc<Monoid>, job: &Job, control: &Control) -> Result<Ideals> {
        let count = monoid.count(job.demand.shard, control)?;
        let context = job.context();
        let allowance = Arc::new(job.allowance.clone());
        let clock = control.clone();
        let ideals = monoid.labels(job.demand.shard, control).map(move |label| {
            clock.check()?;
            let ideal = monoid.ideal(&label?);
            let ring =
                Order { selected: ideal.ring.into(), context: context.clone(), allowance: allowance.clone() };
            Ok(Ideal::new(ideal.lattice, ring))
        });
        Ok(Ideals { count, ideals: Box::new(ideals) })
    }

    /// The number of classes, those already passed included.
    pub fn total(&self) -> &Count {
        &self.count
    }
}

impl Iterator for Ideals {
    type Item = Result<Ideal>;

    fn next(&mut self) -> Option<Result<Ideal>> {
        self.ideals.next().inspect(|ideal| {
            if ideal.is_err() {
                self.ideals = Box::new(std::iter::empty());
            }
        })
    }
}

impl Ideal {
    pub(super) fn new(lattice: Lattice, ring: Order) -> Ideal {
        Ideal { lattice, ring }
    }

    /// Its canonical basis: a lower-triangular Hermite form over the least denominator.
    pub fn basis(&self) -> Basis {
        Basis::canonical(&self.lattice)
    }

    /// Its ring of multipliers, an overorder.
    pub fn ring(&self) -> Order {
        self.ring.clone()
    }

    /// The matrix whose row i has the coordinates of x times basis element i. The algebra must be given by a polynomial in x.
    pub fn matrix(&self) -> Result<Vec<Vec<BigInt>>> {
        let rows = matrix_of_x(&self.ring.context.plan.bottom.algebra, &self.lattice)?;
        Ok(rows.iter().map(|row| row.iter().map(|a| a.code().to_big()).collect()).collect())
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.ring.context.printer.elements(&self.lattice.basis()))
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Ideal({self})")
    }
}

impl fmt::Debug for Ideals {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Ideals").field("count", &self.count).finish_non_exhaustive()
    }
}
