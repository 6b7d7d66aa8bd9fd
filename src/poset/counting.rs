//! The count of one block, by the faster of the tree and the volumes.
//!
//! The tree begins. A referee spends a small share of its time on a sample of the diagonals, which tells how long the volumes
//! would take. It stops the tree once that has taken longer, or is forecast to. So the count most often takes under twice the time
//! of the better method. Times are reckoned from numbers of steps, and never read from the clock: every run, and each shard
//! of a job, makes the same choice.

use crate::arith::Int;
use crate::arith::residues::Packed;
use crate::control::Control;
use crate::engine::volume::{self, Account, Sample, Volumes};
use crate::engine::{Engine, tree};
use crate::error::{Error, Limit, Result};
use crate::order::local::{Block, Interval};
use crate::shard::Shard;
use std::sync::Mutex;

/// The referee first looks after so many visits, which most trees do not reach.
const FIRST_LOOK: u64 = 4096;
/// Above this rank the polynomials of the volumes swell, and the tree is left alone.
const HIGHEST_RANK: usize = 6;
/// The seconds for a unit of the work of the volumes.
const UNIT: f64 = 90e-9;
/// The share of the time that goes into each of the two forecasts.
const SHARE: f64 = 1.0 / 16.0;
/// A sample can miss a few very slow diagonals. So volumes that take this many times the time of the tree give way to it again.
const SURPRISE: f64 = 4.0;
/// A shard runs the whole tree for at most so many seconds, to choose.
const TRIAL: f64 = 1.0;
/// A tree of more seconds, which are a year, does not stand in for volumes that refuse.
const ENDLESS: f64 = 3e7;

/// The number of orders of a `block`, or the share of a `shard` in it, by the `engine` if one is given.
pub fn count(
    interval: &Interval,
    block: &Block,
    engine: Option<Engine>,
    shard: Shard,
    control: &Control,
) -> Result<Int> {
    let mut measure =
        |volumes: &Volumes, account: &Account| Ok(volumes.count(shard, None, account)?.iter().sum());
    match engine {
        Some(engine @ Engine::Volume) => {
            let account = Account::new(control, u64::MAX);
            let count =
                Volumes::new(interval, block, &account).and_then(|volumes| measure(&volumes, &account));
            count.map_err(|error| engine.advise(error))
        }
        Some(_) => tree::count(interval, block, shard, None, control),
        None => by_faster(interval, block, shard, &mut measure, control),
    }
}

/// The same for a commutative block, by the tree or else by what `measure` makes of its volumes.
pub fn by_faster(
    interval: &Interval,
    block: &Block,
    shard: Shard,
    measure: &mut dyn FnMut(&Volumes, &Account) -> Result<Int>,
    control: &Control,
) -> Result<Int> {
    let is_whole = shard == Shard::WHOLE;
    let by_tree = || tree::count(interval, block, shard, None, control);
    let mut race = Race::new(interval, block, is_whole, control);
    loop {
        let shared = Mutex::new(&mut race);
        let referee = |visits| shared.lock().expect("no thread has panicked").hear(visits);
        let refusal = match tree::count(interval, block, Shard::WHOLE, Some(&referee), control) {
            Ok(count) if is_whole => return Ok(count),
            Ok(_) => return by_tree(),
            Err(Error::Limit(Limit::Search(cause))) => cause,
            Err(error) => return Err(error),
        };
        let obstacle = match race.winner {
            Some(Engine::Tree) => return by_tree(),
            Some(_) => (race.tree_time > ENDLESS).then(|| "it would take years".into()),
            None => Some(refusal),
        };
        // The other shards may meet no limit, so only a whole count can go back to the tree.
        let may_go_back = is_whole && obstacle.is_none();
        let patience = if may_go_back { (SURPRISE * race.tree_time / UNIT) as u64 } else { u64::MAX };
        let account = Account::new(control, patience);
        let count = match &race.volumes {
            Some((volumes, _)) => measure(volumes, &account),
            None => Volumes::new(interval, block, &account).and_then(|volumes| measure(&volumes, &account)),
        };
        match (count, obstacle) {
            (Err(Error::Limit(Limit::Search(cause))), Some(obstacle)) => {
                let (tree, volumes) = (Engine::Tree.hopeless(obstacle), Engine::Volume.hopeless(cause));
                return Err(Limit::Search(format!("{tree}; and {volumes}")).into());
            }
            (Err(Error::Limit(Limit::Search(_))), None) if may_go_back && account.spent() > patience => {
                race.begin_again()
            }
            (Err(Error::Limit(Limit::Search(_))), None) if may_go_back => return by_tree(),
            (other, _) => return other.map_err(|error| Engine::Volume.advise(error)),
        }
    }
}

/// What the referee knows. Times are in seconds.
struct Race<'a> {
    interval: &'a Interval,
    block: &'a Block,
    /// Whether the tree that runs is the count itself, and not the trial of a shard.
    is_whole: bool,
    control: &'a Control,
    visits: u64,
    next_look: u64,
    /// The tree will take at least about so long.
    tree_time: f64,
    volumes: Option<(Volumes, Sample)>,
    volume_time: Option<f64>,
    /// It is set when the tree is stopped.
    winner: Option<Engine>,
}

