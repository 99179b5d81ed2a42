//! An index out of range rejects the certificate, also where no rule reads it.

use datalasso_verifier::Reason::*;
use datalasso_verifier::Verdict::Unsat;

use crate::graphs::{Graph, shop};
use crate::notation::{Stage, then};
use crate::{edit, outcome, rejected};

/// A refutation of an automaton with two states that never accepts, and of one more statement.
fn refutation(statement: &str) -> String {
    let problem =
        format!("props p  automaton {{ initial s  accepting s  s -> t on true  t -> t on true }}  {statement}");
    Graph::plain(&problem).certificate(&[then(r#""trim""#), Stage::default()])
}

#[test]
fn a_name_is_one_of_the_problem_or_of_a_marking() {
    // The marking of `elsewhere p` has three names.
    for (statement, names) in [("", 1), ("ltl elsewhere p", 4)] {
        let with =
            |name| outcome(&edit(&refutation(statement), r#"["stuck"]"#, &format!(r#"["stuck", {{"name": {name}}}]"#)));
        assert_eq!(with(names - 1), Ok(Unsat));
        assert_eq!(with(names), rejected("tableau variable 1", OutOfRange("name")));
    }
}

#[test]
fn an_unused_trap() {
    let with = |trap| outcome(&edit(&refutation(""), r#""traps": []"#, &format!(r#""traps": [{trap}]"#)));
    assert_eq!(with(r#"{"until": 1, "members": [[0, 0]]}"#), Ok(Unsat));
    assert_eq!(with(r#"{"until": 2, "members": [[0, 0]]}"#), rejected("trap 0", OutOfRange("variable")));
    assert_eq!(with(r#"{"until": 1, "members": [[1, 0]]}"#), rejected("trap 0", OutOfRange("node")));
    assert_eq!(with(r#"{"until": 1, "members": [[0, 1]]}"#), rejected("trap 0", OutOfRange("step")));
}

#[test]
fn an_unused_set() {
    assert_eq!(shop().refute(&[Stage::default().set(&[4])]), rejected("stage 0", NotRefuted));
    assert_eq!(shop().refute(&[Stage::default().set(&[5])]), rejected("stage 0, set 0", OutOfRange("edge or node")));
}

#[test]
fn a_hint_that_is_not_needed() {
    let hints = |clause| {
        [(clause, r#"{"rup": [0, 0]}"#, Ok(())), (clause, r#"{"rup": [0, 1]}"#, Err(OutOfRange("earlier step")))]
    };
    let farkas = r#"{"farkas": [1]}"#;
    shop().check_class_steps(&Stage::default().class("n0 >= 0", farkas), &hints("n0 >= 0"));
    shop().check_word_steps(&Stage::default().word("N(0) >= 0", farkas), &hints("N(0) >= 0"));

    let moves = r#"[[-1], {"move": 0}]"#;
    let with = |hint| outcome(&edit(&refutation(""), moves, &format!(r#"{moves}, [[-1], {{"rup": [0, {hint}]}}]"#)));
    assert_eq!(with(0), Ok(Unsat));
    assert_eq!(with(1), rejected("tableau step 1", OutOfRange("earlier step")));
}

#[test]
fn what_follows_a_stage() {
    let (open, place) = (rejected("after the last stage", NotRefuted), "stage 0, `then`");
    for (follows, expected) in [
        (r#"{"branch": [1, 3]}"#, open.clone()),
        (r#"{"branch": [1, 4]}"#, rejected(place, OutOfRange("node"))),
        (r#"{"name": {"letters": [0, 2], "more_than": 0}}"#, open),
        (r#"{"name": {"letters": [0, 3], "more_than": 0}}"#, rejected(place, OutOfRange("letter"))),
    ] {
        assert_eq!(shop().refute(&[then(follows)]), expected, "{follows}");
    }
}

#[test]
fn the_arguments_of_a_word_rule() {
    let stage = Stage::default().class("n0 >= 0", r#"{"farkas": [1]}"#).cell(0, "n0 >= 1").cell(0, "!n0 >= 1");
    let examples = [
        (r#"{"transient": [3, 0]}"#, "cell"),
        (r#"{"inhabit": [2, 3]}"#, "letter"),
        (r#"{"begun": {"ends": 0}}"#, "set"),
        (r#"{"split": [1, 2, 3]}"#, "letter"),
        (r#"{"recur": {"cell": 1, "letter": 3, "one": 0, "many": 0}}"#, "letter"),
        (r#"{"name": [3, 0]}"#, "cell"),
    ];
    shop().check_word_steps(&stage, &examples.map(|(rule, what)| ("", rule, Err(OutOfRange(what)))));
}
