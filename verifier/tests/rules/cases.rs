//! Whole refutations, for what follows a stage: `refuted`, `trim`, `branch`, `segments` and `name`.

use datalasso_verifier::Reason::*;
use datalasso_verifier::Verdict::Unsat;

use crate::graphs::Fact::{AtLeast, AtMost, Not, SameNext};
use crate::graphs::{Graph, shop};
use crate::notation::{Stage, then};
use crate::rejected;

const TRIM: &str = r#""trim""#;
const SEGMENTS: &str = r#""segments""#;
const NO_LETTER_0: &str = r#"{"sum": {"cell": 0, "holds": `!n0 >= 1`, "because": 2}}"#;

/// Either a for ever, which needs one c in its class, or b for ever, which needs two. There is no c.
fn fork() -> Graph {
    Graph::new(
        "initial s  s -> t on a  s -> u on b  t -> t on a  u -> u on b",
        &[('c', "lower")],
        [&[AtLeast('c', 1), Not('c')], &[AtLeast('c', 2), Not('c')], &[]],
    )
}

/// Three class steps, from step `first` on, that show that no class holds a letter which needs `k` c's.
fn starved(stage: Stage, first: u32, letter: u32, k: u32) -> Stage {
    stage
        .class(&format!("!n{letter} >= 1 | 0 >= {k}"), &format!(r#"{{"valid": [{letter}, 0]}}"#))
        .class(&format!("!0 >= {k}"), r#"{"farkas": [1]}"#)
        .class(&format!("!n{letter} >= 1"), &format!(r#"{{"rup": [{}, {first}]}}"#, first + 1))
}

/// Refutes a graph that starts with letter 0, given that no class holds it.
fn starts_with_letter_0(stage: Stage, sum: &str) -> Stage {
    stage.word("!X(0,0) >= 1", sum).word("X(0,0) >= 1", r#"{"flow": [[0, -1]]}"#).word("", r#"{"rup": [0, 1]}"#)
}

#[test]
fn an_empty_proof_refutes_nothing() {
    assert_eq!(shop().refute(&[]), rejected("after the last stage", NotRefuted));
    assert_eq!(shop().refute(&[Stage::default()]), rejected("stage 0", NotRefuted));
    assert_eq!(shop().refute(&[then(TRIM)]), rejected("after the last stage", NotRefuted));
    assert_eq!(shop().refute(&[then(TRIM), Stage::default()]), rejected("stage 1", NotRefuted));
}

#[test]
fn a_graph_without_edges_is_refuted_once() {
    let graph = Graph::plain("HOA: v1 Start: 0 Acceptance: 0 t --BODY-- State: 0 --END--");
    assert_eq!(graph.refute(&[Stage::default()]), Ok(Unsat));
    let twice = [Stage::default(), Stage::default()];
    assert_eq!(graph.refute(&twice), rejected("stage 1", Malformed("no case is left for it")));
}

#[test]
fn trim_by_the_acceptance_condition() {
    let automaton = |accepting| format!("automaton {{ initial s {accepting} s -> t on true  t -> t on true }}");
    let stages = [then(TRIM), Stage::default()];
    assert_eq!(Graph::plain(&automaton("accepting s")).refute(&stages), Ok(Unsat));
    assert_eq!(Graph::plain(&automaton("accepting t")).refute(&stages), rejected("stage 1", NotRefuted));
}

#[test]
fn a_clause_that_repeats_its_literal_is_no_unit() {
    let graph = Graph::new("initial s  s -> s on a", &[('c', "lower")], [&[AtLeast('c', 1), Not('c')], &[], &[]]);
    let trimmed = |clause| graph.refute(&[starved(then(TRIM), 0, 0, 1).word(clause, NO_LETTER_0), Stage::default()]);
    assert_eq!(trimmed("!X(0,0) >= 1"), Ok(Unsat));
    assert_eq!(trimmed("!X(0,0) >= 1 | !X(0,0) >= 1"), rejected("stage 1", NotRefuted));
}

#[test]
fn trim_by_unit_clauses() {
    let stage = starved(starved(then(TRIM), 0, 0, 1), 3, 1, 2).word("!X(0,0) >= 1", NO_LETTER_0);
    let no_b = r#"{"sum": {"cell": 0, "holds": `!n1 >= 1`, "because": 5}}"#;
    for (clause, rule, expected) in [
        ("!X(0,1) >= 1", no_b, Ok(Unsat)),
        ("!inf X(0,1)", no_b, Ok(Unsat)),
        ("!X(0,1) >= 1 | inf N(0)", no_b, rejected("stage 1", NotRefuted)),
        ("X(0,1) >= 0", r#"{"farkas": [1]}"#, rejected("stage 1", NotRefuted)),
    ] {
        assert_eq!(fork().refute(&[stage.clone().word(clause, rule), Stage::default()]), expected, "{clause}");
    }
}

#[test]
fn branch() {
    let [of_a, of_b] = [1, 2].map(|k| starts_with_letter_0(starved(Stage::default(), 0, 0, k), NO_LETTER_0));
    let (a_first, b_first) = (then(r#"{"branch": [1]}"#), then(r#"{"branch": [2]}"#));
    assert_eq!(fork().refute(&[a_first.clone(), of_a.clone(), of_b.clone()]), Ok(Unsat));
    assert_eq!(fork().refute(&[b_first, of_b, of_a.clone()]), Ok(Unsat));

    // Neither the first case's proof nor its clauses count for the second.
    let first_done = fork().after(&[a_first, of_a.clone()]);
    assert_eq!(first_done.refute(&[]), rejected("after the last stage", NotRefuted));
    assert_eq!(first_done.refute(&[of_a]), rejected("stage 2, class step 0", Lacks("the letter's bound")));
    first_done.check_word_steps(&Stage::default(), &[("", r#"{"rup": [2]}"#, Err(OutOfRange("earlier step")))]);
}

#[test]
fn segments() {
    // The class of the a has no b, but b comes next.
    let graph = |is_same| {
        let facts = [&[AtMost('b', 0), SameNext(is_same)][..], &[], &[]];
        Graph::new("initial s  s -> t on a  t -> t on b", &[('b', "upper")], facts)
    };
    let stages = [then(SEGMENTS), then(TRIM), Stage::default()];
    assert_eq!(graph(true).refute(&stages), Ok(Unsat));
    assert_eq!(graph(true).refute(&stages[1..]), rejected("stage 1", NotRefuted));
    assert_eq!(graph(false).refute(&stages), rejected("stage 2", NotRefuted));
}

#[test]
fn a_segment_may_be_endless_unless_it_is_bounded() {
    let stages = [then(SEGMENTS), then(TRIM), Stage::default()];
    let graph = |counter, fact| Graph::new("initial s  s -> s on a", &[counter], [&[fact, SameNext(true)], &[], &[]]);
    assert_eq!(graph(('a', "lower"), AtLeast('a', 3)).refute(&stages), rejected("stage 2", NotRefuted));
    assert_eq!(graph(('a', "upper"), AtMost('a', 3)).refute(&stages), Ok(Unsat));
}

#[test]
fn segments_come_once_and_before_names() {
    let reason = || Malformed("segments are formed once, and before any name");
    assert_eq!(shop().refute(&[then(SEGMENTS), then(SEGMENTS)]), rejected("stage 1", reason()));
    assert_eq!(lonely(false).refute(&[naming_a(), no_class_has_a(), then(SEGMENTS)]), rejected("stage 2", reason()));
}

/// One a (letter 0), then b (letter 1) for ever. Each b needs the a in its class.
pub fn lonely(is_first_link_same: bool) -> Graph {
    let facts = [&[SameNext(is_first_link_same)][..], &[AtLeast('a', 1), Not('a')], &[]];
    Graph::new("initial s  s -> t on a  t -> t on b", &[('a', "lower")], facts)
}

pub fn naming_a() -> Stage {
    then(r#"{"name": {"letters": [0], "more_than": 0}}"#)
}

pub fn no_class_has_a() -> Stage {
    let stage = Stage::default().class("!n0 >= 1", r#"{"valid": [0, 1]}"#);
    starts_with_letter_0(stage, r#"{"sum": {"cell": 0, "holds": `!n0 >= 1`, "because": 0}}"#)
}

/// The letters are a, the named a, b and the named b. The one a is named, so the b after it is not, and has no a.
fn a_named_class_has_a() -> Stage {
    let (split, one_a) = ("X(0,1) - X(1,1) - X(2,1) >= 0", "- X(0,0) - X(0,1) >= -1");
    let (has_a, b_follows) = ("- N(1) + X(1,1) >= 0", "- X(0,1) + X(0,2) >= 0");
    Stage::default()
        .cell(0, "n1 + n3 >= 1")
        .cell(0, "!n1 + n3 >= 1")
        .class("!n2 >= 1 | n0 + n1 >= 1", r#"{"valid": [2, 0]}"#)
        .class("!n1 >= 1 | !n0 + n2 >= 1", r#"{"valid": [1, 2]}"#)
        .class("!n0 + n1 >= 1 | n0 >= 1 | n1 >= 1", r#"{"farkas": [1, 1, 1]}"#)
        .class("!n2 >= 1 | n0 + n2 >= 1", r#"{"farkas": [1, 1]}"#)
        .class("!n2 >= 1 | n0 >= 1", r#"{"rup": [0, 2, 3, 1]}"#)
        .class("!n3 >= 1 | n1 >= 1", r#"{"valid": [3, 1]}"#)
        .class("!n1 + n3 >= 1 | n1 >= 1 | n3 >= 1", r#"{"farkas": [1, 1, 1]}"#)
        .class("!n1 + n3 >= 1 | n1 >= 1", r#"{"rup": [6, 5]}"#)
        .word("X(0,0) >= 1 | !X(0,2) >= 1", r#"{"sum": {"cell": 0, "holds": `!n2 >= 1`, "because": 4}}"#)
        .word("N(1) >= 1", r#"{"name": [1, 0]}"#)
        .word(&format!("inf X(1,1) | {has_a}"), r#"{"sum": {"cell": 1, "holds": `n1 >= 1`, "because": 7}}"#)
        .word("!inf X(1,1) | X(1,1) >= 1", r#"{"begun": {"letters": [1, 1]}}"#)
        .word(&format!("!N(1) >= 1 | !{has_a} | X(1,1) >= 1"), r#"{"farkas": [1, 1, 1]}"#)
        .word("X(1,1) >= 1", r#"{"rup": [1, 3, 2, 4]}"#)
        .word(split, r#"{"split": [1, 2, 1]}"#)
        .word(one_a, r#"{"flow": [[0, 1]]}"#)
        .word(b_follows, r#"{"flow": [[2, -1]]}"#)
        .word(&format!("!X(1,1) >= 1 | !{split} | !{one_a} | !X(0,0) >= 1"), r#"{"farkas": [1, 1, 1, 1]}"#)
        .word(&format!("!X(1,1) >= 1 | !{split} | !{b_follows} | X(0,2) >= 1"), r#"{"farkas": [1, 1, 1, 1]}"#)
        .word("", r#"{"rup": [5, 6, 7, 8, 9, 10, 0]}"#)
}

#[test]
fn name() {
    let stages = [naming_a(), no_class_has_a(), a_named_class_has_a()];
    assert_eq!(lonely(false).refute(&stages), Ok(Unsat));
    assert_eq!(lonely(false).refute(&stages[..2]), rejected("after the last stage", NotRefuted));
    // A link that is not `different` bars nothing, so there is no node for "barred".
    assert_eq!(lonely(true).refute(&stages), rejected("stage 2, word step 8", OutOfRange("node")));
}

#[test]
fn a_description_is_sorted() {
    let stage = then(r#"{"name": {"letters": [1, 0], "more_than": 0}}"#);
    assert_eq!(shop().refute(&[stage]), rejected("stage 0", Malformed("the letters of a description must be sorted")));
}
