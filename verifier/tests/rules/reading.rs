//! From bytes to a problem and a verdict.

use datalasso_verifier::Reason::*;
use datalasso_verifier::Verdict::*;
use datalasso_verifier::{Error, Source, verify};

use crate::graphs::{Graph, shop};
use crate::notation::Stage;
use crate::witness::witness;
use crate::{edit, outcome, rejected};

pub fn model() -> String {
    witness("props a\nltl G a\n", "| a/1")
}

#[track_caller]
fn unreadable(file: &str) -> String {
    let Err(Error::Unreadable(message)) = verify(file.as_bytes()) else { panic!("{file} is readable") };
    message
}

#[test]
fn an_accepted_certificate_says_what_it_is_about() {
    let verified = verify(format!("\u{feff}{}", model()).as_bytes()).unwrap();
    assert_eq!(verified.sources, [Source::new("test.dw", "props a\nltl G a\n")]);
    assert_eq!((verified.verdict, verified.claim, verified.finite), (Sat, None, false));
    let finite = edit(&witness("props a  ltl G a", "a/1"), r#""sat""#, r#""sat", "finite": true"#);
    assert!(verify(finite.as_bytes()).unwrap().finite);
}

#[test]
fn evidence_shows_one_verdict() {
    let refutation = Graph::plain("HOA: v1 Acceptance: 0 t --BODY-- --END--").certificate(&[Stage::default()]);
    let claim = r#", "claim": "false""#;
    for (certificate, written, claim, shown) in [
        (model(), r#""sat""#, "", Sat),
        (model(), r#""sat""#, claim, Fails),
        (refutation.clone(), r#""unsat""#, "", Unsat),
        (refutation, r#""unsat""#, claim, Holds),
    ] {
        for verdict in [Sat, Unsat, Holds, Fails] {
            let expected = if verdict == shown { Ok(shown) } else { rejected("the verdict", WrongVerdict(shown)) };
            assert_eq!(outcome(&edit(&certificate, written, &format!(r#""{verdict}"{claim}"#))), expected);
        }
    }
}

#[test]
fn the_problem_must_parse() {
    let undeclared = || BadProblem("`b` is not declared".into());
    assert_eq!(outcome(&witness("props a\nltl G b", "| a/1")), rejected("test.dw:2:7", undeclared()));
    let claimed = edit(&model(), r#""sat""#, r#""fails", "claim": "b""#);
    assert_eq!(outcome(&claimed), rejected("the problem", undeclared()));
}

#[test]
fn an_unknown_version_is_named_whatever_else_it_has() {
    let expected = "it has format version 3, and this verifier knows only versions 1 to 2";
    assert_eq!(unreadable(&edit(&model(), r#""version": 2"#, r#""version": 3"#)), expected);
    assert_eq!(unreadable(r#"{"format": "datalasso-certificate", "version": 3, "news": []}"#), expected);
    assert_eq!(
        unreadable(&edit(&model(), "datalasso-certificate", "lrat")),
        "its format is `lrat`, not `datalasso-certificate`"
    );
}

#[test]
fn malformed_json_is_unreadable() {
    let with_multiplier = |number: &str| {
        shop().certificate(&[Stage::default().class("n0 >= 0", &format!(r#"{{"farkas": [{number}]}}"#))])
    };
    let with_value = |value: &str| edit(&model(), r#""values": [1]"#, &format!(r#""values": [{value}]"#));
    for (file, message) in [
        (String::new(), "EOF while parsing"),
        (model() + "{}", "trailing characters"),
        (edit(&model(), r#""sat""#, r#""sat", "verdict": "unsat""#), "duplicate field `verdict`"),
        (edit(&model(), r#""sat""#, r#""sat", "trusted": true"#), "unknown field `trusted`"),
        (edit(&shop().certificate(&[]), r#""true""#, &"[".repeat(100_000)), "recursion limit"),
        (with_value("4294967296"), "expected a constant below 2^32, a member of a family, or null"),
        (with_value("-1"), "expected a constant below 2^32, a member of a family, or null"),
        (with_value(r#"{"family": 0, "role": 0, "start": 0}"#), "missing field `stride`"),
        (shop().certificate(&[Stage::default().word("", r#"{"delete": 0}"#)]), "unknown variant `delete`"),
        (shop().certificate(&[Stage::default().word("", r#"{"sum": {"since": 0}}"#)]), "unknown field `since`"),
        (with_multiplier("1.5"), "expected an integer"),
        (with_multiplier("1e30"), "expected an integer"),
        (with_multiplier(r#""+1""#), "expected an integer"),
        (with_multiplier(&format!(r#""{}""#, "9".repeat(10_001))), "at most 10000 digits"),
    ] {
        let found = unreadable(&file);
        assert!(found.contains(message), "{found}");
    }
}
