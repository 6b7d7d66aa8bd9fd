//! A query, split into one interval for each prime.

use crate::algebra::Element;
use crate::arith::Ring;
use crate::arith::{Hermite, Int, Scalar};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::ideal::span_of_products;
use crate::order::local::Interval;
use crate::order::local::regularity::Regularity;
use crate::order::primes::{Assumption, Factorisation};
use crate::order::{Lattice, Order};
use num_bigint::BigUint;
use std::sync::Arc;

/// Keeps only some of the orders that a query selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Filter {
    /// The minimal ones among the proper overorders.
    Minimal,
    /// Those that lie in no other selected order.
    Maximal,
    /// The Gorenstein orders.
    Gorenstein,
    /// The Bass orders.
    Bass,
    /// The hereditary orders.
    Hereditary,
}

impl Filter {
    /// The class that it asks for, if it asks for one.
    pub(crate) fn regularity(self) -> Option<Regularity> {
        match self {
            Filter::Minimal | Filter::Maximal => None,
            Filter::Gorenstein => Some(Regularity::Gorenstein),
            Filter::Bass => Some(Regularity::Bass),
            Filter::Hereditary => Some(Regularity::Hereditary),
        }
    }
}

/// An equivalence of the fractional ideals of a commutative order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Classes {
    /// Weak equivalence: I and J are locally isomorphic. The classes are also called genera.
    Weak,
    /// Isomorphism, among the invertible ideals: the Picard group. Over Z, with PARI/GP.
    Invertible,
    /// Isomorphism, among all ideals: the ideal class monoid. Over Z, with PARI/GP.
    Ideal,
}

/// A number of orders or of classes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The number.
    pub value: BigUint,
    /// What it depends on. Empty unless factoring, a primality proof or the certification of a class group ran out of time.
    pub assumptions: Vec<Assumption>,
}

/// The orders that a query is about.
#[derive(Clone)]
pub enum Range {
    Overorders,
    /// The rings between the order and `top`, which it generates with the `elements`.
    Within {
        top: Order,
        elements: Vec<Element>,
    },
    Suborders(Scalar),
    /// The suborders whose left conductor is the right ideal of these elements.
    Conductor(Vec<Element>),
}

/// An order and a query about it.
#[derive(Clone)]
pub struct Question {
    pub order: Order,
    /// Whether the order is known to be maximal.
    pub is_maximal: bool,
    pub range: Range,
    /// Ascending and distinct.
    pub primes: Option<Vec<Scalar>>,
    pub filter: Option<Filter>,
    /// If given, these are asked for in place of orders.
    pub classes: Option<Classes>,
    /// Numbers that may help to factor.
    pub hints: Vec<Int>,
    /// What was assumed to construct the order.
    pub assumptions: Vec<Assumption>,
}

impl Question {
    /// Whether it asks for suborders.
    pub fn is_downward(&self) -> bool {
        matches!(self.range, Range::Suborders(_) | Range::Conductor(_))
    }

    /// Whether it asks for all overorders, apart from a filter.
    pub fn is_unrestricted(&self) -> bool {
        matches!(self.range, Range::Overorders) && self.primes.is_none()
    }

    fn check(&self) -> Result<()> {
        let conflict = match self.filter {
            Some(filter) if filter.regularity().is_some() && !matches!(self.range, Range::Overorders) => {
                "the filters gorenstein, bass and hereditary take no other query option than `primes`"
            }
            Some(Filter::Minimal) if self.is_downward() => {
                "the filter minimal selects overorders, not suborders"
            }
            _ if self.is_downward() && self.primes.is_some() => {
                "`primes` does not go with `suborders` or `conductor`, which fix the primes themselves"
            }
            _ if matches!(&self.range, Range::Suborders(index) if index.is_zero() || index.normalised() != *index) => {
                match self.order.ring().spelling() {
                    Some(_) => "the index of a suborder is a monic polynomial",
                    None => "the index of a suborder is at least 1",
                }
            }
            _ if self.classes.is_some() && !self.order.algebra.commutative => {
                "classes of ideals need a commutative algebra"
            }
            _ => return Ok(()),
        };
        Err(Error::Usage(conflict.into()))
    }
}

/// What a plan is wanted for. The less that is, the more work may be left out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// The selected orders, or their number.
    Orders,
    /// Also the local factors, and the primes of the discriminant.
    Factors,
    /// Also the intervals that hold one order only.
    Proof,
}

/// The orders in question lie above `bottom`, and each is a sum of one order from every block of the
/// intervals.
pub struct Plan {
    pub question: Question,
    pub bottom: Order,
    /// The index of the order of the question in the bottom, if that is larger. Else 1.
    pub head_start: Scalar,
    /// Of the index of the bottom in the top order if there is one, else of the discriminant.
    pub factorisation: Factorisation,
    pub intervals: Vec<Interval>,
    /// The right ideal of a conductor query.
    ideal: Option<Lattice>,
    /// Whether the query fails at a prime that has no interval.
    pub void: bool,
}

