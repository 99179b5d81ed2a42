//! Witnesses: their form, their families, their runs, and the truth of formulas on them.
//!
//! A word is written as positions `names/value` or `names/value/transition`, with one character for each name
//! and `|` before the loop. A value is a constant, `=` for the one before, or `family.role.start.stride`.

use datalasso_verifier::Reason::*;
use datalasso_verifier::Verdict::{Fails, Sat};

use crate::{Outcome, certificate, edit, outcome, rejected};

pub fn witness(problem: &str, word: &str) -> String {
    let (mut loop_start, mut valuations, mut values, mut transitions) = ("null".to_owned(), vec![], vec![], vec![]);
    for position in word.split_whitespace() {
        if position == "|" {
            loop_start = values.len().to_string();
            continue;
        }
        let fields: Vec<&str> = position.split('/').collect();
        valuations.push(Vec::from_iter(fields[0].chars().map(String::from)));
        transitions.extend(fields.get(2).map(|number| number.parse::<u32>().unwrap()));
        values.push(match fields[1].split('.').collect::<Vec<_>>()[..] {
            [family, role, start, stride] => {
                format!(r#"{{"family": {family}, "role": {role}, "start": {start}, "stride": {stride}}}"#)
            }
            _ => fields[1].replace('=', "null"),
        });
    }
    let (holds, values) = (Vec::from_iter(0..values.len()), values.join(", "));
    let evidence = format!(
        r#"{{"witness": {{"loop_start": {loop_start}, "valuations": {valuations:?}, "holds": {holds:?},
            "transitions": {transitions:?}, "values": [{values}]}}}}"#
    );
    certificate("sat", problem, &evidence)
}

fn replay(problem: &str, word: &str) -> Outcome {
    outcome(&witness(problem, word))
}

/// Each formula with its truth on the word. If that is not certain, neither it nor its negation is accepted.
#[track_caller]
fn check_truth(word: &str, formulas: &[(&str, Option<bool>)]) {
    let words = if word.contains('|') { "" } else { "words finite" };
    for (formula, truth) in formulas {
        for (sign, wanted) in [("", true), ("!", false)] {
            let expected = if *truth == Some(wanted) { Ok(Sat) } else { rejected("statement 1 of 1", NotSatisfied) };
            let problem = format!("{words} props a, b, c  ltl {sign}({formula})");
            assert_eq!(replay(&problem, word), expected, "{sign}({formula}) on {word}");
        }
    }
}

const YES: Option<bool> = Some(true);
const NO: Option<bool> = Some(false);

#[test]
fn future_operators() {
    let formulas = [
        ("a & !b", YES),
        ("X b & X X c & X X X b", YES),
        ("G (c -> X b)", YES),
        ("a U b", YES),
        ("a U c", NO),
        ("G F b & G F c", YES),
        ("X F a", NO),
        ("G (c -> c U b)", YES),
        ("X ((b | c) U a)", NO),
        ("X ((b | c) W a)", YES),
    ];
    check_truth("a/1 | b/1 c/1", &formulas);
}

#[test]
fn past_operators_see_the_rounds_before() {
    let formulas = [
        ("Y true", NO),
        ("X Y a", YES),
        ("G (b -> Y a)", NO),
        ("F (b & Y c)", YES),
        ("G F (b & Y a)", NO),
        ("F Y Y Y Y Y Y Y Y Y a", YES),
        ("F G !Y Y Y Y Y Y Y Y Y a", YES),
        ("X (b S a)", YES),
        ("G F (b S a)", NO),
        ("F (b & O c)", YES),
        ("G (b -> O c)", NO),
    ];
    check_truth("a/1 | b/1 c/1", &formulas);
    check_truth("| a/1", &[("G !Y a", NO), ("X G Y a", YES), ("F Y Y Y a", YES)]);
    check_truth("c/1 c/1 c/1 | a/1 b/1 b/1", &[("G F (a & Y b)", YES), ("F G (Y Y Y Y a -> Y a)", YES)]);
}

