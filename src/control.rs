//! The time, effort and progress of one computation.

use crate::error::{Error, Limit, Result};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The time allowed for factoring, unless the user says otherwise.
pub const FACTOR_TIME: Duration = Duration::from_secs(10);
/// The number of candidates beyond which a search by trial is hopeless.
pub const PATIENCE: u64 = 100_000_000;

/// Shared by all threads of a computation. Clones share the progress and the factoring time.
#[derive(Clone, Debug)]
pub struct Control {
    started: Instant,
    timeout: Option<Duration>,
    factor_nanos: Arc<AtomicU64>,
    found: Arc<AtomicU64>,
    /// The most candidates that a search by trial may face.
    pub patience: u64,
    /// The most local orders that may be found.
    pub capacity: u64,
}

impl Default for Control {
    fn default() -> Self {
        Control::new(None, FACTOR_TIME)
    }
}

impl Control {
    /// Starts the clock. Factoring gets at most half of the `timeout`.
    pub fn new(timeout: Option<Duration>, factor_time: Duration) -> Self {
        let factor_time = timeout.map_or(factor_time, |all| factor_time.min(all / 2));
        let nanos = u64::try_from(factor_time.as_nanos()).unwrap_or(u64::MAX);
        Control {
            started: Instant::now(),
            timeout,
            factor_nanos: Arc::new(nanos.into()),
            found: Arc::default(),
            patience: PATIENCE,
            capacity: u64::MAX,
        }
    }

    /// Fails once the time is up. Every loop that can run long calls this.
    pub fn check(&self) -> Result<()> {
        match self.timeout {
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
        if self.found.fetch_add(orders, Relaxed) + orders > self.capacity {
            return Err(Limit::Storage(self.capacity).into());
        }
        self.check()
    }

    /// The same limits, for work that does not count as progress.
    pub fn unobserved(&self) -> Control {
        Control { found: Arc::default(), ..self.clone() }
    }

    /// The number of local orders found so far.
    pub fn found(&self) -> u64 {
        self.found.load(Relaxed)
    }

    /// Runs `work` with a deadline, and deducts the time that it takes from the time for factoring.
    pub fn factoring<T>(&self, work: impl FnOnce(Instant) -> T) -> T {
        let (start, left) = (Instant::now(), self.factor_nanos.load(Relaxed));
        let result = work(start + Duration::from_nanos(left));
        let spent = u64::try_from(start.elapsed().as_nanos()).unwrap_or(u64::MAX);
        self.factor_nanos.store(left.saturating_sub(spent), Relaxed);
        result
    }
}
