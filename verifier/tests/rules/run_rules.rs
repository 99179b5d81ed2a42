//! The rules about the run: `flow`, `reach`, `settle` and `transient`.

use datalasso_verifier::Reason::*;

use crate::graphs::shop;
use crate::notation::{Stage, then};

/// Sets 0 to 4 are {0} to {4}, and set 5 is {1, 2}.
fn stage() -> Stage {
    (0..5).fold(Stage::default(), |stage, member| stage.set(&[member])).set(&[1, 2]).cell(0, "n0 >= 1")
}

#[test]
fn flow() {
    let (none, rises, falls) = (r#"{"flow": []}"#, r#"{"flow": [[2, 1]]}"#, r#"{"flow": [[2, -1]]}"#);
    let counts_c = r#"{"flow": [[1, 1], [2, 1], [3, 2]]}"#;
    let examples = [
        ("X(0,1) - X(0,2) >= 0", rises, Ok(())),
        ("X(0,1) - X(0,2) >= 0", none, Err(PotentialAtEdge(3))),
        ("X(0,1) - X(0,2) >= 0", r#"{"flow": [[2, 2]]}"#, Err(PotentialAtEdge(1))),
        ("X(0,1) - X(0,2) >= 1", rises, Err(PotentialAtEnd(1))),
        // It fails at node 2, but that is no join.
        ("- X(0,1) + X(0,2) >= 0", falls, Ok(())),
        ("!X(0,1) - X(0,2) >= 1", falls, Ok(())),
        ("!X(0,1) - X(0,2) >= 0", falls, Err(PotentialAtEnd(1))),
        // Only the rise from the start counts.
        ("X(0,0) >= 1", r#"{"flow": [[0, -1]]}"#, Ok(())),
        ("X(0,0) >= 1", r#"{"flow": [[0, 5], [1, 5], [2, 5], [3, 5]]}"#, Err(PotentialAtEnd(1))),
        ("X(0,0) - Z(3) >= 1", counts_c, Ok(())),
        ("X(0,0) + Z(1) >= 2", counts_c, Ok(())),
        ("X(0,0) - 2 Z(3) >= 1", counts_c, Err(PotentialAtEnd(3))),
        ("M(0,true) - E(1) >= 0", falls, Ok(())),
        ("M(0,false) - E(1) >= 0", none, Ok(())),
        ("- M(0,false) + E(1) >= 0", none, Err(PotentialAtEdge(0))),
        ("E(1) + E(2) - E(5) >= 0", none, Ok(())),
        ("E(1) - E(5) >= 0", none, Err(PotentialAtEdge(2))),
        ("18446744073709551616 X(0,1) - 18446744073709551617 X(0,2) >= 0", rises, Err(PotentialAtEdge(3))),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn flow_speaks_only_of_the_run() {
    let (none, lacks) = (r#"{"flow": []}"#, || Err(Lacks("an inequality in first place")));
    let examples = [
        ("- N(0) >= 0", none, Err(Malformed("a flow speaks only of the run"))),
        ("X(1,0) >= 1", r#"{"flow": [[0, -1]]}"#, Err(Malformed("a flow speaks only of the run"))),
        ("X(0,0) >= 0", r#"{"flow": [[4, 0]]}"#, Err(OutOfRange("node"))),
        ("inf N(0) | X(0,0) >= 0", none, lacks()),
        ("", none, lacks()),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn reach() {
    let (rule, lacks) = (r#""reach""#, || Err(Lacks("in first place that some steps do not occur")));
    let examples = [
        ("!X(0,2) >= 1 | X(0,1) >= 1", rule, Ok(())),
        ("!E(4) >= 1 | E(2) >= 1", rule, Ok(())),
        ("!M(0,true) >= 1 | E(0) >= 1", rule, Ok(())),
        ("!E(1) >= 1 | X(0,1) >= 1", rule, Ok(())),
        ("!E(4) >= 1 | E(1) >= 1", rule, Err(Reachable(4))),
        ("!X(0,2) >= 1", rule, Err(Reachable(3))),
        // None of these, if false, rules out edge 1.
        ("!X(0,2) >= 1 | X(1,1) >= 1", rule, Err(Reachable(3))),
        ("!X(0,2) >= 1 | X(0,1) >= 2", rule, Err(Reachable(3))),
        ("!X(0,2) >= 1 | - X(0,1) >= 1", rule, Err(Reachable(3))),
        ("!X(0,2) >= 1 | !X(0,1) >= 1", rule, Err(Reachable(3))),
        ("!X(0,2) >= 1 | inf X(0,1)", rule, Err(Reachable(3))),
        ("!X(0,2) >= 1 | Z(1) >= 1", rule, Err(Reachable(3))),
        ("!X(1,2) >= 1", rule, lacks()),
        ("!N(0) >= 1", rule, lacks()),
        ("!Z(1) >= 1", rule, lacks()),
        ("X(0,1) >= 1 | !X(0,2) >= 1", rule, lacks()),
        ("", rule, lacks()),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn settle() {
    let examples = [
        ("inf X(0,0) | inf X(0,1)", Ok(())),
        ("E(0) >= 1", Ok(())),
        ("E(2) >= 1 | inf E(3)", Ok(())),
        ("!inf M(0,true) | !inf X(0,0)", Ok(())),
        ("!inf E(0)", Ok(())),
        ("!inf M(0,true) | Z(5) >= 1", Ok(())),
        ("", Err(CanSettle(3))),
        ("inf X(0,1)", Err(CanSettle(3))),
        ("inf X(0,0)", Err(CanSettle(1))),
        ("!inf M(0,true)", Err(CanSettle(1))),
        ("!inf M(0,true) | Z(1) >= 1", Err(CanSettle(2))),
        ("!inf M(0,true) | !Z(5) >= 1", Err(CanSettle(1))),
        // Counts of classes and of other cells say nothing of the edges.
        ("inf X(0,0) | !inf N(0)", Err(CanSettle(1))),
        ("inf X(0,0) | !inf X(1,1)", Err(CanSettle(1))),
        ("inf X(0,0) | inf X(1,1)", Err(CanSettle(1))),
    ];
    shop().check_word_steps(&stage(), &examples.map(|(clause, expected)| (clause, r#""settle""#, expected)));
}

#[test]
fn transient() {
    let (stage, of_c) = (Stage::default().cell(0, "n0 >= 1"), r#"{"transient": [0, 0]}"#);
    let lacks = || Err(Lacks("that the letter's count is finite"));
    shop().check_word_steps(&stage, &[("!inf X(0,0)", of_c, Err(CanRecur(0)))]);
    // Trimming takes node 3 away, and finds that edge 0 is on no cycle.
    let examples = [
        ("!inf X(0,0)", of_c, Ok(())),
        ("!inf X(1,0)", r#"{"transient": [1, 0]}"#, Ok(())),
        ("!inf X(0,2)", r#"{"transient": [0, 2]}"#, Err(CanRecur(2))),
        ("inf X(0,0)", of_c, lacks()),
        ("!inf X(0,1)", of_c, lacks()),
        ("!inf X(0,0)", r#"{"transient": [0, 1]}"#, lacks()),
    ];
    shop().after(&[then(r#""trim""#)]).check_word_steps(&stage, &examples);
}
