//! Any bytes, read as a certificate, give a verdict or an error.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = overorders_verify::verify(bytes);
});
