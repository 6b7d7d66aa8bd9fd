//! Maximal orders, beside PARI/GP.

use crate::run::{Run, header, medians, overorders, run_once, time};
use std::process::Command;

/// Polynomials whose index has large prime factors: those of random elements of the fields of x^n − 6.
fn random_fields() -> Vec<String> {
    let script = "setrand(1); foreach([4, 6, 8, 12, 16], n, for(i = 1, 20, \
                  print(minpoly(Mod(random(10^6*x^(n - 1)), x^n - 6)))))";
    gp(script).output.lines().map(String::from).collect()
}

/// Whether PARI/GP cannot be started. It is then said that a `section` is left out.
pub fn is_missing(section: &str) -> bool {
    let is_missing = Command::new("gp").arg("--version").output().is_err();
    if is_missing {
        println!("\nThe section {section} needs PARI/GP.");
    }
    is_missing
}

pub fn gp(script: &str) -> Run {
    let file = tempfile::NamedTempFile::new().expect("a file");
    std::fs::write(&file, format!("{script}\nquit\n")).expect("it is written");
    let path = file.path().to_str().expect("a path");
    run_once("gp".as_ref(), &["-q", "-f", "-s", "1G", "-D", "nbthreads=1", path], true)
}

/// Maximal orders, beside `nfbasis` of PARI/GP. `OVERORDERS_FIELDS` may name a file with more polynomials, one a line.
pub fn fields() {
    if is_missing("fields") {
        return;
    }
    header(&["Job", "PARI", "overorders", "Ratio"]);
    let row = |job: &str, [theirs, ours]: [Run; 2]| {
        let ratio = ours.seconds / theirs.seconds;
        println!("| {job} | {} | {} | {ratio:.2} |", time(theirs.seconds), time(ours.seconds));
    };
    let own = std::env::var("OVERORDERS_FIELDS").ok().map(|path| {
        let text = std::fs::read_to_string(path).expect("the file of fields");
        ("given", text.lines().map(String::from).collect())
    });
    for (name, polynomials) in [("random", random_fields())].into_iter().chain(own) {
        let file = tempfile::NamedTempFile::new().expect("a file");
        std::fs::write(&file, String::from_iter(polynomials.iter().map(|f| format!("maximal({f})\n"))))
            .expect("it is written");
        let arguments = ["batch", file.path().to_str().expect("a path"), "--threads", "1"];
        let script = String::from_iter(polynomials.iter().map(|f| format!("print(#nfbasis({f}));\n")));
        let runs = medians([&|| gp(&script), &|| run_once(&overorders(), &arguments, true)]);
        assert_eq!(
            [runs[0].output.lines().count(), runs[1].output.matches("\"count\":\"1\"").count()],
            [polynomials.len(); 2]
        );
        row(&format!("{} {name} fields", polynomials.len()), runs);
    }
    for (job, f, p) in [
        ("degree 36 at 5", "((x^6 + 20*x^3 + 75*x^2 + 100)^2 + 5^6)^3 + 5^100", "5"),
        ("degree 72 at 2", "(((x^2 + x + 1)^3 + 2^2)^3 + 2^13*x)^4 + 2^101", "2"),
    ] {
        let script = format!("print({p}^-vecsum([valuation(pollead(b), {p}) | b <- nfbasis([{f}, [{p}]])]))");
        let arguments = ["list", f, "--only", "maximal", "--primes", p, "--threads", "1"];
        let runs = medians([&|| gp(&script), &|| run_once(&overorders(), &arguments, true)]);
        assert!(runs[1].output.starts_with(&format!("index {}:", runs[0].output)));
        row(job, runs);
    }
}
