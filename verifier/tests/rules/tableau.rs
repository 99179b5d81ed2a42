//! The tableau: its tables, the rules `definition`, `invariant`, `shift`, `move` and `trap`, and covers.

use datalasso_verifier::Reason::{self, *};
use datalasso_verifier::Verdict::Unsat;

use crate::{Outcome, certificate, edit, outcome, rejected};

fn refute(problem: &str, tableau: &str, stages: &str) -> Outcome {
    outcome(&certificate(
        "unsat",
        problem,
        &format!(r#"{{"refutation": {{"tableau": {tableau}, "stages": {stages}}}}}"#),
    ))
}

/// Tries each step after three others. It is accepted if the check goes on to miss a cover.
#[track_caller]
fn check_steps(examples: &[(&str, &str, Result<(), Reason>)]) {
    let variables = [
        /* 1 */ r#""true""#,
        /* 2: p */ r#"{"name": 0}"#,
        /* 3: q */ r#"{"name": 1}"#,
        /* 4 */ r#"{"and": [2, 3]}"#,
        /* 5 */ r#"{"until": [2, 3]}"#,
        /* 6 */ r#"{"next": 5}"#,
        /* 7 */ r#"{"since": [2, 3]}"#,
        /* 8 */ r#"{"yesterday": 7}"#,
        /* 9 */ r#"{"next": 8}"#,
        /* 10 */ r#"{"count": [2, 1]}"#,
        /* 11 */ r#"{"count": [2, 2]}"#,
        /* 12: !G p */ r#"{"until": [1, -2]}"#,
        /* 13: !G q */ r#"{"until": [1, -3]}"#,
        /* 14 */ r#"{"next": 2}"#,
        /* 15 */ r#"{"next": 3}"#,
        /* 16 */ r#"{"next": 4}"#,
        /* 17 */ r#""stuck""#,
        /* 18: F q */ r#"{"until": [1, 3]}"#,
    ];
    for (clause, rule, expected) in examples {
        let tableau = format!(
            r#"{{"variables": [{}], "counters": [], "nodes": [[-12, 3, -8], [2, -3], []], "traps": [], "covers": [],
                "steps": [[[-4, 2], "definition"], [[-17, -2], {{"move": 2}}], [[-12], "invariant"], [{clause}, {rule}]]}}"#,
            variables.join(", ")
        );
        let expected = match expected {
            Ok(()) => rejected("the product", Uncovered(0)),
            Err(reason) => rejected("tableau step 3", reason.clone()),
        };
        assert_eq!(refute("props p, q  ltl G p & q  ltl F q", &tableau, "[]"), expected, "{clause} by {rule}");
    }
}

#[test]
fn definition() {
    let rule = r#""definition""#;
    let of_gates = ["[1]", "[-4, 2]", "[-4, 3]", "[4, -2, -3]", "[-4, 5, 2, 2]", "[10, -2]", "[-11, 10]"];
    let of_until = ["[5, -3]", "[5, -2, -6]", "[-5, 3, 2]", "[-5, 3, 6]"];
    let of_past = ["[7, -3]", "[7, -2, -8]", "[-7, 3, 2]", "[-7, 3, 8]", "[-9, 7]", "[9, -7]"];
    let wrong =
        ["[-1]", "[2]", "[4, -2]", "[2, -4]", "[-5, 3]", "[5, -6]", "[7, -8]", "[11, -2]", "[-10, 2]", "[-6, 5]"];
    for clause in [&of_gates[..], &of_until, &of_past].concat() {
        check_steps(&[(clause, rule, Ok(()))]);
    }
    check_steps(&wrong.map(|clause| (clause, rule, Err(Lacks("a clause of the definition")))));
    check_steps(&[
        ("[]", rule, Err(Lacks("a formula to define"))),
        ("[17]", rule, Err(NotFresh)),
        ("[1, 19]", rule, Err(OutOfRange("variable"))),
        ("[1, 0]", rule, Err(OutOfRange("variable"))),
    ]);
}

#[test]
fn invariant() {
    let rule = r#""invariant""#;
    check_steps(&[("[-12]", rule, Ok(())), ("[3, -12]", rule, Ok(()))]);
    // `q` and `F q` are required, but only at the first position.
    check_steps(&["[12]", "[-13]", "[3]", "[18]", "[2]", "[]"].map(|clause| (clause, rule, Err(NotRequired))));
}

