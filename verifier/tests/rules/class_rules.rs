//! Class clauses: `non_empty` and `valid`, and `farkas` and `rup`, which word clauses share.

use datalasso_verifier::Reason::*;

use crate::graphs::shop;
use crate::notation::Stage;
use crate::rejected;

#[test]
fn non_empty() {
    let (rule, lacks) = (r#""non_empty""#, || Err(Lacks("that the class holds some letter")));
    let examples = [
        ("n0 + n1 + n2 >= 1", rule, Ok(())),
        ("n0 >= 5 | n0 + n1 + n2 >= 1", rule, Ok(())),
        ("n0 + n1 >= 1", rule, lacks()),
        ("n0 + n1 + n2 >= 2", rule, lacks()),
        ("!n0 + n1 + n2 >= 1", rule, lacks()),
        ("", rule, lacks()),
    ];
    shop().check_class_steps(&Stage::default(), &examples);
}

#[test]
fn valid() {
    let (upper, lower) = (r#"{"valid": [1, 0]}"#, r#"{"valid": [1, 1]}"#);
    let no_bound = || Err(Lacks("the letter's bound"));
    let no_case = || Err(Lacks("the case that the class does not hold the letter"));
    let examples = [
        ("!n1 >= 1 | !n1 >= 2", upper, Ok(())),
        ("!n1 >= 1 | n2 >= 1", lower, Ok(())),
        ("!n1 >= 1", upper, no_bound()),
        ("!n1 >= 1 | n1 >= 2", upper, no_bound()),
        ("!n1 >= 1 | n2 >= 2", lower, no_bound()),
        ("!n1 >= 1 | !n2 >= 1", lower, no_bound()),
        ("n2 >= 1", lower, no_case()),
        ("n1 >= 1 | n2 >= 1", lower, no_case()),
        ("", lower, no_case()),
        ("!n2 >= 1 | n2 >= 1", r#"{"valid": [2, 1]}"#, Err(OutOfRange("bound of that letter"))),
        ("!n1 >= 1", r#"{"valid": [1, 2]}"#, Err(OutOfRange("counter"))),
        ("!n1 >= 1", r#"{"valid": [3, 0]}"#, Err(OutOfRange("letter"))),
    ];
    shop().check_class_steps(&Stage::default(), &examples);
}

#[test]
fn farkas() {
    let chain = "!n0 >= 2 | !- n0 + n1 >= 0 | n1 >= 2";
    let count = || Err(Malformed("there must be one multiplier for each literal"));
    let examples = [
        (chain, r#"{"farkas": [1, 1, 1]}"#, Ok(())),
        (chain, r#"{"farkas": [3, 3, 3]}"#, Ok(())),
        ("n0 >= 0", r#"{"farkas": [1]}"#, Ok(())),
        ("!n0 >= 1 | n0 + n1 >= 1", r#"{"farkas": [1, 1]}"#, Ok(())),
        (chain, r#"{"farkas": [2, 1, 1]}"#, Err(NoContradiction)),
        ("!n0 >= 2 | !- n0 + n1 >= 0 | n1 >= 3", r#"{"farkas": [1, 1, 1]}"#, Err(NoContradiction)),
        ("n0 >= 1", r#"{"farkas": [1]}"#, Err(NoContradiction)),
        ("!n0 >= 1", r#"{"farkas": [1]}"#, Err(NoContradiction)),
        ("", r#"{"farkas": []}"#, Err(NoContradiction)),
        ("!n0 >= -1", r#"{"farkas": [-1]}"#, Err(BadMultiplier)),
        ("n0 >= 0 | n1 >= 1", r#"{"farkas": [1, 0]}"#, Err(BadMultiplier)),
        (chain, r#"{"farkas": [1, 1]}"#, count()),
        (chain, r#"{"farkas": [1, 1, 1, 1]}"#, count()),
    ];
    shop().check_class_steps(&Stage::default(), &examples);
}

#[test]
fn farkas_rounds_only_by_negating_an_atom() {
    let examples = [
        ("!2 n0 >= 3 | n0 >= 2", r#"{"farkas": [1, 2]}"#, Ok(())),
        ("!2 n0 >= 2 | n0 >= 2", r#"{"farkas": [1, 2]}"#, Err(NoContradiction)),
        ("!- 2 n0 >= -3 | !n0 >= 2", r#"{"farkas": [1, 2]}"#, Ok(())),
        ("!- 2 n0 >= -3 | !n0 >= 1", r#"{"farkas": [1, 2]}"#, Err(NoContradiction)),
        // True over the integers, but it takes a split to show it.
        ("!2 n0 >= 3 | !- 2 n0 >= -3", r#"{"farkas": [1, 1]}"#, Err(NoContradiction)),
    ];
    shop().check_class_steps(&Stage::default(), &examples);
}

#[test]
fn farkas_is_exact_beyond_machine_integers() {
    let (rule, wrapped) = (r#"{"farkas": ["18446744073709551616", 1]}"#, r#"{"farkas": ["18446744073709551617", 1]}"#);
    let examples = [
        ("!n0 >= 1 | 18446744073709551616 n0 >= 18446744073709551616", rule, Ok(())),
        ("!n0 >= 1 | 18446744073709551616 n0 >= 18446744073709551617", rule, Err(NoContradiction)),
        ("!n0 >= 1 | n0 >= 1", wrapped, Err(NoContradiction)),
    ];
    shop().check_class_steps(&Stage::default(), &examples);
}

#[test]
fn rup() {
    let stage = Stage::default()
        .class("!n1 >= 1 | n2 >= 1", r#"{"valid": [1, 1]}"#)
        .class("!n2 >= 1 | n0 + n2 >= 1", r#"{"farkas": [1, 1]}"#)
        .class("!n1 >= 1 | n2 >= 1 | n2 >= 1", r#"{"rup": [0]}"#);
    let goal = "!n1 >= 1 | n0 + n2 >= 1";
    let examples = [
        (goal, r#"{"rup": [0, 1]}"#, Ok(())),
        (goal, r#"{"rup": [1, 0]}"#, Ok(())),
        // A literal that is there twice is one literal, in a hint and in the clause.
        (goal, r#"{"rup": [2, 1]}"#, Ok(())),
        ("!n1 >= 1 | !n1 >= 1", r#"{"rup": [2]}"#, Err(NoConflict)),
        ("!n1 >= 1", r#"{"rup": [0, 0]}"#, Err(NoConflict)),
        (goal, r#"{"rup": [0]}"#, Err(NoConflict)),
        (goal, r#"{"rup": []}"#, Err(NoConflict)),
        ("", r#"{"rup": []}"#, Err(NoConflict)),
        ("n1 >= 1 | !n1 >= 1", r#"{"rup": []}"#, Ok(())),
        ("n1 >= 1 | n1 >= 1", r#"{"rup": []}"#, Err(NoConflict)),
        // What the step before assumed is forgotten.
        ("", r#"{"rup": [0]}"#, Err(HintNotUnit(0))),
        ("n0 + n2 >= 1", r#"{"rup": [2, 1]}"#, Err(HintNotUnit(0))),
        ("n1 >= 1 | n0 + n2 >= 1", r#"{"rup": [1, 0]}"#, Err(NoConflict)),
        // The step itself, and a later one.
        (goal, r#"{"rup": [3]}"#, Err(OutOfRange("earlier step"))),
        (goal, r#"{"rup": [0, 4294967295]}"#, Err(OutOfRange("earlier step"))),
    ];
    shop().check_class_steps(&stage, &examples);
}

#[test]
fn a_later_step_is_no_hint() {
    let stage = Stage::default().class("n0 >= 0", r#"{"rup": [1]}"#).class("n0 >= 0", r#"{"farkas": [1]}"#);
    assert_eq!(shop().refute(&[stage]), rejected("stage 0, class step 0", OutOfRange("earlier step")));
}

#[test]
fn literals_must_be_in_range() {
    let stage = Stage::default().class("n0 >= 0", r#"{"farkas": [1]}"#);
    let bad = ["0", "2", "-2", "1 | 2147483647", "-2147483648"];
    shop().check_class_steps(&stage, &bad.map(|clause| (clause, r#"{"rup": [0]}"#, Err(OutOfRange("variable")))));
}

#[test]
fn class_atoms_must_be_canonical() {
    let form = || Malformed("an inequality needs strictly sorted variables and no zero coefficient");
    let atoms = [
        ("n0 + n3 >= 0", OutOfRange("letter")),
        ("n1 + n0 >= 0", form()),
        ("n0 + n0 >= 0", form()),
        ("0 n0 >= 0", form()),
    ];
    for (atom, reason) in atoms {
        let stage = Stage::default().class(atom, r#"{"farkas": [1]}"#);
        assert_eq!(shop().refute(&[stage]), rejected("stage 0, class atom 0", reason), "{atom}");
    }
}