#[test]
fn counts_of_constants() {
    let formulas = [
        ("count(a) = 2", YES),
        ("count(a) >= 3", NO),
        ("some b", NO),
        ("count(c) >= 1000000000", YES),
        ("X (count(a) = 1 & count(b) >= 1000000000)", YES),
        ("elsewhere a", YES),
        ("elsewhere c", NO),
        ("X elsewhere b", NO),
        ("same_next", NO),
        ("X X same_next", YES),
        ("G (b -> !same_next)", YES),
    ];
    check_truth("a/1 a/2 a/1 | c/1 b/2", &formulas);
    check_truth("| a/1 b/=", &[("G same_next", YES), ("elsewhere true", NO)]);
}

#[test]
fn a_class_of_a_family_has_one_segment_of_each_role() {
    let formulas = [
        ("G (count(a) = 1 & count(b) = 2 & count(c) = 1 | c & count(true) >= 9)", YES),
        ("count(b) >= 3", NO),
        ("G elsewhere a", YES),
        ("elsewhere (a & b)", NO),
        ("G (a -> same_next)", YES),
    ];
    check_truth("| a/0.0.0.1 b/= c/5 b/0.1.0.1 c/= c/5", &formulas);
    // Roles of different families have nothing to do with each other.
    check_truth("| a/0.0.0.1 b/1.0.0.1", &[("some b", NO), ("G count(true) = 1", YES), ("F same_next", NO)]);
    // Roles may recur at different rates.
    check_truth("| a/0.0.0.2 c/7 a/0.0.1.2 c/7 b/0.1.0.1 c/7", &[("G (a -> count(a) = 1 & count(b) = 1)", YES)]);
}

#[test]
fn counts_that_differ_within_a_family_are_not_certain() {
    let formulas = [("some a", None), ("count(a) <= 1", YES), ("some (a | b)", YES), ("elsewhere a", None)];
    check_truth("| b/0.0.0.2 a/0.0.1.2", &formulas);
    check_truth("b/0.0.0.0 | a/0.0.1.1", &[("some a", None), ("count(some a) <= 1", YES), ("some some a", None)]);
}

#[test]
fn a_segment_may_have_enough_by_itself() {
    // One role takes turns between the segments a a and b. The a-segments after them are of other classes.
    let formulas = [
        ("count(a) >= 2 & X count(a) >= 2", YES),
        ("G (b -> some b)", YES),
        ("X X some a", None),
        ("some b", None),
        ("count(a) >= 3", NO),
        ("X X X count(a) >= 2", NO),
        ("count(some b) >= 1", None),
    ];
    check_truth("| a/0.0.0.2 a/= b/0.0.1.2 a/1.0.0.1 a/7", &formulas);
    check_truth("a/0.0.0.0 a/7 | b/0.0.1.1", &[("some a", YES), ("count(a) >= 2", NO)]);
}

#[test]
fn neighbours_in_one_family() {
    // Values k, k, k + 1, k + 1, …
    check_truth("| a/0.0.0.1 b/0.1.0.1", &[("G (a -> same_next)", YES), ("G (b -> !same_next)", YES)]);
    // Values 0, then k + 1, k, k + 2, k + 1, …
    check_truth("a/0.0.0.0 | a/0.0.1.1 b/0.1.0.1", &[("F same_next", NO)]);
    // Values 0, 0, then k + 1, k + 1: the last position of the prefix meets only round 0.
    check_truth(
        "b/0.1.0.0 | a/0.0.0.1 b/0.1.1.1",
        &[("same_next", YES), ("X same_next", NO), ("X X G (b -> same_next)", YES)],
    );
    // Values 2k, 2k + 1, k: the gaps after the second and the third are -1 - k and 2 + k.
    check_truth("| a/0.0.0.2 a/0.0.1.2 b/0.1.0.1", &[("F same_next", NO)]);
    // Values k, 2k, 2k + 1: the first two are equal only in round 0.
    check_truth("| b/0.1.0.1 a/0.0.0.2 a/0.0.1.2", &[("same_next", None), ("X same_next", NO)]);
    // Values 3k, k, 3k + 1, 3k + 2: after the second, the gap of 1 + 2k grows by more than it starts with.
    check_truth("| b/0.1.0.3 a/0.0.0.1 b/0.1.1.3 b/0.1.2.3", &[("X same_next", NO)]);
    // Values 0, 1, then k + 2, 2k, 2k + 1: the first two of the loop meet in round 2.
    let word = "b/0.1.0.0 b/0.1.1.0 | b/0.1.2.1 a/0.0.0.2 a/0.0.1.2";
    check_truth(word, &[("same_next | X same_next", NO), ("X X same_next", None)]);
}

