//! A short step that reads something large is charged for it, against an allowance that grows with the certificate.

use std::cell::Cell;

use datalasso_certificates::format::Certificate;
use datalasso_certificates::limits::DIGITS;
use datalasso_certificates::problem::Problem;
use datalasso_verifier::Reason::NotRefuted;
use datalasso_verifier::{Limit, Reason, check};

use crate::graphs::{Graph, shop};
use crate::limits::{automaton, marked};
use crate::notation::{Stage, then};
use crate::witness::witness;
use crate::{certificate, edit, outcome, rejected, with_names};

/// More units of work than pass between two questions whether to stop.
const LARGE: usize = 5000;
const NAMING: &str = r#"{"name": {"letters": [], "more_than": 0}}"#;

/// How often the check asks whether to stop. It must get through all steps, and fail for this reason.
#[track_caller]
fn polls(certificate: &str, last: &Reason) -> usize {
    let Certificate { sources, evidence, .. } = serde_json::from_str(certificate).unwrap();
    let (problem, polls) = (Problem::parse(&sources, None, false).unwrap(), Cell::new(0));
    let should_stop = || {
        polls.set(polls.get() + 1);
        false
    };
    assert_eq!(&check(&problem, evidence.as_ref().unwrap(), &should_stop).unwrap_err().reason, last);
    polls.get()
}

/// Each further use of something large must lead to a further question.
#[track_caller]
pub fn check_charged(with_uses: impl Fn(usize) -> String, last: Reason) {
    let [few, many] = [1, 11].map(|uses| polls(&with_uses(uses), &last));
    assert!(many >= few + 10, "{few} and {many}");
}

#[track_caller]
fn check_word_step(graph: &Graph, stage: &Stage, clause: &str, rule: &str) {
    let repeated = |uses| (0..uses).fold(stage.clone(), |stage, _| stage.word(clause, rule));
    check_charged(|uses| graph.certificate(&[repeated(uses)]), NotRefuted);
}

#[test]
fn a_stage_pays_for_its_graph() {
    let graph = automaton(&format!("t{}", "&t".repeat(LARGE)), 1);
    check_charged(|uses| graph.certificate(&vec![then(NAMING); uses]), NotRefuted);
}

