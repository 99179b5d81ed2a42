//! The numbers and dates that a log is sorted by, one on each line.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    datalasso_fuzz::logs::sort(bytes);
});