impl<'a> Race<'a> {
    fn new(interval: &'a Interval, block: &'a Block, is_whole: bool, control: &'a Control) -> Self {
        Race {
            interval,
            block,
            is_whole,
            control,
            visits: 0,
            next_look: FIRST_LOOK,
            tree_time: 0.0,
            volumes: None,
            volume_time: None,
            winner: None,
        }
    }

    /// Notes more `visits` of the tree, and fails if that is to stop.
    fn hear(&mut self, visits: u64) -> Result<()> {
        self.visits += visits;
        while self.winner.is_none() && self.visits >= self.next_look {
            self.look()?;
        }
        self.winner.map_or(Ok(()), |_| Err(Limit::Search("the tree was stopped".into()).into()))
    }

    /// Learns more of both times, and sets the winner or the next look.
    fn look(&mut self) -> Result<()> {
        let rank = volume::rank(self.interval, self.block);
        if rank > HIGHEST_RANK {
            self.leave_to_tree();
            return Ok(());
        }
        let visit = time_of_visit(self.interval, rank);
        let elapsed = self.next_look as f64 * visit;
        self.tree_time = self.tree_time.max(elapsed);
        if self.volume_time.is_none() {
            self.forecast_tree(elapsed, visit)?;
            if self.tree_time > ENDLESS {
                self.winner = Some(Engine::Volume);
                return Ok(());
            }
            self.volume_time = self.forecast_volumes()?;
            if let Some(time) = self.volume_time.filter(|&time| time > self.tree_time) {
                self.forecast_tree(time, visit)?;
            }
        }
        let is_cut_short = !self.is_whole && elapsed > TRIAL;
        // Where the trial cannot go on, the benefit of the doubt goes against the tree, whose forecast is low.
        let doubt = if is_cut_short { 16.0 } else { 1.0 };
        if self.volume_time.is_some_and(|time| time <= doubt * self.tree_time) {
            self.winner = Some(Engine::Volume);
        } else if is_cut_short {
            self.leave_to_tree();
        }
        let parity = self.volume_time.map_or(u64::MAX, |time| (time / visit) as u64 + 1);
        self.next_look = self.next_look.saturating_mul(2).min(parity.max(self.next_look.saturating_add(1)));
        Ok(())
    }

    /// Prepares for a new run of the tree, with twice the time in which the volumes have just failed.
    fn begin_again(&mut self) {
        self.volume_time = Some(2.0 * SURPRISE * self.tree_time);
        self.visits = 0;
        self.next_look = FIRST_LOOK;
        self.winner = None;
    }

    fn leave_to_tree(&mut self) {
        self.next_look = u64::MAX;
        self.winner = (!self.is_whole).then_some(Engine::Tree);
    }

    /// Raises the time of the tree by a forecast that takes a share of the `time` at stake.
    fn forecast_tree(&mut self, time: f64, visit: f64) -> Result<()> {
        let generations = self.interval.depth().unwrap_or_else(|| self.interval.level(&self.block.top));
        let population = (SHARE * time / (2.0 * visit * generations as f64)).clamp(4.0, 32768.0);
        let time = match tree::visits(self.interval, self.block, population as u64, self.control) {
            Err(Error::Limit(Limit::Search(_))) => f64::INFINITY,
            visits => visits? as f64 * visit,
        };
        self.tree_time = self.tree_time.max(time);
        Ok(())
    }

    /// The time of the volumes, if a share of that of the tree is enough to finish their sample.
    fn forecast_volumes(&mut self) -> Result<Option<f64>> {
        let account = Account::new(self.control, (SHARE * self.tree_time / UNIT) as u64);
        let mut forecast = || {
            let (volumes, sample) = match &mut self.volumes {
                Some(known) => known,
                unknown => {
                    let volumes = Volumes::new(self.interval, self.block, &account)?;
                    let sample = volumes.sample(&account)?;
                    unknown.insert((volumes, sample))
                }
            };
            volumes.forecast(sample, &account)
        };
        match forecast() {
            Err(Error::Limit(Limit::Search(_))) => Ok(None),
            work => Ok(Some(work? as f64 * UNIT)),
        }
    }
}

/// About how many seconds the tree takes for one order, in an `interval` and a block of this `rank`.
///
/// To find equal subtrees it goes through the digits of the modulus one by one.
fn time_of_visit(interval: &Interval, rank: usize) -> f64 {
    let modulus = interval.modulus(1);
    let microseconds_for_digit = match interval.ring().is_integers() {
        true if modulus.bits() <= 512 => 0.04,
        true => 0.15 + modulus.bits() as f64 / 10_000.0,
        false if Packed::holds(&modulus) => 0.12,
        false => 0.06 * modulus.coefficients().len() as f64,
    };
    1e-6 * microseconds_for_digit * (interval.exponent + 4) as f64 * (rank * rank + 7) as f64 / 16.0
}
