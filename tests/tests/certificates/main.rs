//! Certificates that the solver wrote: stored ones still verify, and mutated ones never verify a false verdict.

mod fixtures;
mod schema;
mod validator;

use datalasso_tests::mutation::Campaign;

#[test]
fn no_mutant_verifies_a_false_verdict_or_panics() {
    let Campaign { tally, faults, .. } = Campaign::run(8000, 1);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    let verdicts = ["SAT", "UNSAT"].map(|verdict| format!("certificates: {verdict}"));
    let outcomes = ["mutants: accepted", "mutants: rejected", "mutants: unreadable", "forgeries: rejected"];
    for event in verdicts.iter().map(String::as_str).chain(outcomes) {
        assert!(tally.get(event) >= Some(&10), "too few {event} in {tally:?}");
    }
}