#[test]
fn finite_words_end() {
    let formulas = [
        ("X b", YES),
        ("X X true", NO),
        ("X wX false", YES),
        ("same_next", YES),
        ("X same_next", NO),
        ("G (a | b)", YES),
        ("count(true) = 2", YES),
        ("elsewhere true", NO),
    ];
    check_truth("a/1 b/1", &formulas);
}

#[test]
fn each_value_of_a_family_has_each_role_once() {
    for (word, position) in [
        ("| a/0.0.1.1", 1),
        ("| a/0.0.0.0", 1),
        ("| a/0.0.0.2", 1),
        ("| a/0.0.0.2 a/0.0.0.2", 2),
        ("| a/0.0.0.1 a/0.0.1.1", 1),
        ("a/0.0.0.1 | a/0.0.1.1", 1),
        ("a/0.0.0.0 | a/0.0.0.1", 2),
        ("a/0.1.0.0 | a/0.0.0.1", 1),
    ] {
        assert_eq!(replay("props a  ltl a", word), rejected(&format!("position {position}"), RoleNotCovered), "{word}");
    }
    assert_eq!(replay("words finite  props a  ltl a", "a/0.0.0.0"), rejected("position 1", RoleNotCovered));
}

#[test]
fn the_form_of_a_witness() {
    let (problem, whole) = ("props a  ltl a", "the witness");
    let own_value = || Malformed("the word and its loop must start with a value of their own");
    let positions = || Malformed("there must be positions, and a value for each");
    let loops = || Malformed("infinite words need a loop, and finite ones have none");
    let transitions =
        || Malformed("there must be a transition for each position if the problem has an automaton, and else none");
    for (word, place, reason) in [
        ("|", whole, positions()),
        ("a/1", whole, loops()),
        ("a/1 |", whole, Malformed("the loop is empty")),
        ("a/= | a/1", "position 1", own_value()),
        ("a/1 a/1 | a/=", "position 3", own_value()),
        ("| z/1", whole, UnknownName("`z`".into())),
        ("| a/1/0", whole, transitions()),
    ] {
        assert_eq!(replay(problem, word), rejected(place, reason), "{word}");
    }
    let good = witness(problem, "| a/1");
    assert_eq!(outcome(&edit(&good, r#""holds": [0]"#, r#""holds": [1]"#)), rejected(whole, OutOfRange("valuation")));
    assert_eq!(outcome(&edit(&good, r#""values": [1]"#, r#""values": [1, 1]"#)), rejected(whole, positions()));
    assert_eq!(replay("words finite  props a  ltl a", "| a/1"), rejected(whole, loops()));
    assert_eq!(replay("automaton { initial s  s -> s on true }", "| /1"), rejected(whole, transitions()));
    let alive = edit(&witness("words finite  ltl true", "z/1"), r#""z""#, r#""<alive>""#);
    assert_eq!(outcome(&alive), rejected(whole, UnknownName("`<alive>`".into())));
}

#[test]
fn a_rejection_names_the_statement() {
    let problem = "labels a, b  ltl F a  unique: key a  include a in b";
    assert_eq!(replay(problem, "a/1 | b/1"), Ok(Sat));
    assert_eq!(replay(problem, "| a/1 b/1"), rejected("statement `unique`", NotSatisfied));
    assert_eq!(replay(problem, "a/1 | b/2"), rejected("statement 3 of 3", NotSatisfied));
    for word in ["ab/1 | b/1", "a/1 b/1 | /1"] {
        assert_eq!(replay(problem, word), rejected("the rule of one label at each position", NotSatisfied));
    }
}

#[test]
fn a_counterexample_violates_the_claim() {
    let against = |word| edit(&witness("props a  ltl F a", word), r#""sat""#, r#""fails", "claim": "G a""#);
    assert_eq!(outcome(&against("a/1 | /1")), Ok(Fails));
    assert_eq!(outcome(&against("| a/1")), rejected("the negation of the claim", NotSatisfied));
}

#[test]
fn runs() {
    let problem = "props a, b  automaton { initial s  accepting t  s -> s on a & !b  s -> t on b  t -> s on true }";
    for (word, expected) in [
        ("a/1/0 | b/1/1 /1/2", Ok(Sat)),
        ("| /1/2 b/1/1", rejected("position 1", BrokenRun)),
        ("| a/1/0 /1/2", rejected("position 2", BrokenRun)),
        ("a/1/0 a/1/0 | b/1/1", rejected("position 3, in the second round", BrokenRun)),
        ("b/1/1 /1/2 | a/1/0", rejected("the witness", NotAccepting)),
        ("| a/1/3", rejected("position 1", OutOfRange("transition"))),
        ("a/1/0 ab/1/0 | b/1/1 /1/2", rejected("position 2", GuardFails)),
        ("/1/0 | b/1/1 /1/2", rejected("position 1", GuardFails)),
    ] {
        assert_eq!(replay(problem, word), expected, "{word}");
    }
    let finite = format!("words finite  {problem}");
    assert_eq!(replay(&finite, "a/1/0 b/1/1"), Ok(Sat));
    assert_eq!(replay(&finite, "a/1/0"), rejected("the witness", NotAccepting));
    // Transition 3 reads the tail, and no position of the word.
    assert_eq!(replay(&finite, "b/1/1 /1/3"), rejected("position 2", GuardFails));
}

#[test]
fn fin_and_inf() {
    let problem = "HOA: v1 Start: 0 Acceptance: 2 Fin(0) & Inf(!1) --BODY-- State: 0 [t] 0 {0} [t] 0 {1} [t] 0 --END--";
    assert_eq!(replay(problem, "/1/0 | /1/1 /1/2"), Ok(Sat));
    assert_eq!(replay(problem, "| /1/0 /1/2"), rejected("the witness", NotAccepting));
    assert_eq!(replay(problem, "/1/2 | /1/1"), rejected("the witness", NotAccepting));
}

/// One guard and one valuation are checked again wherever the profile differs, in any round.
#[test]
fn guards_on_the_profile() {
    let check = |guard: &str, values: &str, failing: Option<u32>| {
        let word = values.split(' ').map(|value| if value == "|" { "| ".into() } else { format!("/{value}/0 ") });
        let problem = format!("automaton {{ initial s  s -> s on {guard} }}");
        let certificate = witness(&problem, &word.collect::<String>());
        let positions = Vec::from_iter(0..values.split(' ').count() - 1);
        let shared = edit(
            &certificate,
            &format!(r#""holds": {positions:?}"#),
            &format!(r#""holds": {:?}"#, vec![0; positions.len()]),
        );
        let expected = failing.map_or(Ok(Sat), |position| rejected(&format!("position {position}"), GuardFails));
        assert_eq!(outcome(&shared), expected, "{guard} on {values}");
    };
    check("first | same_prev", "1 | 1", None);
    check("first", "| 1", Some(1));
    check("same_next", "1 1 | 2", Some(2));
    check("same_next | !same_prev", "1 2 2 | 3", Some(3));
    check("!same_next | same_prev", "1 2 2 | 3", Some(2));
    check("!same_next", "| 0.1.0.1 0.0.0.2 0.0.1.2", Some(1));
}

#[test]
fn states_are_tied_to_the_run() {
    let problem = "automaton { initial s  s -> t on true  t -> s on true }  ltl F @t";
    let listing = |word| outcome(&witness(problem, word).replace(r#""t""#, r#""@t""#));
    assert_eq!(listing("| t/1/0 /1/1"), Ok(Sat));
    assert_eq!(listing("| t/1/0 t/1/1"), rejected("position 2", GuardFails));
    assert_eq!(listing("| /1/0 t/1/1"), rejected("position 1", GuardFails));
}
