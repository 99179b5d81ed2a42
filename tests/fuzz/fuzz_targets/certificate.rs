//! The certificate reader, and every check behind it.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(datalasso_verifier::verify(bytes)));
