//! The tableau's axioms, and the reading of labels.

use datalasso_certificates::graph::Reader;
use datalasso_certificates::problem::Problem;
use datalasso_verifier::Reason::{self, *};
use datalasso_verifier::{Error, Source, verify};

use crate::{Outcome, certificate, edit, outcome, rejected};

fn refutation(problem: &str, tableau: &str, stages: &str) -> String {
    certificate("unsat", problem, &format!(r#"{{"refutation": {{"tableau": {tableau}, "stages": {stages}}}}}"#))
}

/// The first node has the `claimed` formulas. They are accepted as required if the check goes on to miss a cover.
fn with_axioms(problem: &str, variables: &[&str], axioms: &str, claimed: &str) -> String {
    let tableau = format!(
        r#"{{"variables": [{}], "axioms": [{axioms}], "counters": [], "nodes": [[{claimed}]], "steps": [], "traps": [],
            "covers": []}}"#,
        variables.join(", ")
    );
    refutation(problem, &tableau, "[]")
}

fn accepted() -> Outcome {
    rejected("the product", Uncovered(0))
}

fn not_concluded() -> Outcome {
    rejected("the tableau's nodes", NotRequired)
}

const WRONG_FORM: Reason = Malformed("a formula has not the form that the axiom asks for");

#[test]
fn pool() {
    let variables = [
        /* 1 */ r#""true""#,
        /* 2: p */ r#"{"name": 0}"#,
        /* 3 */ r#"{"outside": [2, 1]}"#,
        /* 4: the fresh name f */ r#"{"name": 1073741824}"#,
        /* 5: F f */ r#"{"until": [1, 4]}"#,
        /* 6 */ r#"{"next": 5}"#,
        /* 7 */ r#"{"and": [4, 6]}"#,
        /* 8: f holds twice */ r#"{"until": [1, 7]}"#,
        /* 9 */ r#"{"count": [4, 1]}"#,
        /* 10 */ r#"{"and": [2, -3]}"#,
        /* 11 */ r#"{"and": [10, -9]}"#,
        /* 12: a lone p lacks an f */ r#"{"until": [1, 11]}"#,
        /* 13 */ r#"{"and": [2, -9]}"#,
        /* 14: any p lacks an f */ r#"{"until": [1, 13]}"#,
        /* 15 */ r#"{"outside": [4, 1]}"#,
        /* 16 */ r#"{"outside": [2, 2]}"#,
    ];
    let check = |axioms, claimed| outcome(&with_axioms("props p  ltl F elsewhere p", &variables, axioms, claimed));
    assert_eq!(check(r#"{"pool": [3]}"#, "5, -8, -12"), accepted());
    assert_eq!(check(r#"{"pool": [3]}"#, "-14"), not_concluded());
    assert_eq!(check(r#"{"pool": [3]}"#, "-5"), not_concluded());
    // A pool of two has two positions, and a second pool has a name of its own.
    assert_eq!(check(r#"{"pool": [3, 3]}"#, "8, -12"), accepted());
    assert_eq!(check(r#"{"pool": [3, 3]}"#, "-8"), not_concluded());
    assert_eq!(check(r#"{"pool": []}, {"pool": [3]}"#, "-12"), not_concluded());
    assert_eq!(check(r#"{"pool": [15]}"#, ""), rejected("axiom 0", NotRequired));
    assert_eq!(check(r#"{"pool": [16]}"#, ""), rejected("axiom 0", NotRequired));
    let first_new =
        with_axioms("props p  ltl p", &[r#"{"name": 0}"#, r#"{"outside": [1, 1]}"#], r#"{"pool": [2]}"#, "");
    assert_eq!(outcome(&first_new), rejected("axiom 0", NotRequired));
    assert_eq!(check(r#"{"pool": [-3]}"#, ""), rejected("axiom 0", WRONG_FORM));
    assert_eq!(check(r#"{"pool": [2]}"#, ""), rejected("axiom 0", WRONG_FORM));
    assert_eq!(check(r#"{"pool": [17]}"#, ""), rejected("axiom 0", OutOfRange("variable")));
    assert_eq!(check("", ""), rejected("tableau variable 3", OutOfRange("name")));
}

const GOALS: &str = "props p, q  ltl F p & F q & G F !p  ltl F G p & F G q";
const EVENTUALITIES: [&str; 21] = [
    /* 1 */ r#""true""#,
    /* 2: p */ r#"{"name": 0}"#,
    /* 3: q */ r#"{"name": 1}"#,
    /* 4: F p */ r#"{"until": [1, 2]}"#,
    /* 5: F q */ r#"{"until": [1, 3]}"#,
    /* 6 */ r#"{"and": [2, 3]}"#,
    /* 7: together */ r#"{"until": [1, 6]}"#,
    /* 8: neither */ r#"{"and": [-2, -3]}"#,
    /* 9: once */ r#"{"until": [1, -8]}"#,
    /* 10 */ r#"{"next": 9}"#,
    /* 11 */ r#"{"and": [-8, 10]}"#,
    /* 12: twice */ r#"{"until": [1, 11]}"#,
    /* 13 */ r#"{"and": [-7, -12]}"#,
    /* 14: !G p */ r#"{"until": [1, -2]}"#,
    /* 15: !G q */ r#"{"until": [1, -3]}"#,
    /* 16: F G p */ r#"{"until": [1, -14]}"#,
    /* 17: F G q */ r#"{"until": [1, -15]}"#,
    /* 18 */ r#"{"and": [-14, -15]}"#,
    /* 19 */ r#"{"until": [1, 18]}"#,
    /* 20 */ r#"{"until": [2, 3]}"#,
    /* 21 */ r#""stuck""#,
];

fn eventualities(axioms: &str, claimed: &str) -> Outcome {
    outcome(&with_axioms(GOALS, &EVENTUALITIES, axioms, claimed))
}

#[test]
fn visits() {
    assert_eq!(eventualities(r#"{"visits": [4, 5]}"#, "-13"), accepted());
    assert_eq!(eventualities("", "-13"), not_concluded());
    for one_case in ["7", "12"] {
        assert_eq!(eventualities(r#"{"visits": [4, 5]}"#, one_case), not_concluded());
    }
    assert_eq!(eventualities(r#"{"visits": [4, 20]}"#, ""), rejected("axiom 0", NotRequired));
    // `G F !p` is required, but as the negation of an eventuality.
    assert_eq!(eventualities(r#"{"visits": [4, -16]}"#, ""), rejected("axiom 0", WRONG_FORM));
    assert_eq!(eventualities(r#"{"visits": [21]}"#, ""), rejected("axiom 0", NotFresh));
}

#[test]
fn persistence() {
    assert_eq!(eventualities(r#"{"persistence": [16, 17]}"#, "19"), accepted());
    assert_eq!(eventualities(r#"{"persistence": [16, 17]}"#, "18"), not_concluded());
    assert_eq!(eventualities(r#"{"persistence": [16]}"#, "19"), not_concluded());
    // Goals that need not last need not meet.
    assert_eq!(eventualities(r#"{"persistence": [4, 5]}"#, "7"), rejected("axiom 0", WRONG_FORM));
    assert_eq!(eventualities(r#"{"persistence": [16, 19]}"#, ""), rejected("axiom 0", NotRequired));
}

/// Each position has an `a`, and needs a `b` in its class. The cube does not deny `b`. If it is read as doing so,
/// the one letter has a bound that nothing meets.
const LACKING: &str = r#"{
    "variables": ["true", {"name": 0}, {"name": 1}, {"count": [3, 1]}, {"until": [1, -2]}, {"until": [1, -4]}, "stuck"],
    "counters": [[3, "lower"]], "reads_labels": true, "nodes": [[]],
    "steps": [
        [[-5], "invariant"], [[5, 2], "definition"], [[-6], "invariant"], [[6, 4], "definition"],
        [[-7, -2, -4], {"move": 0}], [[-7], {"rup": [0, 1, 2, 3, 4]}]
    ],
    "traps": [], "covers": [{"node": 0, "step": 5}]
}"#;

#[test]
fn a_label_denies_the_other_labels_and_nothing_else() {
    let stages =
        r#"[{"class_atoms": [[[[0, 1]], 1], [[], 1]], "class_steps": [[[-1, 2], {"valid": [0, 0]}]], "then": "trim"}]"#;
    let check =
        |names: &str, tableau: &str| outcome(&refutation(&format!("{names}  ltl G a  ltl G some b"), tableau, stages));
    let (has_bound, meets_it) = (
        rejected("after the last stage", NotRefuted),
        rejected("stage 0, class step 0", OutOfRange("bound of that letter")),
    );
    assert_eq!(check("labels a, b", LACKING), has_bound);
    assert_eq!(check("labels a, b", &edit(LACKING, "true, \"nodes", "false, \"nodes")), meets_it);
    assert_eq!(check("props a, b", LACKING), meets_it);
    assert_eq!(check("labels a, c  props b", &edit(LACKING, r#"{"name": 1}"#, r#"{"name": 2}"#)), meets_it);
    // A label that the cube denies is none that it has.
    let denied = edit(&edit(LACKING, "[1, -2]", "[1, 2]"), "[[5, 2],", "[[5, -2],");
    let denied =
        refutation("labels a, b  ltl G !a  ltl G some b", &edit(&denied, "[-7, -2, -4]", "[-7, 2, -4]"), stages);
    assert_eq!(outcome(&denied), meets_it);
}

#[test]
fn a_formula_has_a_label_only_if_it_implies_it() {
    for (formula, has_label) in [("a", true), ("p & a", true), ("!a", false), ("p & !a", false), ("!(p & a)", false)] {
        let source = Source::new("test.dw", format!("labels a, b  props p  ltl {formula}"));
        let problem = Problem::parse(&[source], None, false).unwrap();
        let reader = Reader::new(Default::default()).with_labels(&problem.names);
        let label = reader.label(&problem.formulas, problem.statements[0].formula.unwrap());
        assert_eq!(label.is_some(), has_label, "{formula}");
    }
}

#[test]
fn both_need_version_2() {
    let tableau = r#"{"variables": [], "counters": [], "nodes": [[]], "steps": [], "traps": [], "covers": [], MORE}"#;
    for more in [r#""axioms": [{"visits": []}]"#, r#""reads_labels": true"#] {
        let file =
            edit(&refutation("ltl true", &edit(tableau, "MORE", more), "[]"), r#""version": 2"#, r#""version": 1"#);
        assert!(matches!(verify(file.as_bytes()), Err(Error::Unreadable(why)) if why.contains("version 2")), "{more}");
    }
}
