//! Timed runs of a program, and the cells of the tables.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

pub const OVERORDERS: &str = env!("CARGO_BIN_EXE_overorders");

pub fn f(k: u32) -> String {
    format!("x^4 - 5^{k}*(x^3 + x^2 + x + 1)")
}

/// One run: its seconds, its peak memory in MB, and what it printed.
pub struct Run {
    pub seconds: f64,
    pub megabytes: f64,
    pub output: String,
}

pub fn run_once(program: &Path, arguments: &[&str], keep_output: bool) -> Run {
    let (start, stdout) = (Instant::now(), if keep_output { Stdio::piped() } else { Stdio::null() });
    let mut child = Command::new(program)
        .args(arguments)
        .stdout(stdout)
        .stderr(Stdio::null())
        .spawn()
        .expect("it starts");
    let output =
        child.stdout.take().map_or_else(String::new, |pipe| std::io::read_to_string(pipe).expect("text"));
    let usage = child.wait4().expect("it ends");
    assert!(usage.status.success(), "{arguments:?} fails");
    Run {
        seconds: start.elapsed().as_secs_f64(),
        megabytes: usage.rusage.maxrss as f64 / 1e6,
        output: output.trim().into(),
    }
}

/// The median run of each job. The jobs take turns, so that noise meets them alike: 11 rounds, or as few
/// as 3 if they are slow.
pub fn medians<const N: usize>(jobs: [&dyn Fn() -> Run; N]) -> [Run; N] {
    let (start, mut runs) = (Instant::now(), jobs.map(|_| Vec::new()));
    while runs[0].len() < 3 || runs[0].len() % 2 == 0 || (runs[0].len() < 11 && start.elapsed().as_secs() < 8)
    {
        runs.iter_mut().zip(jobs).for_each(|(runs, job)| runs.push(job()));
    }
    runs.map(|mut runs| {
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        runs.swap_remove(runs.len() / 2)
    })
}

pub fn count_once(order: &str, options: &[&str]) -> Run {
    run_once(OVERORDERS.as_ref(), &[&["count", order], options].concat(), true)
}

pub fn count(order: &str, options: &[&str], expected: &str) -> Run {
    let [run] = medians([&|| count_once(order, options)]);
    assert_eq!(run.output, expected, "{order} {options:?}");
    run
}

pub fn time(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.1} ms", 1e3 * seconds) } else { format!("{seconds:.2} s") }
}

pub fn per_order(seconds: f64, count: &str) -> String {
    match 1e6 * seconds / count.parse::<f64>().expect("a count") {
        micros @ 0.1.. => format!("{micros:.2} µs"),
        micros @ 0.0001.. => format!("{:.1} ns", 1e3 * micros),
        _ => "under 0.1 ns".into(),
    }
}

pub fn header(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// The release build of the verifier, which belongs to another package.
pub fn verifier() -> PathBuf {
    let built = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "-p", "overorders-verify"])
        .status();
    assert!(built.expect("cargo runs").success());
    Path::new(OVERORDERS).with_file_name("overorders-verify")
}
