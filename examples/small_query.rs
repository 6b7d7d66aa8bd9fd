//! Prints the median time of one `Query::count`, in microseconds: `small_query ORDER CALLS`.
//!
//! `python/benchmarks/overhead.py` holds the Python package against it.

use overorders::Query;
use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, order, calls] = &Vec::from_iter(std::env::args())[..] else {
        return Err("give an order and a number of calls".into());
    };
    let calls = calls.parse::<usize>()?.max(1);
    let time_one = |_| {
        let start = Instant::now();
        Query::new(order).count().map(|_| start.elapsed())
    };
    // The Python package works inside the thread pool, which saves waking a thread for each parallel step.
    let mut times = rayon::scope(|_| (0..calls).map(time_one).collect::<Result<Vec<_>, _>>())?;
    times.sort();
    println!("{}", 1e6 * times[times.len() / 2].as_secs_f64());
    Ok(())
}
