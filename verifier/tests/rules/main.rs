//! Accepted and rejected examples for each rule of `docs/certificates.md`, and for the `verify` command. The
//! certificates are written by hand, without the solver, and each rejection asserts its place and its reason.

mod axioms;
mod cases;
mod cell_rules;
mod claims;
mod class_rules;
mod command;
mod exhaustive;
mod graphs;
mod lemmas;
mod limits;
mod notation;
mod queues;
mod ranges;
mod reading;
mod reduction;
mod run_rules;
mod tableau;
mod tokens;
mod witness;
mod word_rules;
mod work;

use datalasso_verifier::{Error, Reason, Verdict, verify};

/// The verdict, or the place and the reason of the rejection.
type Outcome = Result<Verdict, (String, Reason)>;

fn certificate(verdict: &str, problem: &str, evidence: &str) -> String {
    let text = serde_json::to_string(problem).unwrap();
    format!(
        r#"{{"format": "datalasso-certificate", "version": 2, "verdict": "{verdict}",
            "sources": [{{"name": "test.dw", "text": {text}}}], "evidence": {evidence}}}"#
    )
}

/// A problem that has so many names, and asks for nothing.
fn with_names(count: usize) -> String {
    String::from_iter((0..count).map(|name| format!("props p{name}\n"))) + "ltl true"
}

#[track_caller]
fn outcome(certificate: &str) -> Outcome {
    match verify(certificate.as_bytes()) {
        Ok(verified) => Ok(verified.verdict),
        Err(Error::Rejected(rejection)) => Err((rejection.place, rejection.reason)),
        Err(error) => panic!("{error}\n{certificate}"),
    }
}

fn rejected(place: &str, reason: Reason) -> Outcome {
    Err((place.to_owned(), reason))
}

/// The text with the one occurrence of `from` replaced.
#[track_caller]
fn edit(text: &str, from: &str, to: &str) -> String {
    assert_eq!(text.matches(from).count(), 1, "{from} in {text}");
    text.replace(from, to)
}
