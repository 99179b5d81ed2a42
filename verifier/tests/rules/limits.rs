//! A small certificate that asks for much memory is refused.

use datalasso_certificates::format::{Evidence, Value, Witness};
use datalasso_certificates::limits::{CERTIFICATE_BYTES, DIGITS, GRAPH_SIZE, POSITIONS, TOTAL_CASES};
use datalasso_certificates::problem::Problem;
use datalasso_verifier::Reason::{BadProblem, Malformed, NotRefuted};
use datalasso_verifier::Verdict::Sat;
use datalasso_verifier::{Error, Limit, Source, check, verify};

use crate::graphs::Graph;
use crate::notation::{Stage, then};
use crate::witness::witness;
use crate::{certificate, outcome, rejected, with_names};

pub fn automaton(acceptance: &str, loops: usize) -> Graph {
    let edges = "[t] 0 ".repeat(loops);
    Graph::plain(&format!("HOA: v1 Start: 0 Acceptance: 0 {acceptance} --BODY-- State: 0 {edges} --END--"))
}

/// The sum of the steps with each of some marks is at least 0.
pub fn marked(marks: usize) -> String {
    (0..marks).map(|mark| format!("+ M({mark},true) ")).chain([">= 0".into()]).collect()
}

#[test]
fn file_size() {
    let too_large = Err(Error::Unreadable("it is larger than the limit of 1024 MiB".into()));
    let zeros = vec![0; CERTIFICATE_BYTES + 1];
    assert_eq!(verify(&zeros), too_large);
    assert_eq!(verify(&zeros[1..]), Err(Error::Unreadable("expected value at line 1 column 1".into())));
}

#[test]
fn the_size_of_the_moves() {
    let counters = Vec::from_iter((1..=5999).map(|literal| format!(r#"[{literal}, "lower"]"#))).join(", ");
    let variables = String::from_iter((0..5999).map(|name| format!(r#"{{"name": {name}}}, "#)));
    let steps = vec![r#"[[-6000], {"move": 0}]"#; 5010].join(", ");
    let evidence = format!(
        r#"{{"refutation": {{"stages": [], "tableau": {{"variables": [{variables} "stuck"], "counters": [{counters}],
            "nodes": [[]], "steps": [{steps}], "traps": [], "covers": []}}}}}}"#
    );
    let place = format!("tableau step {}", GRAPH_SIZE / 6000);
    assert_eq!(outcome(&certificate("unsat", &with_names(5999), &evidence)), rejected(&place, Limit::GraphSize.into()));
}

#[test]
fn the_size_of_a_sum() {
    let farkas = |marks| Stage::default().word(&marked(marks), &format!(r#"{{"farkas": ["{}"]}}"#, "9".repeat(DIGITS)));
    assert_eq!(automaton("t", 1).refute(&[farkas(65_000)]), rejected("stage 0, word step 0", Limit::SumSize.into()));
    assert_eq!(automaton("t", 1).refute(&[farkas(100)]), rejected("stage 0", NotRefuted));
}

/// Each stage leaves one more graph open, and each graph has a copy of the long acceptance condition.
#[test]
fn the_size_of_the_open_graphs() {
    let parts = 40_001;
    let graph = automaton(&format!("t{}", "&t".repeat(parts / 2)), 1);
    let stages = vec![then(r#"{"name": {"letters": [], "more_than": 0}}"#); 800];
    // A graph has about 400 further entries: the counters that the stages before it have added.
    let last = GRAPH_SIZE / (parts + 380) - 1;
    assert_eq!(graph.refute(&stages), rejected(&format!("stage {last}"), Limit::GraphSize.into()));
}

#[test]
fn positions_and_stopping() {
    let problem = Problem::parse(&[Source::formula("G true")], None, false).unwrap();
    let reason = |positions, values, should_stop: bool| {
        let (holds, values) = (vec![0; positions], vec![Value::Constant(0); values]);
        let witness = Witness {
            loop_start: Some(0),
            valuations: vec![vec![]],
            holds,
            transitions: vec![],
            values,
            ..Witness::default()
        };
        check(&problem, &Evidence::Witness(witness), &|| should_stop).err().map(|rejection| rejection.reason)
    };
    assert_eq!(reason(POSITIONS + 1, 0, false), Some(Limit::Positions.into()));
    assert_eq!(reason(POSITIONS, 0, false), Some(Malformed("there must be positions, and a value for each")));
    assert_eq!(reason(5000, 5000, true), Some(Limit::Stopped.into()));
    assert_eq!(reason(5000, 5000, false), None);
}

#[test]
fn a_chain_in_a_sentence_forms_no_cases_that_count() {
    let chain = "&x~y".repeat(TOTAL_CASES / 2 + 1);
    assert_eq!(outcome(&witness(&format!("fo forall x. exists y. x = y {chain}"), "| /1")), Ok(Sat));
}

#[test]
fn finding_the_final_states() {
    let problem = |sets| {
        let lines: String = (0..sets).map(|state| format!("accepting {state} ")).collect();
        format!("words finite automaton {{ initial 0 {lines} 0 -> 0 on true }}")
    };
    let refusal = BadProblem("finding the final states takes more than the limit of 67108864 steps".into());
    assert_eq!(outcome(&witness(&problem(6000), "/1/0")), rejected("test.dw:1:14", refusal));
    assert_eq!(outcome(&witness(&problem(1), "/1/0")), Ok(Sat));
}
