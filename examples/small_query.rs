//! Prints the median time of one `Query::count`, in microseconds: `small_query ORDER CALLS`.
//!
//! `python/benchmarks/overhead.py` holds the Python package against it.

use overorders::Query;
use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, order, calls] = &Vec::from_iter(std::env::args())[..] else {
        return Err("give an order and a number of calls".into());
    };
    let mut times = Vec::new();
    for _ in 0..calls.parse::<usize>()?.max(1) {
        let start = Instant::now();
        Query::new(order).count()?;
        times.push(start.elapsed());
    }
    times.sort();
    println!("{}", 1e6 * times[times.len() / 2].as_secs_f64());
    Ok(())
}
