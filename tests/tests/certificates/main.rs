//! Certificates that the solver wrote: stored ones still verify, and mutated ones never verify a false verdict.

mod fixtures;
mod schema;
mod validator;

use datalasso_tests::mutation::Campaign;
use datalasso_tests::random::Suite;

/// Each of the `forms` must be in some certificate.
fn no_mutant_verifies_a_false_verdict_or_panics(suite: &str, mutants: usize, forms: &[&str]) {
    let Campaign { tally, faults, .. } = Campaign::run(&Suite::named(suite).unwrap(), mutants, 1);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    let verdicts = ["SAT", "UNSAT"].map(|verdict| format!("certificates: {verdict}"));
    let outcomes = ["mutants: accepted", "mutants: rejected", "mutants: unreadable", "forgeries: rejected"];
    for event in verdicts.iter().map(String::as_str).chain(outcomes) {
        assert!(tally.get(event) >= Some(&5), "too few {event} in {tally:?}");
    }
    for form in forms {
        assert!(tally.contains_key(&format!("certificates with {form}")), "no {form} in {tally:?}");
    }
}

#[test]
fn mutants_of_basic_problems() {
    no_mutant_verifies_a_false_verdict_or_panics("basic", 8000, &[]);
}

#[test]
fn mutants_of_models() {
    no_mutant_verifies_a_false_verdict_or_panics("models", 3000, &["claims"]);
}

#[test]
fn mutants_with_order() {
    no_mutant_verifies_a_false_verdict_or_panics("order", 4000, &["claims", "turns", "lemmas", "marks"]);
}
