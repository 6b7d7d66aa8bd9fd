//! A question about one order, and the ways to have it answered.

use super::values::Values;
use super::{Basis, Certificate, Poset, integer, natural};
use crate::arith::base::AnyBaseRing;
use crate::arith::{BaseRing, Int, Integers};
use crate::check::{self, Comparer, Comparison, Crosscheck, Statistics};
use crate::control::{Control, FACTOR_TIME};
use crate::engine::Engine;
use crate::engine::tree::Shard;
use crate::error::{Error, Result};
use crate::notation::{self, Given};
use crate::order::Order;
use crate::order::primes::{Assumption, check_primes};
use crate::poset::{self, Filter, Need, Plan, Question, Range};
use num_bigint::BigUint;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// An order as text, and which orders above or below it are wanted: by default all its overorders,
/// itself included. Nothing is read or checked until an answer is asked for.
///
/// ```
/// use overorders::{Filter, Query};
///
/// let maximal = Query::new("quaternion(-4, -28)").only(Filter::Maximal);
/// assert_eq!(maximal.count()?.value, 6u32.into());
/// let suborders = Query::new("maximal(x^3 - x - 1)").suborders(64u32);
/// assert_eq!(suborders.count()?.value, 7u32.into());
/// # Ok::<(), overorders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Query {
    pub(crate) order: String,
    primes: Option<Values>,
    within: Option<String>,
    suborders: Option<Values>,
    conductor: Option<String>,
    filter: Option<Filter>,
    pub(crate) engine: Option<Engine>,
    known_primes: Vec<Int>,
    timeout: Option<Duration>,
    factor_time: Duration,
    /// The folder from which the text names its files, if not the working one.
    pub(crate) folder: Option<PathBuf>,
}

/// A number of orders.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The number.
    pub value: BigUint,
    /// What it depends on. Empty unless factoring or a primality proof ran out of time.
    pub assumptions: Vec<Assumption>,
}

/// A query that has been read and split into local problems.
pub struct Job<B: BaseRing> {
    pub given: Given<B>,
    pub plan: Arc<Plan<B>>,
    pub engine: Engine,
}

/// Evaluates `$body` with `$job` bound to a prepared `$query`, over whichever is its base ring.
macro_rules! with_job {
    ($query:expr, $need:expr, $control:expr, $job:ident => $body:expr) => {
        $crate::arith::with_base_ring!($query.base_ring($control)?, ring => {
            let $job = $query.prepare(ring, $need, $control)?;
            $body
        })
    };
}
pub(crate) use with_job;

impl Query {
    /// All overorders of the order that this text defines.
    pub fn new(order: impl Into<String>) -> Query {
        Query {
            order: order.into(),
            primes: None,
            within: None,
            suborders: None,
            conductor: None,
            filter: None,
            engine: None,
            known_primes: Vec::new(),
            timeout: None,
            factor_time: FACTOR_TIME,
            folder: None,
        }
    }

    /// Only the overorders whose index involves no other primes. Nothing is factored.
    pub fn primes<P: Into<BigUint>>(self, primes: impl IntoIterator<Item = P>) -> Query {
        Query { primes: Some(Values::integers(primes.into_iter().map(integer))), ..self }
    }

    /// The same with the primes as text, which over F_q\[t\] are monic polynomials.
    ///
    /// ```
    /// let curve = overorders::Query::new("x^2 - t^3*(t^2 + 1)^5 over GF(3)[t]");
    /// assert_eq!(curve.primes_text("t^2 + 1").count()?.value, 3u32.into());
    /// # Ok::<(), overorders::Error>(())
    /// ```
    pub fn primes_text(self, primes: impl Into<String>) -> Query {
        Query { primes: Some(Values::text(primes.into())), ..self }
    }

    /// The rings between the order and the order that it generates with these elements, such as `"x/2, x^2/8"`.
    pub fn within(self, elements: impl Into<String>) -> Query {
        Query { within: Some(elements.into()), ..self }
    }

    /// The suborders of exactly this index.
    pub fn suborders(self, index: impl Into<BigUint>) -> Query {
        Query { suborders: Some(Values::integers([integer(index)])), ..self }
    }

    /// The same with the index as text, which over F_q\[t\] is a monic polynomial.
    pub fn suborders_text(self, index: impl Into<String>) -> Query {
        Query { suborders: Some(Values::single(index.into())), ..self }
    }

