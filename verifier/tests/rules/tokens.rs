//! The token steps `bound`, `rank` and `basis`.
//!
//! In each net, an `a` puts a token and a `b` takes one. The nodes of the product are the states s, t and u in this
//! order. A transition on `b` is one edge, and one on `a` is three, by the truth of the two names behind `own Y a`.

use datalasso_certificates::order::Flaw::{self, *};
use datalasso_verifier::Reason::NotRefuted;
use datalasso_verifier::Verdict::Unsat;

use crate::Outcome;
use crate::reduction::{Proof, flawed, not_refuted};
use crate::work::check_charged;

/// One token is put, on edges 0 to 2, and then edges 3 and 4 take them for ever.
const OVERDRAWN: &str = "s -> t on a  t -> u on b  u -> u on b";

fn net(transitions: &str, statements: &str, places: usize) -> Proof {
    let problem = format!("labels a, b  automaton {{ initial s  {transitions} }}  ltl G (b <-> own Y a)  {statements}");
    Proof::new(&problem, &[], &[], &vec!["a"; places])
}

fn weighted(rule: &str, weights: &str, potentials: &str) -> String {
    format!(r#"{{"{rule}": {{"weights": [{weights}], "potentials": [{potentials}]}}}}"#)
}

fn basis(entries: &str) -> String {
    format!(r#"{{"basis": [{entries}]}}"#)
}

fn first(flaw: Flaw) -> Outcome {
    flawed("token step 0", flaw)
}

#[track_caller]
fn check(net: &Proof, rule: &str, cases: &[(&str, &str, Outcome)]) {
    assert_eq!(net.outcome(), not_refuted());
    for (weights, potentials, expected) in cases {
        let step = weighted(rule, weights, potentials);
        assert_eq!(net.with_steps(&step).outcome(), *expected, "{step}");
    }
}

#[test]
fn an_edge_whose_tests_contradict_each_other_is_unusable() {
    let with = |test: &str, places| net("s -> s on a", &format!("ltl G active(a) {test}"), places).outcome();
    assert_eq!(with("< 1", 1), Ok(Unsat));
    assert_eq!(with("< 1", 0), not_refuted());
    assert_eq!(with("< 2", 1), not_refuted());
}

#[test]
fn bound() {
    let cases = [
        ("1", "[0, 0], [1, 1], [2, 0]", Ok(Unsat)),
        ("3", "[0, 0], [1, 3], [2, 2]", Ok(Unsat)),
        ("1", "[0, 0], [1, 1], [2, 1]", not_refuted()),
        ("1", "[0, 0], [1, 1]", not_refuted()),
        ("0", "[0, 0], [1, 0], [2, 0]", not_refuted()),
        ("1", "[0, -1], [1, 0], [2, -1]", first(Start)),
        ("1", "[0, 0], [1, 0]", first(Edge(0))),
        ("1", "[0, 0], [1, 1], [2, -1]", first(Edge(3))),
        ("1", "[1, 1], [2, 0]", first(Edge(0))),
        ("1", "[2, 0]", first(Edge(3))),
        ("1", "[0, 0], [1, 1], [2, 1], [2, 0]", Ok(Unsat)),
        ("1", "[0, 0], [1, 1], [2, 0], [2, 1]", not_refuted()),
        ("2147483647", "[0, 9223372036854775807], [1, -9223372036854775808]", first(Edge(0))),
        ("", "", first(OutOfRange("list of weights"))),
        ("1, 1", "", first(OutOfRange("list of weights"))),
        ("1", "[3, 0]", first(OutOfRange("node"))),
    ];
    check(&net(OVERDRAWN, "", 1), "bound", &cases);
}

#[test]
fn a_negative_weight_needs_a_test_from_above() {
    let twice = "s -> t on a  t -> u on a  u -> u on a";
    let cases = [("-1", "[0, 0], [1, -1]", Ok(Unsat)), ("-1", "[0, 0], [1, -2]", first(Edge(0)))];
    check(&net(twice, "ltl G active(a) < 2", 1), "bound", &cases);
    check(&net(twice, "ltl G active(a) < 3", 1), "bound", &[("-1", "[0, 0], [1, -1]", not_refuted())]);
    check(&net(twice, "", 1), "bound", &[("-1", "[0, 0], [1, -1]", not_refuted())]);
}

/// Nothing says here whether an `a` takes a token too.
#[test]
fn a_change_that_is_not_certain_counts_against_the_step() {
    let problem = "labels a, b  automaton { initial s  s -> s on a }  ltl G active(a) < 2";
    check(&Proof::new(problem, &[], &[], &["a"]), "rank", &[("-1", "[0, 0]", not_refuted())]);
    check(&Proof::new(problem, &[], &[], &["a"]), "bound", &[("1", "[0, 0]", first(Edge(1)))]);
    check(&net("s -> s on a", "ltl G active(a) < 2", 1), "rank", &[("-1", "[0, 0]", Ok(Unsat))]);
}

#[test]
fn rank() {
    let drains = [
        ("1", "[1, 0]", Ok(Unsat)),
        ("0", "[1, 0]", not_refuted()),
        ("1", "", not_refuted()),
        ("1", "[0, 0], [1, 0]", first(Edge(0))),
        ("-1", "[1, 0]", first(Edge(4))),
        ("-1", "[0, 0]", first(Unbounded(0))),
        ("", "", first(OutOfRange("list of weights"))),
        ("1", "[2, 0]", first(OutOfRange("node"))),
    ];
    check(&net("accepting t  s -> s on a  s -> t on b  t -> t on b", "", 1), "rank", &drains);
    let loses = [
        ("1", "[0, 0], [1, 1], [2, 0]", Ok(Unsat)),
        ("1", "[0, 0], [1, 0], [2, 0]", first(Edge(0))),
        ("1", "[0, 0], [1, 1]", first(Edge(3))),
    ];
    check(&net("s -> t on a  t -> u on b  u -> s on b", "", 1), "rank", &loses);
    let keeps = [("1", "[0, 0], [1, 1]", not_refuted()), ("1", "[0, 0], [1, 2]", first(Edge(3)))];
    check(&net("s -> t on a  t -> s on b", "", 1), "rank", &keeps);
}

#[test]
fn basis_must_be_closed() {
    for (entries, expected) in [
        ("[2, [[0, 1]]], [1, [[0, 2]]]", Ok(Unsat)),
        ("[2, [[0, 1], [0, 0]]], [1, [[0, 0], [0, 2]]]", Ok(Unsat)),
        ("[2, [[0, 2]]], [1, [[0, 3]]]", not_refuted()),
        ("", not_refuted()),
        ("[2, [[0, 1]]]", first(Edge(3))),
        ("[2, [[0, 1]]], [1, [[0, 3]]]", first(Edge(3))),
        ("[1, [[0, 1]]]", first(Start)),
        ("[0, []]", first(Start)),
        ("[0, [[0, 0]]]", first(Start)),
        ("[3, []]", first(OutOfRange("node"))),
        ("[2, [[1, 1]]]", first(OutOfRange("place"))),
    ] {
        assert_eq!(net(OVERDRAWN, "", 1).with_steps(&basis(entries)).outcome(), expected, "{entries}");
    }
}

#[test]
fn the_way_back_ends_only_at_a_test_that_the_tokens_fail() {
    let with = |most| {
        let net = net(OVERDRAWN, &format!("ltl G active(a) <= {most}"), 1);
        net.with_steps(&basis("[2, [[0, 1]]]")).outcome()
    };
    assert_eq!(with(1), first(Edge(3)));
    assert_eq!(with(0), Ok(Unsat));
}

/// Only one edge leads to u, and the start is a join.
#[test]
fn the_way_back_goes_on_to_a_join() {
    let with = |entries| {
        net("s -> s on a  s -> t on b  t -> u on b  u -> u on b", "", 1).with_steps(&basis(entries)).outcome()
    };
    assert_eq!(with("[2, [[0, 1]]]"), first(Edge(3)));
    assert_eq!(with("[2, [[0, 1]]], [0, [[0, 3]]]"), first(Edge(0)));
    assert_eq!(with("[2, [[0, 1]]], [0, []]"), first(Start));
}

#[test]
fn only_a_bound_without_a_negative_weight_covers_tokens() {
    let after = |weights, potentials| {
        let steps = format!("{}, {}", weighted("bound", weights, potentials), basis("[2, [[0, 1]]]"));
        net(OVERDRAWN, "", 2).with_steps(&steps).outcome()
    };
    assert_eq!(after("1, 0", "[0, 0], [1, 1]"), Ok(Unsat));
    assert_eq!(after("1, 0", "[0, 0], [1, 2]"), flawed("token step 1", Edge(3)));
    assert_eq!(after("2, -1", "[0, 0], [1, 1]"), flawed("token step 1", Edge(3)));
}

/// No edge leads to the node of these entries.
#[test]
fn each_entry_pays_for_the_places() {
    let many = net(OVERDRAWN, "", 5000);
    let with_entries = |count| many.with_steps(&basis(&vec!["[0, [[0, 1]]]"; count].join(", "))).certificate();
    check_charged(with_entries, NotRefuted);
}
