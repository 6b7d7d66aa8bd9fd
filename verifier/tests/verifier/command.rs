//! The output and the exit statuses of `overorders-verify`.

use crate::samples::transcripts;
use crate::{sample_path, stored};
use std::path::Path;
use std::process::Command;

fn command(file: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_overorders-verify"));
    command.arg(file);
    command
}

/// The status, the standard output and the standard error.
fn run(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_proof_gives_0_and_an_assumption_3() {
    for (name, status) in
        [("polynomial.bin", 0), ("v2-wild.bin", 0), ("assumed-prime.json", 3), ("assumed-squarefree.json", 3)]
    {
        let text = transcripts().find(|transcript| transcript.file.ends_with(name)).unwrap().text;
        assert_eq!(run(&mut command(&sample_path(name))), (status, format!("{text}\n"), String::new()));
    }
}

#[test]
fn an_unexpected_count_gives_1() {
    let expecting = |count| run(command(&sample_path("quadratic.json")).args(["--expect-count", count]));
    assert_eq!(expecting("2").0, 0);
    let (status, output, error) = expecting("3");
    assert_eq!((status, error.as_str()), (1, "rejected: the count is 2, not 3\n"));
    assert!(output.ends_with("count:   2\n"), "{output}");
}

#[test]
fn a_forgery_gives_1_with_the_check_and_the_place() {
    let error = "rejected by the check Missing: an overorder is missing from the list \
                 (the section of 3, block 0, order 0, piece (0, 1))\n";
    let found = run(&mut command(&stored("forged/maximal-order-left-out.json")));
    assert_eq!(found, (1, String::new(), error.into()));
}

#[test]
fn an_unreadable_file_or_bad_usage_gives_2() {
    for path in ["samples/absent.json", "samples", "forged/manifest.tsv"] {
        let (status, output, error) = run(&mut command(&stored(path)));
        assert!(status == 2 && output.is_empty() && error.starts_with("unreadable certificate"), "{error}");
    }
    assert_eq!(run(command(&sample_path("quadratic.json")).args(["--expect-count", "two"])).0, 2);
}

#[test]
fn a_limit_gives_4() {
    let error = "no verdict: the certificate needs more work than the limit; --patience raises it\n";
    let found = run(command(&sample_path("quadratic.json")).args(["--patience", "0"]));
    assert_eq!(found, (4, String::new(), error.into()));
}

#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[test]
fn a_system_that_grants_no_threads_changes_no_verdict() {
    // No address space holds a stack of this size.
    let stack = (1_u64 << 60).to_string();
    assert_eq!(run(command(&sample_path("quadratic.json")).env("RUST_MIN_STACK", stack)).0, 0);
}