impl Plan {
    pub fn new(question: Question, need: Need, control: &Control) -> Result<Plan> {
        question.check()?;
        let is_upward = matches!(question.range, Range::Overorders);
        let is_alone = question.is_maximal && is_upward && need != Need::Proof;
        let asks_for_closure = question.filter == Some(Filter::Maximal) && question.order.algebra.commutative;
        if asks_for_closure && is_upward && need == Need::Orders && !is_alone {
            return Plan::of_maximal_order(question, control);
        }
        let (order, mut hints) = (&question.order, question.hints.clone());
        let (bottom, top, ideal, demanded) = match &question.range {
            Range::Overorders => (order.clone(), None, None, order.ring().one()),
            Range::Within { top, .. } => (order.clone(), Some(top), None, order.ring().one()),
            Range::Suborders(index) => {
                (order.integers_plus(&order.lattice.times(index)), Some(order), None, index.clone())
            }
            Range::Conductor(elements) => {
                let ideal = right_ideal(order, elements)?;
                let index = order.lattice.index(&ideal);
                (order.integers_plus(&ideal), Some(order), Some(ideal), index)
            }
        };
        hints.extend(order.ring().is_integers().then(|| demanded.code()));
        let size = top.map_or_else(|| bottom.discriminant(), |top| top.lattice.index(&bottom.lattice));
        let factorisation = match (&question.primes, top) {
            (Some(primes), _) => Factorisation::at(&size, primes, control)?,
            (None, Some(_)) => Factorisation::complete(&size, &hints, control)?,
            (None, None) => Factorisation::of_discriminant(&size, &hints, control)?,
        };
        let primes = factorisation.primes_with_exponent(if top.is_some() { 1 } else { 2 });
        let void = !primes.iter().fold(demanded, |rest, p| rest.split_power(p).1).is_one();

        let mut intervals = Vec::new();
        if !primes.is_empty() && !is_alone {
            let table = Arc::new(bottom.table(control)?);
            for p in &primes {
                let mut interval = match top {
                    None => Interval::above(&bottom, &table, p, control)?,
                    Some(top) => {
                        let part = bottom.lattice.plus(&top.lattice.times(&size.split_power(p).1).basis());
                        Interval::below(bottom.sibling(part), &bottom, &table, p, control)?
                    }
                };
                if let Range::Suborders(index) = &question.range {
                    interval.depth = Some(index.valuation(p));
                }
                if question.is_downward() {
                    // Λ/𝔞 is a quotient of R, so one block holds all of T/Λ.
                    interval.blocks.retain(|block| block.top != interval.bottom);
                }
                intervals.push(interval);
            }
        }
        let head_start = bottom.ring().one();
        Ok(Plan { question, bottom, head_start, factorisation, intervals, ideal, void })
    }

    /// The plan for the maximal overorder of a commutative order: it is the bottom, and there is no interval.
    fn of_maximal_order(mut question: Question, control: &Control) -> Result<Plan> {
        let order = &question.order;
        let primes = question.primes.as_deref().unwrap_or_default();
        let mut factorisation = Factorisation::at(&order.discriminant(), primes, control)?;
        let bottom = if question.primes.is_some() {
            order.maximal_at_all(&factorisation.primes_with_exponent(2), control)?
        } else {
            let closure = order.closure(&question.hints, control)?;
            factorisation.assumptions = closure.assumptions;
            question.hints.extend(closure.hints);
            closure.order
        };
        let head_start = bottom.lattice.index(&question.order.lattice);
        Ok(Plan {
            question,
            bottom,
            head_start,
            factorisation,
            intervals: Vec::new(),
            ideal: None,
            void: false,
        })
    }

    pub fn is_commutative(&self) -> bool {
        self.bottom.algebra.commutative
    }

    /// The blocks, each as the position of its interval and its own position there.
    pub fn blocks(&self) -> impl Iterator<Item = (usize, usize)> {
        self.intervals
            .iter()
            .enumerate()
            .flat_map(|(i, interval)| (0..interval.blocks.len()).map(move |b| (i, b)))
    }

    /// The block whose orders are divided among shards: the one with the longest chains.
    pub fn largest_block(&self) -> Option<(usize, usize)> {
        self.blocks().max_by_key(|&(i, b)| self.intervals[i].level(&self.intervals[i].blocks[b].top))
    }

    /// For a conductor query, the basis of its ideal in the coordinates of an interval.
    pub fn ideal_in(&self, interval: &Interval) -> Option<Hermite<Scalar>> {
        self.ideal.as_ref().map(|ideal| interval.frame.lattice.express(ideal).expect("the ideal lies in Λ"))
    }

    /// A number that rests on the assumptions of this plan.
    pub fn count(&self, value: &Int) -> Count {
        Count { value: value.natural(), assumptions: self.assumptions() }
    }

    pub fn assumptions(&self) -> Vec<Assumption> {
        let mut all = self.question.assumptions.clone();
        all.extend(
            self.factorisation.assumptions.iter().filter(|a| !self.question.assumptions.contains(a)).cloned(),
        );
        all
    }
}

fn right_ideal(order: &Order, elements: &[Element]) -> Result<Lattice> {
    if let Some(i) = elements.iter().position(|x| !order.lattice.contains(x)) {
        return Err(Error::Usage(format!("element {} of the conductor does not lie in the order", i + 1)));
    }
    let (ideal, n) = (span_of_products(&order.algebra, elements, &order.lattice.basis()), order.dimension());
    match ideal.rank() {
        rank if rank < n => Err(Error::Usage(format!(
            "the elements of the conductor generate an ideal of rank {rank}, not {n}"
        ))),
        _ => Ok(ideal),
    }
}
