//! Witnesses whose values wait in queues.
//!
//! A position is written `names/take/put`, with one character for each name and `-` for no queue. `|` starts the loop.

use datalasso_verifier::Reason::*;
use datalasso_verifier::Verdict::Sat;
use datalasso_verifier::{Error, Limit, verify};
use serde_json::json;

use crate::{Outcome, certificate, edit, outcome, rejected};

fn queued(statement: &str, word: &str) -> String {
    let loop_start = word.split(' ').position(|position| position == "|");
    let positions = word.split(' ').filter(|&position| position != "|").map(|it| Vec::from_iter(it.split('/')));
    let (valuations, turns): (Vec<_>, Vec<_>) = positions
        .map(|it| (Vec::from_iter(it[0].chars()), [it[1], it[2]].map(|queue| queue.parse::<u32>().ok())))
        .unzip();
    let witness = json!({"loop_start": loop_start, "valuations": valuations, "holds": Vec::from_iter(0..turns.len()),
        "transitions": [], "values": [], "turns": turns});
    let words = if loop_start.is_some() { "" } else { "words finite" };
    certificate("sat", &format!("{words} props a, b, c  ltl {statement}"), &json!({"witness": witness}).to_string())
}

fn unsatisfied() -> Outcome {
    rejected("statement 1 of 1", NotSatisfied)
}

/// Each formula with its truth on the word. If that is not certain, neither it nor its negation is accepted.
#[track_caller]
fn check_truth(word: &str, formulas: &[(&str, Option<bool>)]) {
    for (formula, truth) in formulas {
        for (sign, wanted) in [("", true), ("!", false)] {
            let expected = if *truth == Some(wanted) { Ok(Sat) } else { unsatisfied() };
            assert_eq!(outcome(&queued(&format!("{sign}({formula})"), word)), expected, "{sign}({formula}) on {word}");
        }
    }
}

const YES: Option<bool> = Some(true);
const NO: Option<bool> = Some(false);
/// Two values come for each one that goes.
const BACKLOG: &str = "| a/-/0 a/-/0 b/0/-";

#[test]
fn each_take_finds_a_value_and_each_value_is_taken() {
    for (word, expected) in [
        ("| a/-/-", Ok(Sat)),
        ("a/-/0 | b/0/0", Ok(Sat)),
        (BACKLOG, Ok(Sat)),
        ("a/-/0 b/0/-", Ok(Sat)),
        ("a/-/0 b/0/- | c/-/-", Ok(Sat)),
        ("| a/0/0", rejected("position 1", EmptyQueue)),
        ("a/-/0 b/1/-", rejected("position 2", EmptyQueue)),
        ("a/-/0 | b/0/- b/0/- a/-/0 a/-/0", rejected("position 3", EmptyQueue)),
        ("a/-/0 a/-/0 | b/0/-", rejected("queue 0", EmptyQueue)),
        ("a/-/0 | b/0/1 b/1/-", rejected("queue 0", EmptyQueue)),
        ("a/-/1 | b/-/-", rejected("queue 1", WaitsForEver)),
        ("| a/-/0", rejected("queue 0", WaitsForEver)),
        ("a/-/0 b/0/- | a/-/0", rejected("queue 0", WaitsForEver)),
        ("a/-/0 a/-/0 b/0/-", rejected("queue 0", WaitsForEver)),
        ("a/-/2 b/2/-", rejected("position 1", OutOfRange("queue"))),
        ("| a/4294967295/-", rejected("position 1", OutOfRange("queue"))),
    ] {
        assert_eq!(outcome(&queued("true", word)), expected, "{word}");
    }
}

