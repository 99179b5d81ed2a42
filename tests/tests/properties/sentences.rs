//! A sentence costs no more than what it says.

use datalasso::{Answer, Problem, Verdict};
use datalasso_tests::product::generous;
use serde_json::Value;

fn solve(text: &str) -> Answer {
    Problem::parse(text).unwrap_or_else(|error| panic!("{error}")).solve(&generous()).unwrap()
}

/// The length of the refutation of a chain of keys, each included in the next, of which the first is too frequent.
fn refutation_size(key: fn(usize) -> String, inclusion: fn(usize, usize) -> String) -> usize {
    let labels: Vec<String> = (0..12).map(|i| format!("a{i}")).collect();
    let steps: String = (0..=12).map(|i| format!("{i} -> {} on a{} ", (i + 1) % 13, i % 12)).collect();
    let rules: String = (0..11).map(|i| format!("{}\n{}\n", key(i), inclusion(i, i + 1))).collect();
    let automaton = format!("automaton {{ initial 0  accepting 0  {steps}}}");
    let answer = solve(&format!("words finite  labels {}  {automaton}\n{rules}", labels.join(", ")));
    assert_eq!(answer.verdict(), Verdict::Unsat);
    let mut certificate = Vec::new();
    answer.write_certificate(&mut certificate).unwrap();
    serde_json::from_slice::<Value>(&certificate).unwrap()["evidence"].to_string().len()
}

#[test]
fn keys_and_inclusions_cost_about_what_the_native_statements_do() {
    let native = refutation_size(|i| format!("key a{i}"), |i, j| format!("include a{i} in a{j}"));
    let sentences = refutation_size(
        |i| format!("fo forall x, y. a{i}(x) & a{i}(y) & x ~ y -> x = y"),
        |i, j| format!("fo forall x. a{i}(x) -> exists y. x ~ y & a{j}(y)"),
    );
    assert!(sentences <= native * 3 / 2, "{sentences} bytes against {native}");
}

#[test]
fn only_a_quantifier_that_compares_values_counts_in_classes() {
    for (sentence, has_counters) in [
        ("forall x. p(x) -> exists y. x != y & !succ(x, y) & q(y)", false),
        ("(exists x. p(x)) & forall x. q(x) | forall y. p(y)", false),
        ("exists set X. forall x, y. succ(x, y) -> (X(x) <-> !X(y))", false),
        ("forall x. p(x) -> exists y. x ~ y & q(y)", true),
    ] {
        let answer = solve(&format!("props p, q  fo {sentence}"));
        assert_eq!(answer.witness().unwrap().values_matter(), has_counters, "{sentence}");
    }
}
