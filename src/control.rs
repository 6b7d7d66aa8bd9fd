//! The time, effort and progress of one computation.

use crate::error::{Error, Limit, Result};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The time allowed for factoring, unless the user says otherwise.
pub const FACTOR_TIME: Duration = Duration::from_secs(10);
/// A thread that waits looks this often whether it should give up.
pub const GLANCE: Duration = Duration::from_millis(50);
/// The number of candidates beyond which a search by trial is hopeless.
pub const PATIENCE: u64 = 100_000_000;

/// What a computation and its observers tell one another. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Signals {
    found: Arc<AtomicU64>,
    cancelled: Arc<AtomicBool>,
}

impl Signals {
    /// The number of local orders found so far.
    pub fn found(&self) -> u64 {
        self.found.load(Relaxed)
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }
}

/// The time at which a search gives up. Cancelling brings it forward.
#[derive(Clone, Debug)]
pub struct Deadline {
    time: Instant,
    cancelled: Arc<AtomicBool>,
}

impl Deadline {
    /// One that nobody can cancel.
    pub fn after(wait: Duration) -> Self {
        Deadline { time: Instant::now() + wait, cancelled: Arc::default() }
    }

    /// This one, or the end of a `wait` if that comes first.
    pub fn within(&self, wait: Duration) -> Self {
        Deadline { time: self.time.min(Instant::now() + wait), cancelled: self.cancelled.clone() }
    }

    pub fn left(&self) -> Duration {
        if self.cancelled.load(Relaxed) {
            Duration::ZERO
        } else {
            self.time.saturating_duration_since(Instant::now())
        }
    }

    pub fn is_past(&self) -> bool {
        self.left().is_zero()
    }
}

/// What each call on a query, or on one of its results, may spend, and who watches it.
#[derive(Clone, Debug)]
pub struct Allowance {
    pub timeout: Option<Duration>,
    pub factor_time: Duration,
    pub signals: Signals,
}

impl Allowance {
    /// Starts the clock of one call. Factoring gets at most half of the timeout.
    pub fn start(&self) -> Control {
        let factor_time = self.timeout.map_or(self.factor_time, |all| self.factor_time.min(all / 2));
        let nanos = u64::try_from(factor_time.as_nanos()).unwrap_or(u64::MAX);
        Control {
            started: Instant::now(),
            timeout: self.timeout,
            factor_nanos: Arc::new(nanos.into()),
            signals: self.signals.clone(),
            patience: PATIENCE,
            capacity: u64::MAX,
        }
    }

    /// The same, but it fails if the call is cancelled or has no time at all.
    pub fn begin(&self) -> Result<Control> {
        let control = self.start();
        control.check().map(|()| control)
    }
}

/// Shared by all threads of a computation. Clones share the progress and the factoring time.
#[derive(Clone, Debug)]
pub struct Control {
    started: Instant,
    timeout: Option<Duration>,
    factor_nanos: Arc<AtomicU64>,
    signals: Signals,
    /// The most candidates that a search by trial may face.
    pub patience: u64,
    /// The most local orders that may be found.
    pub capacity: u64,
}

impl Default for Control {
    fn default() -> Self {
        Allowance { timeout: None, factor_time: FACTOR_TIME, signals: Signals::default() }.start()
    }
}

impl Control {
    /// Fails once the time is up, or the computation is cancelled. Every loop that can run long calls this.
    pub fn check(&self) -> Result<()> {
        match self.timeout {
            _ if self.signals.cancelled.load(Relaxed) => Err(Limit::Cancelled.into()),
            Some(limit) if self.started.elapsed() >= limit => Err(self.out_of_time()),
            _ => Ok(()),
        }
    }

    /// The error that the time is up, or would be before the next step ends.
    pub fn out_of_time(&self) -> Error {
        Limit::Time { limit: self.timeout.unwrap_or_default(), found: self.found() }.into()
    }

    /// When the time is up, if there is a limit.
    pub fn deadline(&self) -> Option<Instant> {
        self.started.checked_add(self.timeout?)
    }

    /// Records that `orders` more were found, and checks the time.
    pub fn advance(&self, orders: u64) -> Result<()> {
        if self.signals.found.fetch_add(orders, Relaxed) + orders > self.capacity {
            return Err(Limit::Storage(self.capacity).into());
        }
        self.check()
    }

    /// The same limits, for work that does not count as progress.
    pub fn unobserved(&self) -> Control {
        Control { signals: Signals { found: Arc::default(), ..self.signals.clone() }, ..self.clone() }
    }

    /// The number of local orders found so far.
    pub fn found(&self) -> u64 {
        self.signals.found()
    }

    /// Runs `work` with a deadline, and deducts the time that it takes from the time for factoring.
    pub fn factoring<T>(&self, work: impl FnOnce(&Deadline) -> T) -> T {
        let start = Instant::now();
        let left = self.factor_nanos.load(Relaxed);
        let result = work(&Deadline {
            time: start + Duration::from_nanos(left),
            cancelled: self.signals.cancelled.clone(),
        });
        let spent = u64::try_from(start.elapsed().as_nanos()).unwrap_or(u64::MAX);
        self.factor_nanos.store(left.saturating_sub(spent), Relaxed);
        result
    }
}