#[test]
fn a_witness_has_values_or_turns() {
    let (file, wrong) = (queued("true", "| a/-/- a/-/-"), Malformed("there must be positions, and a value for each"));
    assert_eq!(outcome(&edit(&file, r#""values":[]"#, r#""values":[1,2]"#)), rejected("the witness", wrong.clone()));
    assert_eq!(outcome(&edit(&file, "[null,null],", "")), rejected("the witness", wrong));
    let old = edit(&file, r#""version": 2"#, r#""version": 1"#);
    assert_eq!(
        verify(old.as_bytes()),
        Err(Error::Unreadable("it says version 1, but uses what version 2 adds".into()))
    );
}

#[test]
fn values_show_no_order() {
    for formula in ["own X a", "!own X a"] {
        assert_eq!(outcome(&crate::witness::witness(&format!("props a  ltl {formula}"), "| a/1")), unsatisfied());
    }
}

#[test]
fn steps_are_certain_where_all_takers_or_putters_agree() {
    let formulas = [("own X b", YES), ("G (b -> own Y a)", YES), ("F (b & own X true)", NO), ("own Y true", NO)];
    check_truth(BACKLOG, &formulas);
    check_truth("a/-/0 b/-/0 bc/0/- c/0/-", &[("own X c", YES), ("own X b", None), ("X X own Y a", None)]);
    check_truth("a/-/0 b/-/1 bc/0/- c/1/-", &[("own X b", YES), ("X own X b", NO), ("X X own Y a", YES)]);
}

#[test]
fn until_is_the_least_fixed_point() {
    check_truth("a/-/0 | a/0/0 b/-/-", &[("own (a U b)", NO), ("own G a", YES), ("a U b", YES)]);
    check_truth("| a/-/0 a/0/1 b/1/-", &[("G own (a U b)", YES), ("own (c U b)", NO)]);
    // A value may come back to the queue, for all that its takers show.
    check_truth("| a/-/0 a/0/0 b/0/-", &[("own F b", None), ("own F c", NO)]);
}

#[test]
fn since_ends_because_the_past_is_finite() {
    check_truth("b/-/0 | a/0/0", &[("G own (a S b)", YES), ("F own O c", NO)]);
    check_truth("b/-/0 c/0/1 a/1/-", &[("X X own (a S b)", NO), ("X X own O b", YES)]);
    check_truth("b/-/0 a/-/0 a/0/- a/0/-", &[("X X own O b", None)]);
}

#[test]
fn active_counts_waiting_values_and_ended_classes() {
    let formulas = [
        ("X active(a) = 2 & X X active(a) = 1", YES),
        ("F G active(a) >= 40", YES),
        ("G active(a) <= 40", NO),
        ("F G active(b) >= 40", YES),
        ("F active(c) >= 1", NO),
    ];
    check_truth(BACKLOG, &formulas);
    check_truth("a/-/0 | b/0/1 a/1/0", &[("G active(a) <= 1 & G F active(a) = 0", YES)]);
    check_truth("a/-/0 b/-/0 c/0/- c/0/-", &[("X active(a) >= 1", None), ("F active(a) >= 3", NO)]);
    // What is counted may itself be uncertain: only the first `c` follows an `a`.
    check_truth("a/-/0 b/-/0 c/0/- c/0/-", &[("F active(own Y a) >= 2", None)]);
}

#[test]
fn neighbours_are_the_same_if_the_value_is_alone_in_its_queue() {
    check_truth("| a/-/0 b/0/-", &[("G (same_next <-> a)", YES)]);
    check_truth("a/-/0 | a/-/0 b/0/-", &[("F same_next", NO)]);
    // The queue grows, so that is so in the first round only.
    check_truth("| a/-/0 b/0/- c/-/0", &[("same_next", YES), ("X F same_next", NO)]);
    check_truth("a/-/0 b/0/-", &[("same_next & X !same_next", YES)]);
}

#[test]
fn counts_are_read_along_the_class() {
    let formulas = [("G count(a) = 2", YES), ("G count(b) = 1", YES), ("some c", NO), ("G elsewhere b", YES)];
    check_truth("| a/-/0 b/0/1 a/1/-", &formulas);
    check_truth("a/-/0 | b/0/0", &[("count(b) >= 9", YES), ("elsewhere true", NO)]);
    check_truth("a/-/0 b/0/- b/-/-", &[("elsewhere a", NO), ("elsewhere b", YES), ("X X elsewhere a", YES)]);
    let huge = outcome(&queued("count(b) >= 1000000000", "a/-/0 | b/0/0"));
    assert_eq!(huge, rejected("the witness", Limit::Work.into()));
}
