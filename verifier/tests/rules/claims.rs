//! Certificates about the claims of the sources, and what else version 2 adds to the file.

use datalasso_verifier::Reason::*;
use datalasso_verifier::Verdict::{Fails, Holds, Sat, Unknown};
use datalasso_verifier::{Error, verify};

use crate::reading::model;
use crate::witness::witness;
use crate::{edit, outcome, rejected};

const PROBLEM: &str = "props a  claim always: G a  possible once: F a  claim trivial: true";
/// The first node requires `false`, which is the negation of the claim `true`.
const ABSURD: &str = r#"{"refutation": {"stages": [{"then": "refuted"}], "tableau": {"variables": ["true"],
    "counters": [], "nodes": [[-1]], "traps": [], "steps": [[[1], "definition"]], "covers": [{"node": 0, "step": 0}]}}}"#;

/// The word that has these names everywhere.
fn word(names: &str) -> String {
    format!(
        r#"{{"witness": {{"loop_start": 0, "valuations": [[{names}]], "holds": [0], "transitions": [], "values": [1]}}}}"#
    )
}

fn decided(name: &str, verdict: &str, evidence: &str) -> String {
    format!(r#"{{"name": "{name}", "verdict": "{verdict}", "evidence": {evidence}}}"#)
}

fn report(verdict: &str, only: &str, claims: &[&str]) -> String {
    format!(
        r#"{{"format": "datalasso-certificate", "version": 2, "verdict": "{verdict}", "only": {only},
            "sources": [{{"name": "test.dw", "text": "{PROBLEM}"}}], "claims": [{}]}}"#,
        claims.join(", ")
    )
}

