//! An automaton in the Hanoi Omega-Automata format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| datalasso_fuzz::parse("input.hoa", bytes));
