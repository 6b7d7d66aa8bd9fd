//! Loops on all threads of the current pool.
//!
//! They call their bodies through `dyn`, so the machinery of rayon is compiled once and not for each loop.

use crate::error::Result;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// A long loop is cut into so many runs for each thread.
const RUNS_PER_THREAD: usize = 64;

/// Does the `work` for each number below `count`. After a failure, no further number is begun.
pub fn for_each(count: usize, work: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    if count <= 1 || rayon::current_num_threads() == 1 {
        return (0..count).try_for_each(work);
    }
    (0..count).into_par_iter().try_for_each(work)
}

/// The results of the `work` for the numbers below `count`, in their sequence.
pub fn map_range<T: Send>(count: usize, work: &(dyn Fn(usize) -> Result<T> + Sync)) -> Result<Vec<T>> {
    let threads = rayon::current_num_threads();
    let length = if threads == 1 { count } else { count / (RUNS_PER_THREAD * threads) }.max(1);
    let mut runs = Vec::new();
    runs.resize_with(count.div_ceil(length), || Mutex::new(Vec::new()));
    for_each(runs.len(), &|run| {
        let mut results = runs[run].lock().unwrap_or_else(PoisonError::into_inner);
        let numbers = run * length..count.min((run + 1) * length);
        results.reserve_exact(numbers.len());
        for number in numbers {
            results.push(work(number)?);
        }
        Ok(())
    })?;
    let mut all = Vec::new();
    for run in runs {
        let mut results = run.into_inner().unwrap_or_else(PoisonError::into_inner);
        if all.is_empty() {
            all = results;
            all.reserve_exact(count - all.len());
        } else {
            all.append(&mut results);
        }
    }
    Ok(all)
}

/// The results of the `work` on each of some `items`, in their sequence.
pub fn map<'a, I: Sync, T: Send>(items: &'a [I], work: impl Fn(&'a I) -> Result<T> + Sync) -> Result<Vec<T>> {
    map_range(items.len(), &|i| work(&items[i]))
}

/// The same for `work` that cannot fail.
pub fn map_all<'a, I: Sync, T: Send>(items: &'a [I], work: impl Fn(&'a I) -> T + Sync) -> Vec<T> {
    map_range(items.len(), &|i| Ok(work(&items[i]))).expect("no item fails")
}

/// Work that may [`spawn`] more work.
pub type Task<'s> = Box<dyn FnOnce(&rayon::Scope<'s>) + Send + 's>;

/// Does a `task` on this thread, and waits for all that it spawns.
pub fn scope(task: Task) {
    rayon::in_place_scope(task);
}

/// Leaves a `task` to any thread that is free.
pub fn spawn<'s>(scope: &rayon::Scope<'s>, task: Task<'s>) {
    scope.spawn(task);
}