#[test]
fn shift() {
    let lacks = || Err(Lacks("a shifted literal"));
    check_steps(&[
        ("[-16, 14]", r#"{"shift": 0}"#, Ok(())),
        ("[-16, 15]", r#"{"shift": 0}"#, lacks()),
        ("[16, 14]", r#"{"shift": 0}"#, lacks()),
        ("[14]", r#"{"shift": 0}"#, lacks()),
        ("[]", r#"{"shift": 0}"#, lacks()),
        ("[-14]", r#"{"shift": 1}"#, Err(NotFresh)),
        ("[-16, 14]", r#"{"shift": 3}"#, Err(OutOfRange("earlier step"))),
    ]);
}

#[test]
fn moves() {
    let (to_1, to_2, lacks) = (r#"{"move": 1}"#, r#"{"move": 2}"#, || Err(Lacks("a negated `stuck` in first place")));
    check_steps(&[
        ("[-17, -14, 15]", to_1, Ok(())),
        ("[-17]", to_2, Ok(())),
        ("[-17, -14]", to_1, Err(TargetNotPromised)),
        ("[-17, -14, -15]", to_1, Err(TargetNotPromised)),
        ("[-17, -2, 3]", to_1, Err(TargetNotPromised)),
        // Only a fresh variable may be defined, in one direction, and not by itself.
        ("[-2]", to_2, lacks()),
        ("[17]", to_2, lacks()),
        ("[-19]", to_2, Err(OutOfRange("variable"))),
        ("[]", to_2, lacks()),
        ("[-17, 17]", to_2, Err(NotFresh)),
        ("[-17]", r#"{"move": 3}"#, Err(OutOfRange("node"))),
    ]);
}

#[test]
fn rup() {
    check_steps(&[
        ("[-17, -4]", r#"{"rup": [0, 1]}"#, Ok(())),
        ("[-17]", r#"{"rup": [0, 1]}"#, Err(HintNotUnit(0))),
        ("[]", r#"{"rup": []}"#, Err(NoConflict)),
        ("[-17]", r#"{"rup": [3]}"#, Err(OutOfRange("earlier step"))),
    ]);
}

const NEVER_Q: &str = "props p, q  ltl G !q  ltl p U q";
const REFUTED: &str = r#"[{"then": "refuted"}]"#;
const TRIMMED: &str = r#"[{"then": "trim"}, {"then": "refuted"}]"#;

/// Node 0 has `p U q` (variable 5). Its one move postpones that, and leads back to it.
const POSTPONING: &str = r#"{
    "variables": ["true", {"name": 0}, {"name": 1}, {"until": [1, 3]}, {"until": [2, 3]}, {"next": 5}, "stuck", "stuck"],
    "counters": [],
    "nodes": [[5], [], [3]],
    "steps": [
        [[-4], "invariant"], [[4, -3], "definition"], [[-5, 3, 6], "definition"],
        [[-7, -5, 3, -6], {"move": 0}], [[-5, -7], {"rup": [0, 1, 2, 3]}],
        [[-5], {"trap": [0, 0]}]
    ],
    "traps": [{"until": 5, "members": [[0, 4]]}],
    "covers": [{"node": 0, "step": 5}]
}"#;

#[track_caller]
fn check_edits(edits: &[(&str, &str, &str, Reason)]) {
    for (from, to, place, reason) in edits {
        let outcome = refute(NEVER_Q, &edit(POSTPONING, from, to), REFUTED);
        assert_eq!(outcome, rejected(place, reason.clone()), "{from} as {to}");
    }
}

#[test]
fn trap() {
    assert_eq!(refute(NEVER_Q, POSTPONING, REFUTED), Ok(Unsat));
    let (step, place) = (r#"[[-5], {"trap": [0, 0]}]"#, "tableau step 5");
    check_edits(&[
        (r#""until": 5"#, r#""until": 4"#, place, TrapLeaks),
        (r#""until": 5"#, r#""until": -5"#, place, TrapLeaks),
        (r#""until": 5"#, r#""until": null"#, place, TrapLeaks),
        (r#"{"move": 0}"#, r#"{"move": 1}"#, place, TrapLeaks),
        // A move that stands after the trap counts as well.
        (step, &format!(r#"{step}, [[-7, -2], {{"move": 1}}]"#), place, TrapLeaks),
        ("[[0, 4]]", "[[1, 4]]", place, StrayPremise),
        ("[[0, 4]]", "[[0, 5]]", place, OutOfRange("earlier step")),
        ("[[0, 4]]", "[]", place, OutOfRange("member")),
        (step, r#"[[], {"trap": [0, 0]}]"#, place, Lacks("a literal of the member's cover")),
        (step, r#"[[-5], {"trap": [1, 0]}]"#, place, OutOfRange("trap")),
        (step, r#"[[-5], {"trap": [0, 1]}]"#, place, OutOfRange("member")),
        (
            step,
            &format!(r#"{step}, [[5], {{"trap": [0, 0]}}]"#),
            "tableau step 6",
            Lacks("a literal of the member's cover"),
        ),
    ]);
}

#[test]
fn a_move_to_a_dead_member_need_not_postpone() {
    let tableau = r#"{
        "variables": ["true", {"name": 0}, {"until": [1, 2]}, {"next": 2}, "stuck"], "counters": [], "nodes": [[4], [2]],
        "steps": [
            [[-3], "invariant"], [[3, -2], "definition"], [[-2], {"rup": [0, 1]}],
            [[-5, -4], {"move": 1}], [[-4], {"trap": [0, 0]}]
        ],
        "traps": [{"until": null, "members": [[0, 3], [1, 2]]}], "covers": [{"node": 0, "step": 4}]
    }"#;
    let problem = "props q  ltl G !q  ltl X q";
    assert_eq!(refute(problem, tableau, REFUTED), Ok(Unsat));
    assert_eq!(refute(problem, &edit(tableau, ", [1, 2]]", "]"), REFUTED), rejected("tableau step 4", TrapLeaks));
}

#[test]
fn no_accepting_run_postpones_for_ever() {
    let tableau = edit(POSTPONING, r#""step": 5"#, r#""step": 4"#);
    assert_eq!(refute(NEVER_Q, &tableau, TRIMMED), Ok(Unsat));
    assert_eq!(refute(NEVER_Q, &tableau, REFUTED), rejected("stage 0", NotRefuted));
    // Each of a `stuck`'s moves is an edge, in whatever order they stand.
    let more = r#"[[-8], {"move": 1}], [[-7, -6], {"move": 0}]"#;
    let tableau = edit(&tableau, r#"[[-5], {"trap": [0, 0]}]"#, more);
    assert_eq!(refute(NEVER_Q, &tableau, TRIMMED), rejected("stage 1", NotRefuted));
}

#[test]
fn covers() {
    let cover = r#"{"node": 0, "step": 5}"#;
    check_edits(&[
        (cover, "", "the product", Uncovered(0)),
        (cover, r#"{"node": 0, "guard": 2, "step": 5}"#, "the product", Uncovered(0)),
        (cover, r#"{"node": 1, "step": 5}"#, "cover 0", StrayPremise),
        (cover, r#"{"node": 0, "step": 0}"#, "cover 0", StrayPremise),
        (cover, r#"{"node": 0, "step": 3}"#, "cover 0", StrayPremise),
        (cover, r#"{"node": 3, "step": 5}"#, "cover 0", OutOfRange("node")),
        (cover, r#"{"node": 0, "step": 6}"#, "cover 0", OutOfRange("earlier step")),
        (cover, r#"{"node": 0, "guard": 7, "step": 5}"#, "cover 0", NotFresh),
    ]);
    // A cover has one `stuck`, negated. Otherwise the moves of one would stand for those of another.
    for clause in ["[-5, -8, -7]", "[-5, 8, -7]"] {
        let tableau = edit(POSTPONING, r#"[[-5], {"trap": [0, 0]}]"#, &format!(r#"[{clause}, {{"rup": [4]}}]"#));
        assert_eq!(refute(NEVER_Q, &tableau, REFUTED), rejected("cover 0", NotFresh), "{clause}");
    }
    let tableau = edit(POSTPONING, r#"[[-5], {"trap": [0, 0]}]"#, r#"[[8, 5, -3], {"rup": [0, 1]}]"#);
    assert_eq!(refute(NEVER_Q, &tableau, REFUTED), rejected("cover 0", NotFresh));
}

#[test]
fn tables() {
    let (nodes, place) = ("[[5], [], [3]]", "the tableau's nodes");
    check_edits(&[
        (r#"{"next": 5}"#, r#"{"next": 6}"#, "tableau variable 5", OutOfRange("variable")),
        (r#""stuck"]"#, r#"{"next": 7}]"#, "tableau variable 7", NotFresh),
        (nodes, "[]", place, OutOfRange("first node")),
        (nodes, "[[5, 2]]", place, NotRequired),
        (nodes, "[[5, -2]]", place, NotRequired),
        (nodes, "[[5], [7]]", place, NotFresh),
        (r#""counters": []"#, r#""counters": [[9, "lower"]]"#, "the tableau's counters", OutOfRange("variable")),
    ]);
}

#[test]
fn the_first_position_has_no_yesterday() {
    let tableau = r#"{
        "variables": [{"name": 0}, {"yesterday": 1}], "counters": [], "nodes": [[2, -2]],
        "steps": [[[2, -2], {"rup": []}]], "traps": [], "covers": [{"node": 0, "step": 0}]
    }"#;
    assert_eq!(refute("props p  ltl Y p", tableau, REFUTED), Ok(Unsat));
    assert_eq!(refute("props p  ltl X Y p", tableau, REFUTED), rejected("the tableau's nodes", NotRequired));
}

/// Name 1 is the mark for `elsewhere p`. It follows the problem's names, so that no input can constrain it.
#[test]
fn the_names_of_a_marking_are_fresh() {
    let only_on_p = |mark| {
        format!(
            r#"{{"variables": ["true", {{"name": 0}}, {{"name": {mark}}}, {{"and": [3, -2]}}, {{"until": [1, 4]}}],
                "counters": [], "nodes": [[]], "steps": [[[-5], "invariant"]], "traps": [], "covers": []}}"#
        )
    };
    let (accepted, refused) = (rejected("the product", Uncovered(0)), rejected("tableau step 0", NotRequired));
    assert_eq!(refute("props p  ltl elsewhere p", &only_on_p(1), "[]"), accepted);
    assert_eq!(refute("props p, q  ltl elsewhere p", &only_on_p(2), "[]"), accepted);
    assert_eq!(refute("props p, q  ltl elsewhere p", &only_on_p(1), "[]"), refused);
}
