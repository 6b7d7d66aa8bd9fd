//! One job among many: neither its panic nor its overrunning of the time limit ends the others.

use crate::control::Control;
use crate::error::{Error, Result, panic_message};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;
use std::time::{Duration, Instant};

/// How long after its deadline a computation may take to look at the clock.
pub const GRACE: Duration = Duration::from_millis(400);

thread_local! {
    /// The threads that did the last job, if it ended.
    static IDLE: Cell<Option<ThreadPool>> = const { Cell::new(None) };
}

/// The result of a `job`. With a time limit it runs on other threads, and if it is late it is left to
/// end there at its next look at the clock.
pub fn contain<T: Send + 'static>(
    control: &Control,
    job: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let caught = || {
        catch_unwind(AssertUnwindSafe(job))
            .unwrap_or_else(|panic| Err(Error::Disagreement(panic_message(&*panic))))
    };
    let Some(deadline) = control.deadline() else { return caught() };
    let fresh = || ThreadPoolBuilder::new().num_threads(rayon::current_num_threads()).build();
    let pool = IDLE.take().map_or_else(fresh, Ok).map_err(Error::threads)?;
    let (sender, receiver) = mpsc::channel();
    pool.spawn(move || drop(sender.send(caught())));
    match receiver.recv_timeout(deadline.saturating_duration_since(Instant::now()) + GRACE) {
        Ok(result) => {
            IDLE.set(Some(pool));
            result
        }
        Err(_) => Err(control.out_of_time()),
    }
}
