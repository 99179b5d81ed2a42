//! Statements, sentences and claims, in any encoding.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| datalasso_fuzz::parse("input.dw", bytes));
