//! A plain temporal formula.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| datalasso_fuzz::parse("input.ltl", bytes));
