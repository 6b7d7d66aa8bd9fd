//! Another build, which takes turns with this one on every job.
//!
//! `OVERORDERS_BASELINE` names its command. Its verifier must lie beside that.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;

thread_local! {
    static HAS_TURN: Cell<bool> = const { Cell::new(false) };
    /// Each job, with the seconds of the baseline and of this build.
    static TIMES: RefCell<Vec<(String, f64, f64)>> = const { RefCell::new(Vec::new()) };
}

fn command() -> Option<PathBuf> {
    std::env::var_os("OVERORDERS_BASELINE").map(PathBuf::from)
}

/// The command of the baseline, while it is its turn.
pub fn in_turn() -> Option<PathBuf> {
    command().filter(|_| HAS_TURN.get())
}

/// Does a `job` with the baseline, if there is one.
pub fn run<T>(job: &dyn Fn() -> T) -> Option<T> {
    command()?;
    HAS_TURN.set(true);
    let outcome = job();
    HAS_TURN.set(false);
    Some(outcome)
}

/// Keeps the times of a `job` for the last table.
pub fn record(job: &str, old: f64, new: f64) {
    TIMES.with_borrow_mut(|times| times.push((job.into(), old, new)));
}

/// The times so far, with the worst ratio first.
pub fn times() -> Vec<(String, f64, f64)> {
    let mut times = TIMES.take();
    times.sort_by(|a, b| (b.2 / b.1).total_cmp(&(a.2 / a.1)));
    times
}