fn right() -> [String; 3] {
    [
        decided("always", "fails", &word("")),
        decided("once", "holds", &word(r#""a""#)),
        decided("trivial", "holds", ABSURD),
    ]
}

/// A certificate in which one claim fails, one is undecided, and one is not asked.
pub fn partial() -> String {
    report("fails", r#"["always", "once"]"#, &[&right()[0]])
}

#[test]
fn the_verdict_is_that_of_the_claims_that_are_asked() {
    let [always, once, trivial] = &right();
    for (only, claims, shown) in [
        ("null", &[&**always, once, trivial][..], Fails),
        ("null", &[always], Fails),
        ("null", &[trivial, once], Unknown),
        ("null", &[], Unknown),
        (r#"["once", "trivial"]"#, &[trivial, once], Holds),
        (r#"["once", "trivial"]"#, &[once], Unknown),
    ] {
        for verdict in [Holds, Fails, Unknown, Sat] {
            let expected = if verdict == shown { Ok(shown) } else { rejected("the verdict", WrongVerdict(shown)) };
            assert_eq!(outcome(&report(&verdict.to_string(), only, claims)), expected, "{only} {claims:?}");
        }
    }
}

#[test]
fn each_piece_of_evidence_is_checked_on_its_own_claim() {
    let (with, without) = (word(r#""a""#), word(""));
    for (name, verdict, evidence, place, reason) in [
        ("always", "holds", &*without, "claim `always`", WrongVerdict(Fails)),
        ("once", "fails", &with, "claim `once`", WrongVerdict(Holds)),
        ("once", "holds", ABSURD, "claim `once`", WrongVerdict(Fails)),
        ("always", "fails", &with, "claim `always`, the negation of the claim", NotSatisfied),
        ("once", "holds", &without, "claim `once`, the negation of the claim", NotSatisfied),
        ("always", "holds", ABSURD, "claim `always`, the tableau's nodes", NotRequired),
        ("once", "fails", ABSURD, "claim `once`, the tableau's nodes", NotRequired),
    ] {
        assert_eq!(outcome(&report("fails", "null", &[&decided(name, verdict, evidence)])), rejected(place, reason));
    }
}

#[test]
fn claims_are_those_of_the_problem_and_each_is_decided_once() {
    let [always, once, _] = &right();
    let stray = |name| rejected(&format!("claim `{name}`"), Malformed("it is not asked, or is decided twice"));
    assert_eq!(outcome(&report("fails", "null", &[always, always])), stray("always"));
    assert_eq!(outcome(&report("holds", r#"["once"]"#, &[once, always])), stray("always"));
    assert_eq!(outcome(&report("fails", "null", &[&edit(always, "always", "never")])), stray("never"));
    let unknown = Malformed("they must be claims of the problem, at least one and each once");
    let unknown = rejected("the claims that are asked", unknown);
    for only in ["[]", r#"["once", "never"]"#, r#"["once", "once"]"#] {
        assert_eq!(outcome(&report("holds", only, &[once])), unknown, "{only}");
    }
    assert_eq!(outcome(&edit(&report("holds", "null", &[]), PROBLEM, "ltl true")), unknown);
}

#[track_caller]
fn assert_unreadable(certificate: &str, words: &str) {
    let found = verify(certificate.as_bytes());
    assert!(matches!(&found, Err(Error::Unreadable(message)) if message.contains(words)), "{found:?} {certificate}");
}

#[test]
fn a_certificate_has_evidence_or_claims() {
    let evidence = format!(r#""evidence": {}, "only""#, word(""));
    assert_unreadable(&edit(&partial(), r#""only""#, &evidence), "it needs `evidence`");
    assert_unreadable(&edit(&partial(), r#""only""#, r#""claim": "a", "only""#), "it needs `evidence`");
    assert_unreadable(&edit(&model(), r#""sat""#, r#""sat", "only": []"#), "it needs `evidence`");
    assert_unreadable(&edit(&report("holds", "null", &[]), r#", "claims": []"#, ""), "it needs `evidence`");
}

#[test]
fn version_1_has_nothing_of_version_2() {
    let absurd = edit(&edit(&model(), "G a", "false"), r#""sat""#, r#""unsat""#);
    let absurd = format!("{}{ABSURD}}}", &absurd[..absurd.find(r#"{"witness""#).unwrap()]);
    let first = |certificate: &str| edit(certificate, r#""version": 2"#, r#""version": 1"#);
    assert!(outcome(&first(&model())).is_ok() && outcome(&first(&absurd)).is_ok());
    for certificate in [
        partial(),
        edit(&model(), r#""sat""#, r#""sat", "syntax": "spot""#),
        edit(&model(), r#""values": [1]"#, r#""values": [], "turns": [[null, null]]"#),
        edit(&absurd, r#""counters""#, r#""axioms": [{"visits": []}], "counters""#),
        edit(&absurd, r#"["true"]"#, r#"["true", {"order": {"next": 1}}]"#),
    ] {
        assert!(outcome(&certificate).is_ok(), "{certificate}");
        assert_unreadable(&first(&certificate), "it says version 1");
    }
}

#[test]
fn formulas_are_read_in_the_recorded_syntax() {
    let formula = edit(&witness("Ga", "| a/1"), "test.dw", "-f");
    assert_eq!(outcome(&formula), rejected("the witness", UnknownName("`a`".into())));
    assert_eq!(outcome(&edit(&formula, r#""sat""#, r#""sat", "syntax": "spot""#)), Ok(Sat));
}

#[test]
fn of_a_witness_only_the_loop_and_the_turns_may_be_left_out() {
    assert_eq!(outcome(&edit(&witness("words finite  props a  ltl a", "a/1"), r#""loop_start": null,"#, "")), Ok(Sat));
    for (field, name) in [
        (r#""valuations": [["a"]],"#, "valuations"),
        (r#""holds": [0],"#, "holds"),
        (r#""transitions": [],"#, "transitions"),
        (r#", "values": [1]"#, "values"),
    ] {
        assert_unreadable(&edit(&model(), field, ""), &format!("missing field `{name}`"));
    }
}