    /// The suborders whose left conductor is the right ideal of these elements.
    pub fn conductor(self, elements: impl Into<String>) -> Query {
        Query { conductor: Some(elements.into()), ..self }
    }

    /// Only those of the selected orders that pass a filter.
    pub fn only(self, filter: Filter) -> Query {
        Query { filter: Some(filter), ..self }
    }

    /// Uses this engine, and not the fastest that applies.
    pub fn engine(self, engine: Engine) -> Query {
        Query { engine: Some(engine), ..self }
    }

    /// Primes that may divide the discriminant, to help with factoring it.
    pub fn known_primes<P: Into<BigUint>>(self, primes: impl IntoIterator<Item = P>) -> Query {
        Query { known_primes: primes.into_iter().map(integer).collect(), ..self }
    }

    /// Gives up with [`Limit::Time`](crate::Limit::Time) when one call has taken this long.
    pub fn timeout(self, timeout: Duration) -> Query {
        Query { timeout: Some(timeout), ..self }
    }

    /// The time for factoring and primality proofs, 10 s by default and at most half of the timeout.
    pub fn factor_time(self, factor_time: Duration) -> Query {
        Query { factor_time, ..self }
    }

    /// The number of orders. The product of the local factors is never formed.
    pub fn count(&self) -> Result<Count> {
        let control = self.control();
        with_job!(self, Need::Orders, &control, job => {
            let value = natural(&poset::count(&job.plan, job.engine, Shard::WHOLE, &control)?);
            Ok(Count { value, assumptions: job.plan.assumptions() })
        })
    }

    /// The orders themselves, held as local factors.
    pub fn poset(&self) -> Result<Poset> {
        let control = self.control();
        with_job!(self, Need::Orders, &control, job => Ok(Poset::new(job.poset(&control)?, &job.given)))
    }

    /// A certificate of the count. Every engine gives the same one.
    pub fn certify(&self) -> Result<Certificate> {
        let control = self.control();
        with_job!(self, Need::Proof, &control, job => job.certify(false, &control))
    }

    /// Lists all local orders with the chosen engine, and reports on its work.
    pub fn statistics(&self) -> Result<Statistics> {
        let control = self.control();
        with_job!(self, Need::Proof, &control, job => {
            let measured = check::measure(&job.plan, job.engine, &check::subgroups(&job.plan), &control);
            Ok(measured.map_err(|error| job.engine.advise(error))?.1)
        })
    }

    /// Runs every engine that applies, compares their orders, and verifies their certificates.
    ///
    /// ```
    /// let report = overorders::Query::new("x^4 + 16").crosscheck()?;
    /// assert!(report.faults.is_empty());
    /// assert_eq!(report.engines.len(), 5);
    /// # Ok::<(), overorders::Error>(())
    /// ```
    pub fn crosscheck(&self) -> Result<Crosscheck> {
        let control = self.control();
        with_job!(self, Need::Proof, &control, job => check::crosscheck(&job.plan, self.engine, check::THOROUGH, &control))
    }

    /// Compares another program's list of lattices, each in any basis, with the orders of the query.
    ///
    /// ```
    /// use overorders::{Basis, Fault, Query};
    ///
    /// let basis = |d: i32, rows: [[i32; 2]; 2]| Basis {
    ///     denominator: d.into(),
    ///     rows: rows.map(|row| row.map(Into::into).to_vec()).to_vec(),
    /// };
    /// let list = [basis(1, [[1, 1], [0, 1]]), basis(2, [[2, 0], [0, 1]])];
    /// let comparison = Query::new("x^2 + 3").compare(&list)?;
    /// assert_eq!(comparison.faults, [(1, Fault::NotARing)]);
    /// assert_eq!(comparison.missing().next().unwrap().to_string(), "1, (1 + x)/2");
    /// # Ok::<(), overorders::Error>(())
    /// ```
    pub fn compare(&self, list: &[Basis]) -> Result<Comparison> {
        let control = self.control();
        with_job!(self, Need::Proof, &control, job => {
            let order = &job.given.order;
            let mut comparer = Comparer::new(job.poset(&control)?);
            for basis in list {
                comparer.add(&basis.elements(order.ring(), order.dimension())?, &control)?;
            }
            Ok(comparer.finish(&job.given))
        })
    }

    pub(crate) fn control(&self) -> Control {
        Control::new(self.timeout, self.factor_time, Default::default())
    }

