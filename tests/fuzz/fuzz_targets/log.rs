//! Logs in each format and encoding, also gzipped.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    datalasso_fuzz::logs::read(bytes);
});
