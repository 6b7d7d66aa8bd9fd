//! Another build, which takes turns with this one on every job.
//!
//! `OVERORDERS_BASELINE` names its command. Its verifier must lie beside that.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::path::PathBuf;

thread_local! {
    static HAS_TURN: Cell<bool> = const { Cell::new(false) };
    /// Each job, with the time of this build over that of the baseline in each round.
    static RATIOS: RefCell<BTreeMap<String, Vec<f64>>> = const { RefCell::new(BTreeMap::new()) };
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

/// Keeps the `ratios` of a `job` for the last table.
///
/// Each is of two runs in a row, as the speed of a shared machine changes from second to second.
pub fn record(job: &str, ratios: Vec<f64>) {
    RATIOS.with_borrow_mut(|all| all.entry(job.into()).or_default().extend(ratios));
}

/// Each job so far with its number of rounds and its median ratio, the worst first.
pub fn ratios() -> Vec<(String, usize, f64)> {
    let mut medians = Vec::new();
    for (job, mut ratios) in RATIOS.take() {
        ratios.sort_by(f64::total_cmp);
        medians.push((job, ratios.len(), ratios[ratios.len() / 2]));
    }
    medians.sort_by(|a, b| b.2.total_cmp(&a.2));
    medians
}
