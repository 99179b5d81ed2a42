//! The rules that lead from single classes to a word: `split`, `inhabit`, `sum`, `recur` and `name`.

use datalasso_verifier::Reason::*;

use crate::cases::{lonely, naming_a, no_class_has_a};
use crate::graphs::shop;
use crate::notation::Stage;

/// Cell 1 has the classes with an a, and cell 2 the others. Cell 3 is a part of 1, and cell 4 a part of 2.
fn stage() -> Stage {
    Stage::default()
        .cell(0, "n1 >= 1")
        .cell(0, "!n1 >= 1")
        .cell(1, "n0 >= 1")
        .cell(2, "!n0 >= 1")
        .class("!n1 >= 1 | !n1 >= 2", r#"{"valid": [1, 0]}"#)
        .class("!n1 >= 1 | n2 >= 1", r#"{"valid": [1, 1]}"#)
        .class("n1 >= 2 | !n2 >= 1 | - n1 + n2 >= 0", r#"{"farkas": [1, 1, 1]}"#)
        .class("!n1 >= 1 | - n1 + n2 >= 0", r#"{"rup": [0, 1, 2]}"#)
        .class("!n1 >= 1 | n2 >= 1 | n1 >= 2", r#"{"rup": [1]}"#)
}

#[test]
fn split() {
    let (classes, letter) = (r#"{"split": [1, 2, null]}"#, r#"{"split": [2, 1, 0]}"#);
    let lacks = || Err(Lacks("a consequence of the split"));
    let not_halves = || Err(Malformed("the cells are not the two halves of one cell"));
    let examples = [
        ("N(0) - N(1) - N(2) >= 0", classes, Ok(())),
        ("- N(0) + N(1) + N(2) >= 0", classes, Ok(())),
        ("!N(0) - N(1) - N(2) >= 1", classes, Ok(())),
        ("!inf N(0) | inf N(1) | inf N(2)", classes, Ok(())),
        ("inf N(0) | !inf N(1)", classes, Ok(())),
        ("X(0,0) - X(1,0) - X(2,0) >= 0", letter, Ok(())),
        ("inf X(0,0) | !inf X(2,0)", letter, Ok(())),
        ("N(0) - N(1) - N(2) >= 1", classes, lacks()),
        ("!N(0) - N(1) - N(2) >= 0", classes, lacks()),
        ("N(0) - N(1) - N(2) >= 0", letter, lacks()),
        ("!inf N(0) | inf N(1)", classes, lacks()),
        ("!inf N(0) | inf N(2)", classes, lacks()),
        ("inf N(1) | inf N(2)", classes, lacks()),
        ("inf N(0)", classes, lacks()),
        ("!inf N(1)", classes, lacks()),
        ("", classes, lacks()),
        ("inf N(0) | !inf N(1)", r#"{"split": [1, 1, null]}"#, not_halves()),
        ("inf N(1) | !inf N(3)", r#"{"split": [3, 4, null]}"#, not_halves()),
        ("", r#"{"split": [0, 1, null]}"#, Err(OutOfRange("cell with a parent"))),
        ("", r#"{"split": [1, 5, null]}"#, Err(OutOfRange("cell"))),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn inhabit() {
    let (rule, lacks) = (r#"{"inhabit": [1, 2]}"#, || Err(Lacks("that the cell has no such letter or has a class")));
    let examples = [
        ("!X(1,2) >= 1 | N(1) >= 1", rule, Ok(())),
        ("- X(1,2) >= 0 | N(1) >= 1", rule, Ok(())),
        ("!X(1,2) >= 1 | N(2) >= 1", rule, lacks()),
        ("!X(0,2) >= 1 | N(1) >= 1", rule, lacks()),
        ("X(1,2) >= 0 | N(1) >= 1", rule, lacks()),
        ("!X(1,2) >= 1", rule, lacks()),
        ("N(1) >= 1", rule, lacks()),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn sum() {
    let more_b = r#"{"sum": {"cell": 1, "holds": `- n1 + n2 >= 0`, "because": 3}}"#;
    let one_a = r#"{"sum": {"cell": 1, "holds": `!n1 >= 2`, "because": 0}}"#;
    let no_case = || Err(Lacks("the case that the larger side is infinite"));
    let no_consequence = || Err(Lacks("a consequence of the sum"));
    let examples = [
        ("inf X(1,2) | - X(1,1) + X(1,2) >= 0", more_b, Ok(())),
        ("inf X(1,2) | !inf X(1,1)", more_b, Ok(())),
        ("inf N(1) | N(1) - X(1,1) >= 0", one_a, Ok(())),
        ("inf N(1) | !- N(1) + X(1,1) >= 1", one_a, Ok(())),
        ("- X(1,1) + X(1,2) >= 0", more_b, no_case()),
        ("inf X(1,1) | - X(1,1) + X(1,2) >= 0", more_b, no_case()),
        ("!inf X(1,1)", one_a, no_case()),
        ("inf X(1,2) | - X(1,1) + X(1,2) >= 1", more_b, no_consequence()),
        ("inf X(1,2) | !inf X(1,2)", more_b, no_consequence()),
        ("inf X(1,2) | !inf N(1)", more_b, no_consequence()),
        ("inf N(1) | - X(1,1) >= -1", one_a, no_consequence()),
        ("", r#"{"sum": {"cell": 1, "holds": 99, "because": 0}}"#, Err(OutOfRange("class atom"))),
        ("", r#"{"sum": {"cell": 1, "holds": 1, "because": 5}}"#, Err(OutOfRange("class step"))),
        ("", r#"{"sum": {"cell": 5, "holds": 1, "because": 0}}"#, Err(OutOfRange("cell"))),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn a_fact_about_a_cell_stays_in_that_cell() {
    let rule = |cell| format!(r#"{{"sum": {{"cell": {cell}, "holds": `n2 >= 1`, "because": 1}}}}"#);
    let [all, with_a, without_a, part] = [0, 1, 2, 3].map(rule);
    let examples = [
        ("inf X(1,2) | - N(1) + X(1,2) >= 0", &*with_a, Ok(())),
        ("inf X(3,2) | - N(3) + X(3,2) >= 0", &part, Ok(())),
        ("inf X(0,2) | - N(0) + X(0,2) >= 0", &all, Err(StrayPremise)),
        ("inf X(2,2) | - N(2) + X(2,2) >= 0", &without_a, Err(StrayPremise)),
        ("inf X(1,2) | - N(0) + X(0,2) >= 0", &with_a, Err(Lacks("a consequence of the sum"))),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn sum_without_a_premise_needs_a_threshold() {
    let no_threshold = || Err(Malformed("without a premise, the inequality must be a threshold of the cell"));
    let examples = [
        ("inf X(3,1) | - N(3) + X(3,1) >= 0", r#"{"sum": {"cell": 3, "holds": `n1 >= 1`}}"#, Ok(())),
        ("!X(2,1) >= 1", r#"{"sum": {"cell": 2, "holds": `!n1 >= 1`}}"#, Ok(())),
        ("!X(1,1) >= 1", r#"{"sum": {"cell": 1, "holds": `!n1 >= 1`}}"#, no_threshold()),
        ("!X(0,1) >= 1", r#"{"sum": {"cell": 0, "holds": `!n1 >= 1`}}"#, no_threshold()),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn sum_keeps_the_letters_that_escape() {
    let rule = |step| format!(r#"{{"sum": {{"cell": 0, "holds": `!n1 >= 1`, "because": {step}}}}}"#);
    let ([upper, lower, weakened], lacks) = ([0, 1, 4].map(rule), || Err(Lacks("a letter that the premise allows")));
    let examples = [
        ("X(0,2) >= 1 | !X(0,1) >= 1", &*lower, Ok(())),
        ("!X(0,1) >= 1", &lower, lacks()),
        ("X(2,2) >= 1 | !X(0,1) >= 1", &lower, lacks()),
        ("inf X(0,2) | !X(0,1) >= 1", &lower, lacks()),
        ("X(0,1) >= 1 | !X(0,1) >= 1", &upper, Err(StrayPremise)),
        ("X(0,2) >= 1 | !X(0,1) >= 1", &weakened, Err(StrayPremise)),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn recur() {
    let rule = |(letter, one, many)| {
        format!(r#"{{"recur": {{"cell": 0, "letter": {letter}, "one": {one}, "many": {many}}}}}"#)
    };
    let [bounded, unbounded, not_one, not_many, other, missing] =
        [(1, 1, 0), (1, 1, 1), (1, 0, 0), (1, 1, 4), (2, 1, 0), (1, 1, 5)].map(rule);
    let goal = "!inf X(0,1) | inf X(0,2)";
    let examples = [
        (goal, &*bounded, Ok(())),
        ("!inf X(0,1) | inf X(0,2) | X(0,2) >= 1", &unbounded, Ok(())),
        (goal, &unbounded, Err(Lacks("a letter that the premise allows"))),
        ("!inf X(0,1)", &bounded, Err(Lacks("a letter that may recur with it"))),
        ("!inf X(0,1) | inf X(1,2)", &bounded, Err(Lacks("a letter that may recur with it"))),
        ("inf X(0,2)", &bounded, Err(Lacks("that the letter's count is finite"))),
        (goal, &not_one, Err(StrayPremise)),
        (goal, &not_many, Err(StrayPremise)),
        ("!inf X(0,2) | inf X(0,2)", &other, Err(StrayPremise)),
        (goal, &missing, Err(OutOfRange("class step"))),
    ];
    shop().check_word_steps(&stage(), &examples);
}

#[test]
fn name() {
    // Letters 1 and 3 have the tag.
    let tagged = "n1 + n3 >= 1";
    let stage = Stage::default().cell(0, tagged).cell(0, "!n1 + n3 >= 1").cell(2, tagged).cell(0, "n1 >= 1");
    let (rule, lacks) = (r#"{"name": [1, 0]}"#, || Err(Lacks("a consequence of having exactly one class")));
    let other_cell = || Err(Malformed("the cell is not that of all classes with the tag"));
    let examples = [
        ("N(1) >= 1", rule, Ok(())),
        ("!N(1) >= 2", rule, Ok(())),
        ("- N(1) >= -1", rule, Ok(())),
        ("!inf N(1)", rule, Ok(())),
        ("N(1) >= 2", rule, lacks()),
        ("!N(1) >= 1", rule, lacks()),
        ("inf N(1)", rule, lacks()),
        ("!inf N(0)", rule, lacks()),
        ("N(2) >= 1", r#"{"name": [2, 0]}"#, other_cell()),
        ("N(3) >= 1", r#"{"name": [3, 0]}"#, other_cell()),
        ("N(4) >= 1", r#"{"name": [4, 0]}"#, other_cell()),
        ("N(1) >= 1", r#"{"name": [1, 1]}"#, Err(OutOfRange("tag"))),
    ];
    lonely(false).after(&[naming_a(), no_class_has_a()]).check_word_steps(&stage, &examples);
}

#[test]
fn a_name_does_not_exist_in_the_case_without_it() {
    let stage = Stage::default().cell(0, "0 >= 1");
    let examples = [("N(1) >= 1", r#"{"name": [1, 0]}"#, Err(OutOfRange("tag")))];
    lonely(false).after(&[naming_a()]).check_word_steps(&stage, &examples);
}
