//! The tables that word clauses refer to, and the rules `accept`, `begun`, `farkas` and `rup`.

use datalasso_verifier::Reason::*;

use crate::graphs::{Graph, shop};
use crate::notation::Stage;
use crate::{edit, outcome, rejected};

#[test]
fn accept() {
    // The parts are 0: Inf(0), 1: Fin(!1), 2: their disjunction, 3: t, 4: f, 5: t & f, and 6: the whole.
    let graph =
        Graph::plain("HOA: v1 Start: 0 Acceptance: 2 (Inf(0) | Fin(!1)) & (t & f) --BODY-- State: 0 [t] 0 --END--");
    let accepted = [
        "accepts 6",
        "accepts 0 | accepts 6",
        "!inf N(0) | accepts 6",
        "!accepts 6 | accepts 2",
        "!accepts 6 | accepts 5",
        "!accepts 2 | accepts 0 | accepts 1",
        "!accepts 0 | inf M(0,true)",
        "!accepts 1 | !inf M(1,false)",
        "!accepts 4",
    ];
    let refused = [
        "",
        "accepts 5",
        "!accepts 6",
        "!accepts 6 | !accepts 2",
        "accepts 5 | accepts 3",
        "!accepts 2 | accepts 0",
        "!accepts 2 | accepts 1",
        "!accepts 0 | !inf M(0,true)",
        "!accepts 0 | inf M(0,false)",
        "!accepts 1 | inf M(1,false)",
        "!accepts 1 | !inf M(1,true)",
        "!accepts 3",
    ];
    let lacks = || Err(Lacks("what the acceptance condition says"));
    graph.check_word_steps(&Stage::default(), &accepted.map(|clause| (clause, r#""accept""#, Ok(()))));
    graph.check_word_steps(&Stage::default(), &refused.map(|clause| (clause, r#""accept""#, lacks())));
}

#[test]
fn begun() {
    let (rule, lacks) = (r#"{"begun": {"classes": 0}}"#, || Err(Lacks("that the count is finite or has begun")));
    let examples = [
        ("!inf N(0) | N(0) >= 1", rule, Ok(())),
        ("!inf N(0) | !- N(0) >= 0", rule, Ok(())),
        ("!inf N(0) | N(0) >= 2", rule, lacks()),
        ("!inf N(0) | !N(0) >= 1", rule, lacks()),
        ("inf N(0) | N(0) >= 1", rule, lacks()),
        ("!inf N(0)", rule, lacks()),
        ("N(0) >= 1", rule, lacks()),
        ("!inf N(0) | N(0) >= 1", r#"{"begun": {"letters": [0, 0]}}"#, lacks()),
    ];
    shop().check_word_steps(&Stage::default(), &examples);
}

#[test]
fn farkas_and_rup() {
    let stage = Stage::default()
        .class("n0 >= 0", r#"{"farkas": [1]}"#)
        .class("n1 >= 0", r#"{"farkas": [1]}"#)
        .word("!inf N(0) | N(0) >= 1", r#"{"begun": {"classes": 0}}"#);
    let examples = [
        ("!N(0) >= 2 | N(0) + X(0,1) >= 2", r#"{"farkas": [1, 1]}"#, Ok(())),
        ("!N(0) >= 2 | X(0,1) >= 2", r#"{"farkas": [1, 1]}"#, Err(NoContradiction)),
        ("N(0) >= 0 | inf N(0)", r#"{"farkas": [1, 1]}"#, Err(Malformed("every literal must be an inequality"))),
        ("N(0) >= 1 | !inf N(0) | accepts 0", r#"{"rup": [0]}"#, Ok(())),
        ("N(0) >= 1", r#"{"rup": [0]}"#, Err(NoConflict)),
        ("", r#"{"rup": []}"#, Err(NoConflict)),
        // Class step 1 is no word step.
        ("N(0) >= 1", r#"{"rup": [1]}"#, Err(OutOfRange("earlier step"))),
        ("3", r#""reach""#, Err(OutOfRange("variable"))),
    ];
    shop().check_word_steps(&stage, &examples);
}

#[test]
fn atoms_must_be_in_range_and_canonical() {
    let stage = Stage::default().cell(0, "n0 >= 1").set(&[0, 3]).set(&[4]).set(&[2]).set(&[]);
    let with = |atom: &str| stage.clone().word(&format!("N(0) >= 0 | {atom}"), r#"{"flow": []}"#);
    let form = Malformed("an inequality needs strictly sorted variables and no zero coefficient");
    for (atom, reason) in [
        ("inf N(2)", OutOfRange("cell")),
        ("X(2,0) >= 1", OutOfRange("cell")),
        ("X(1,3) >= 1", OutOfRange("letter")),
        ("Z(1) >= 1", OutOfRange("node")),
        ("inf E(4)", OutOfRange("set")),
        ("accepts 3", OutOfRange("part of the acceptance condition")),
        ("X(0,0) + N(0) >= 1", form),
    ] {
        assert_eq!(shop().refute(&[with(atom)]), rejected("stage 0, atom 1", reason), "{atom}");
    }
    let chain = Graph::plain("automaton { initial s  s -> t on true }");
    let beyond_the_edges = Stage::default().set(&[1]).word("E(0) >= 0", r#"{"farkas": [1]}"#);
    assert_eq!(chain.refute(&[beyond_the_edges]), rejected("stage 0, atom 0", OutOfRange("edge")));
    let in_range = "N(1) + X(1,2) + M(7,true) + E(1) + E(3) + Z(0) >= 0";
    shop().check_word_steps(&stage, &[(in_range, r#"{"farkas": [1]}"#, Ok(()))]);
}

#[test]
fn an_atom_is_listed_once() {
    let certificate = shop().certificate(&[Stage::default().word("accepts 2 | accepts 1", r#""accept""#)]);
    let twice = edit(&certificate, r#"{"accepts": 1}"#, r#"{"accepts": 2}"#);
    assert_eq!(outcome(&twice), rejected("stage 0, atom 1", Malformed("an atom is listed twice")));
}

#[test]
fn sets_must_be_strictly_sorted() {
    for set in [[9, 0], [1, 1]] {
        let expected = rejected("stage 0, set 0", Malformed("a set must be strictly sorted"));
        assert_eq!(shop().refute(&[Stage::default().set(&set)]), expected);
    }
}

#[test]
fn a_cell_is_an_earlier_cell_and_a_threshold() {
    for (parent, threshold, reason) in [
        (2, "n0 >= 1", OutOfRange("earlier cell")),
        (3, "n0 >= 1", OutOfRange("earlier cell")),
        (1, "2", OutOfRange("class atom")),
        (1, "0", OutOfRange("class atom")),
        (1, "n0 - n1 >= 1", Malformed("a threshold must have positive coefficients")),
    ] {
        let stage = Stage::default().cell(0, "n0 >= 1").cell(parent, threshold);
        assert_eq!(shop().refute(&[stage]), rejected("stage 0, cell 2", reason), "{threshold}");
    }
}