#[test]
fn rules_about_the_run_pay_for_edges_and_terms() {
    let (graph, stage) = (automaton("t", LARGE), Stage::default());
    check_word_step(&graph, &stage, "X(0,0) >= 0", r#"{"flow": []}"#);
    check_word_step(&graph, &stage, "!X(0,0) >= 1 | X(0,0) >= 1", r#""reach""#);
    check_word_step(&graph, &stage, "inf X(0,0)", r#""settle""#);

    let all_edges = stage.clone().set(&Vec::from_iter(0..LARGE as u32));
    check_word_step(&graph, &all_edges, &["inf E(0)"; 20].join(" | "), r#""settle""#);

    let empty_sets = (0..LARGE).fold(stage, |stage, _| stage.set(&[]));
    let sum = String::from_iter((0..LARGE).map(|set| format!("+ E({set}) "))) + ">= 0";
    check_word_step(&automaton("t", 1), &empty_sets, &sum, r#"{"flow": []}"#);
}

/// Trimming leaves no edge, but keeps the table of their marks.
#[test]
fn rules_about_the_run_pay_for_the_lists_of_marks() {
    let edges = String::from_iter((0..LARGE).map(|mark| format!("[t] 0 {{{mark}}} ")));
    let graph = Graph::plain(&format!("HOA: v1 Start: 0 Acceptance: {LARGE} f --BODY-- State: 0 {edges} --END--"));
    let (trimmed, open) = (graph.after(&[then(r#""trim""#)]), then(r#""trim""#));
    check_word_step(&trimmed, &open, "inf N(0)", r#""settle""#);
}

#[test]
fn arithmetic_pays_for_terms_and_digits() {
    let (graph, wide) = (automaton("t", 1), "9".repeat(DIGITS));
    check_word_step(&graph, &Stage::default(), &marked(LARGE), r#"{"farkas": [1]}"#);
    check_word_step(&graph, &Stage::default(), &marked(10), &format!(r#"{{"farkas": ["{wide}"]}}"#));

    let threshold = format!("{wide} n0 >= {wide}");
    let clause = format!("inf X(1,0) | - {wide} N(1) + {wide} X(1,0) >= 0");
    check_word_step(&graph, &Stage::default().cell(0, &threshold), &clause, r#"{"sum": {"cell": 1, "holds": 1}}"#);
}

#[test]
fn rules_about_all_letters_pay_for_them() {
    let sum = |letters: Vec<usize>| String::from_iter(letters.iter().map(|letter| format!("+ n{letter} "))) + ">= 1";
    let (graph, any) = (Graph::with_letters(LARGE), sum(Vec::from_iter(0..=LARGE)));
    let repeated = |uses| (0..uses).fold(Stage::default(), |stage, _| stage.class(&any, r#""non_empty""#));
    check_charged(|uses| graph.certificate(&[repeated(uses)]), NotRefuted);

    check_word_step(&graph, &Stage::default(), "inf M(0,false)", r#""settle""#);

    // Each letter is followed by its copy with the tag.
    let named = graph.after(&[then(NAMING), then(r#""trim""#), Stage::default()]);
    let tagged = sum(Vec::from_iter((0..=LARGE).map(|letter| 2 * letter + 1)));
    check_word_step(&named, &Stage::default().cell(0, &tagged), "N(1) >= 1", r#"{"name": [1, 0]}"#);
}

#[test]
fn a_short_step_pays_for_itself() {
    let repeated =
        |uses| (0..uses * LARGE / 8).fold(Stage::default(), |stage, _| stage.word("accepts 2", r#""accept""#));
    check_charged(|uses| shop().certificate(&[repeated(uses)]), NotRefuted);
}

#[test]
fn a_guard_is_paid_for_with_each_valuation() {
    let problem =
        format!("props a, b  automaton {{ initial s  s -> s on a & (a | ({} b)) }}", "b <-> a <-> ".repeat(100));
    let word = |uses| format!("{} | /1/0", "a/1/0 ".repeat(uses));
    check_charged(|uses| witness(&problem, &word(uses)), Reason::GuardFails);
}

#[test]
fn rules_pay_for_their_premises() {
    let long = |literal: &str| vec![literal; LARGE].join(" | ");
    let stage = Stage::default()
        .class(&format!("{} | n2 >= 1", long("!n1 >= 1")), r#"{"valid": [1, 1]}"#)
        .word(&long("accepts 2"), r#""accept""#);
    check_word_step(&shop(), &stage, "accepts 2", r#"{"rup": [0]}"#);
    let sum = r#"{"sum": {"cell": 0, "holds": `!n1 >= 1`, "because": 0}}"#;
    check_word_step(&shop(), &stage, "X(0,2) >= 1 | !X(0,1) >= 1", sum);
}

#[test]
fn the_tableau_pays_for_premises_and_counters() {
    let tableau = |steps: String, covers: String| {
        let names = String::from_iter((0..LARGE).map(|name| format!(r#", {{"name": {name}}}"#)));
        let counters = Vec::from_iter((3..LARGE).map(|literal| format!(r#"[{literal}, "upper"]"#))).join(", ");
        let evidence = format!(
            r#"{{"refutation": {{"stages": [], "tableau": {{"variables": ["true", "stuck" {names}],
                "counters": [{counters}], "nodes": [[], [-1]], "steps": [[{:?}, "definition"] {steps}],
                "traps": [{{"until": null, "members": [[1, 0]]}}], "covers": [{{"node": 1, "step": 0}} {covers}]}}}}}}"#,
            [1; LARGE]
        );
        certificate("unsat", &with_names(LARGE), &evidence)
    };
    for step in [r#", [[1], {"shift": 0}]"#, r#", [[-2], {"move": 0}]"#, r#", [[1], {"trap": [0, 0]}]"#] {
        check_charged(|uses| tableau(step.repeat(uses), String::new()), Reason::Uncovered(0));
    }
    check_charged(|uses| tableau(String::new(), r#", {"node": 1, "step": 0}"#.repeat(uses)), Reason::Uncovered(0));
}

/// Node 1 is false, and a member twice: with many moves, of which only the last postpones anything, and with none.
#[test]
fn each_trap_pays_for_the_moves_of_its_members() {
    let with_traps = |traps: usize| {
        let moves =
            r#"[[-2, 1], {"move": 1}], "#.repeat(LARGE - 1) + r#"[[-2, 3, -4, -4, -4, -4, -4, 1], {"move": 1}], "#;
        let uses = String::from_iter((0..traps).map(|trap| format!(r#", [[1], {{"trap": [{trap}, 0]}}]"#)));
        let traps = vec![format!(r#"{{"until": null, "members": [[1, 0], [1, {LARGE}]]}}"#); traps].join(", ");
        let evidence = format!(
            r#"{{"refutation": {{"stages": [], "tableau": {{"counters": [], "nodes": [[], [-1]],
                "variables": ["true", "stuck", {{"name": 0}}, {{"until": [1, 3]}}],
                "steps": [{moves} [[1], "definition"] {uses}], "traps": [{traps}], "covers": []}}}}}}"#
        );
        certificate("unsat", &with_names(1), &evidence)
    };
    check_charged(with_traps, Reason::Uncovered(0));
}

/// Each list of marks in the automaton is merged with all that the move postpones, repeats included.
#[test]
fn the_product_pays_for_a_formula_that_is_postponed_many_times() {
    let evidence = format!(
        r#"{{"refutation": {{"stages": [], "tableau": {{"variables": ["true", {{"name": 0}}, {{"until": [1, 2]}}, "stuck"],
            "counters": [], "nodes": [[3, -2], []], "steps": [[[-4, 2, {}], {{"move": 1}}]], "traps": [],
            "covers": [{{"node": 0, "step": 0}}]}}}}}}"#,
        vec!["-3"; LARGE].join(", ")
    );
    let with_lists = |lists: usize| {
        let edges = String::from_iter((0..lists).map(|mark| format!("[t] 0 {{{mark}}} ")));
        let automaton = format!("HOA: v1 Start: 0 AP: 1 \"p\" Acceptance: 11 t --BODY-- State: 0 {edges} --END--");
        let formula = r#""sources": [{"name": "-f", "text": "!p & F p"}, "#;
        edit(&certificate("unsat", &automaton, &evidence), r#""sources": ["#, formula)
    };
    check_charged(with_lists, Reason::Uncovered(1));
}

/// The flow costs marks × edges × the words of its widest number: about 73,000 entries' worth above the base.
#[test]
fn the_allowance_grows_with_the_certificate() {
    let rule = format!(r#"{{"flow": [[0, "{}"]]}}"#, "9".repeat(DIGITS));
    let padded = |entries: usize| {
        // A fifth each goes to formula nodes, stages, and the steps and literals of the three lists.
        let share = entries / 5;
        let padding = |literal: &str, rule: &str| {
            let long = format!("[[{}], {rule}], ", vec![literal; share / 3].join(", "));
            long + &format!("[[{literal}], {rule}], ").repeat(share / 3)
        };
        let stage = Stage::default()
            .class("n0 >= 1", r#""non_empty""#)
            .word(&marked(2100), &rule)
            .word("accepts 0", r#""accept""#);
        let text = automaton("t", 2100).certificate(&[vec![stage], vec![Stage::default(); share]].concat());
        let pad = |text: String, step: &str, literal, rule| edit(&text, step, &(padding(literal, rule) + step));
        let text = pad(text, r#"[[-1], {"move": 0}]"#, "2", r#""definition""#);
        let text = pad(text, r#"[[1], "non_empty"]"#, "1", r#""non_empty""#);
        let text = pad(text, r#"[[2], "accept"]"#, "2", r#""accept""#);
        let text = edit(&text, r#"["stuck"]"#, r#"["stuck", "true"]"#);
        let formula = format!(r#""sources": [{{"name": "-f", "text": "{}p"}}, "#, "X ".repeat(share));
        let text = edit(&text, r#""sources": ["#, &formula);
        outcome(&edit(&text, r#""step": 0"#, &format!(r#""step": {}"#, share / 3 + 1)))
    };
    assert_eq!(padded(69_000), rejected("stage 0, word step 0", Limit::Work.into()));
    assert_eq!(padded(77_000), rejected("stage 0", NotRefuted));
}
