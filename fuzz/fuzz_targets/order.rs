//! Any text, read as an order, gives a count or an error.
#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use std::time::Duration;

fuzz_target!(|text: &str| -> Corpus {
    // `@name` would read a file.
    if text.contains('@') {
        return Corpus::Reject;
    }
    let query = overorders::Query::new(text).timeout(Duration::from_millis(200)).factor_time(Duration::ZERO);
    let _ = query.count();
    Corpus::Keep
});