    /// Refuses options that are wrong whatever the order.
    pub(crate) fn check_options(&self, control: &Control) -> Result<()> {
        if [self.within.is_some(), self.suborders.is_some(), self.conductor.is_some()]
            .into_iter()
            .filter(|&given| given)
            .count()
            > 1
        {
            return Err(Error::Usage("give at most one of --within, --suborders and --conductor".into()));
        }
        self.primes.iter().chain(&self.suborders).try_for_each(Values::check)?;
        let integers = if let Some(Values::Integers(primes)) = &self.primes { &primes[..] } else { &[] };
        check_primes(
            &Vec::from_iter(integers.iter().chain(&self.known_primes).map(|p| Integers.integer(p))),
            control,
        )
    }

    pub(crate) fn base_ring(&self, control: &Control) -> Result<AnyBaseRing> {
        notation::base_ring(&self.order, control)
    }

    /// Reads the texts. The `ring` must be the base ring.
    pub(crate) fn question<B: BaseRing>(
        &self,
        ring: B,
        control: &Control,
    ) -> Result<(Given<B>, Question<B>)> {
        self.check_options(control)?;
        let mut given = Given::parse(ring, &self.order, &self.known_primes, self.folder.as_deref(), control)?;
        let range = match (&self.within, &self.suborders, &self.conductor) {
            (Some(text), ..) => {
                let (names, elements): (Vec<_>, Vec<_>) = given.elements(text, control)?.into_iter().unzip();
                let generators = [elements.clone(), given.order.lattice.basis()].concat();
                Range::Within {
                    top: Order::generated(&given.order.algebra, &generators, |i| names[i].clone(), control)?,
                    elements,
                }
            }
            (_, Some(index), _) => match &index.in_ring(ring, control)?[..] {
                [index] => Range::Suborders(index.clone()),
                _ => return Err(Error::Usage("--suborders takes one index".into())),
            },
            (.., Some(text)) => {
                Range::Conductor(given.elements(text, control)?.into_iter().map(|(_, x)| x).collect())
            }
            _ => Range::Overorders,
        };
        let primes = self.primes.as_ref().map(|primes| primes.in_ring(ring, control)).transpose()?;
        let primes = primes.map(|primes| Vec::from_iter(std::collections::BTreeSet::from_iter(primes)));
        let (order, hints, assumptions) =
            (given.order.clone(), given.hints.clone(), given.assumptions.clone());
        let is_maximal = given.is_maximal;
        Ok((given, Question { order, is_maximal, range, primes, filter: self.filter, hints, assumptions }))
    }

    pub(crate) fn prepare<B: BaseRing>(&self, ring: B, need: Need, control: &Control) -> Result<Job<B>> {
        let (given, question) = self.question(ring, control)?;
        self.job(given, question, need, control)
    }

    /// Splits a `question` of this query into local problems.
    pub(crate) fn job<B: BaseRing>(
        &self,
        given: Given<B>,
        question: Question<B>,
        need: Need,
        control: &Control,
    ) -> Result<Job<B>> {
        let engine = self.engine.unwrap_or(Engine::FASTEST);
        // An engine that is asked for gets all the work.
        let need = if self.engine.is_some() { Need::Proof } else { need };
        Ok(Job { given, plan: Arc::new(Plan::new(question, need, control)?), engine })
    }

    /// The options that select orders, as the command line takes them.
    pub(crate) fn options(&self) -> String {
        let quoted = |text: &Option<String>| text.as_ref().map(|text| format!("'{text}'"));
        let options = [
            ("primes", self.primes.as_ref().map(Values::to_string)),
            ("within", quoted(&self.within)),
            ("suborders", self.suborders.as_ref().map(Values::to_string)),
            ("conductor", quoted(&self.conductor)),
            ("only", self.filter.map(|filter| format!("{filter:?}").to_lowercase())),
        ];
        options
            .into_iter()
            .filter_map(|(name, value)| Some(format!("--{name} {}", value?)))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

impl<B: BaseRing> Job<B> {
    /// The orders that the query selects, held as local factors.
    pub fn poset(&self, control: &Control) -> Result<Arc<poset::Poset<B>>> {
        Ok(poset::Poset::sufficient(self.plan.clone(), self.engine, Shard::WHOLE, control)?.into())
    }

    pub fn certify(&self, compact: bool, control: &Control) -> Result<Certificate> {
        Certificate::new(&poset::Poset::complete(self.plan.clone(), self.engine, control)?, compact, control)
    }
}
