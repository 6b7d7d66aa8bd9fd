//! The options that several verbs share.

use super::Status;
use super::terminal::{self, Watch};
use crate::api::{Job, Query, natural};
use crate::arith::{BaseRing, Int};
use crate::control::Control;
use crate::engine::Engine;
use crate::engine::tree::Shard;
use crate::error::Result;
use crate::notation::parse_integers;
use crate::poset::{Filter, Need};
use clap::Args;
use num_bigint::BigUint;
use std::time::Duration;

/// Which orders are wanted.
#[derive(Args)]
#[command(next_help_heading = "Query")]
pub struct Selection {
    /// Only overorders whose index involves no other primes; nothing is factored
    #[arg(long, value_name = "P,Q")]
    primes: Vec<String>,
    /// The rings between ORDER and the order that these elements generate over it
    #[arg(long, value_name = "ELEMENTS", allow_hyphen_values = true)]
    within: Option<String>,
    /// The suborders of index exactly N
    #[arg(long, value_name = "N")]
    suborders: Option<String>,
    /// The suborders whose left conductor is the right ideal of these elements
    #[arg(long, value_name = "ELEMENTS", allow_hyphen_values = true)]
    conductor: Option<String>,
    /// Keep only some of the selected orders; with --primes, a class is asked at those primes only
    #[arg(long, value_name = "FILTER")]
    only: Option<Filter>,
    /// Primes that may divide the discriminant, to help with factoring it
    #[arg(long, value_name = "P,Q", value_parser = numbers)]
    known_primes: Vec<Numbers>,
}

/// The value of one option. Under this name it is not taken for several values.
type Numbers = Vec<BigUint>;

/// How they are found.
#[derive(Args)]
#[command(next_help_heading = "Effort")]
pub struct Effort {
    /// The algorithm [default: the fastest that applies]
    #[arg(long)]
    engine: Option<Engine>,
    /// Give up on an order after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The time for factoring and primality proofs [default: 10, and at most half of the timeout]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    factor_time: Option<Duration>,
}

/// One order with its options.
#[derive(Args)]
pub struct Request {
    /// The order, such as 'x^4 + 16' or 'group(Q8)'
    #[arg(allow_hyphen_values = true)]
    order: String,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    effort: Effort,
}

/// Applies the `setter` of a query if there is a `value` for it.
fn set<T: Clone>(query: Query, value: &Option<T>, setter: impl Fn(Query, T) -> Query) -> Query {
    value.iter().cloned().fold(query, setter)
}

impl Selection {
    pub fn query(&self, order: &str, effort: &Effort) -> Query {
        let query = Query::new(order).known_primes(self.known_primes.concat());
        let query = set(query, &(!self.primes.is_empty()).then(|| self.primes.join(",")), Query::primes_text);
        let query = set(query, &self.within, Query::within);
        let query = set(query, &self.suborders, Query::suborders_text);
        let query = set(query, &self.conductor, Query::conductor);
        let query = set(query, &self.only, Query::only);
        let query = set(query, &effort.engine, Query::engine);
        let query = set(query, &effort.timeout, Query::timeout);
        set(query, &effort.factor_time, Query::factor_time)
    }
}

/// A request that is being worked on.
pub struct Work<B: BaseRing> {
    pub query: Query,
    pub job: Job<B>,
    pub control: Control,
    pub watch: Watch,
    /// `Done`, or `Assumed`.
    pub status: Status,
}

/// A request whose clock is running.
pub struct Started {
    pub query: Query,
    pub control: Control,
    watch: Watch,
}

impl Request {
    pub fn start(&self) -> Started {
        let query = self.selection.query(&self.order, &self.effort);
        let control = query.control();
        let watch = Watch::start(&control, self.effort.timeout);
        Started { query, control, watch }
    }
}

impl Started {
    /// Reads the order over its base `ring`, and prints the notes and the assumptions.
    pub fn prepare<B: BaseRing>(self, ring: B, need: Need) -> Result<Work<B>> {
        let Started { query, control, watch } = self;
        let job = query.prepare(ring, need, &control)?;
        let assumptions = job.plan.assumptions();
        job.given.notes.iter().for_each(|note| terminal::note(note));
        assumptions.iter().for_each(|assumption| terminal::remark(format_args!("assumption: {assumption}")));
        let status = if assumptions.is_empty() { Status::Done } else { Status::Assumed };
        Ok(Work { query, job, control, watch, status })
    }
}

impl<B: BaseRing> Work<B> {
    /// Says which generator of F_q the output will use, if the user has not chosen one.
    pub fn explain_names(&self) {
        let legend = crate::notation::legend(self.job.given.order.ring());
        legend
            .iter()
            .filter(|legend| !self.job.given.notes.contains(legend))
            .for_each(|legend| terminal::note(legend));
    }
}

/// Evaluates `$body` with `$work` bound to the work on a `$request`, over whichever is its base ring.
macro_rules! with_work {
    ($request:expr, $need:ident, $work:ident => $body:expr) => {{
        let started = $request.start();
        $crate::arith::with_base_ring!(started.query.base_ring(&started.control)?, ring => {
            let $work = started.prepare(ring, $crate::poset::Need::$need)?;
            $body
        })
    }};
}
pub(super) use with_work;

fn numbers(text: &str) -> Result<Numbers, String> {
    parse_integers(text)
        .map_err(|error| error.to_string())?
        .ok_or("expected integers")?
        .iter()
        .map(not_negative)
        .collect()
}

fn not_negative(value: &Int) -> Result<BigUint, String> {
    if value.is_negative() { Err("it is negative".into()) } else { Ok(natural(value)) }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds: f64| Duration::try_from_secs_f64(seconds).ok());
    duration
        .map(|duration| duration.min(Duration::from_secs(1 << 32)))
        .ok_or("expected a number of seconds, such as 30 or 0.5".into())
}

/// Reads `I/N`.
pub fn shard(text: &str) -> Result<Shard, String> {
    let numbers = text
        .split_once('/')
        .and_then(|(i, n)| Some((i.trim().parse::<u32>().ok()?, n.trim().parse::<u32>().ok()?)));
    let shard = numbers
        .filter(|(i, n)| (1..=*n).contains(i))
        .map(|(i, n)| Shard { index: u64::from(i) - 1, count: n.into() });
    shard.ok_or("expected I/N with I from 1 to N".into())
}
