//! Certificates of each format version, which must verify for as long as the verifier reads that version. A file's name
//! starts with its verdict. They are never recorded again: a change that breaks one needs a new version.

use std::collections::BTreeSet;
use std::fs;

use datalasso::{Verdict, VerifyError, verify};
use datalasso_certificates::format::{
    Axiom, ClassRule, Lemma, Literal, TableauRule, Then, TokenStep, VERSION, WordRule,
};
use serde::de::DeserializeOwned;
use serde_json::Value;

/// The name and the text of each file.
pub fn fixtures() -> Vec<(String, String)> {
    let folder = |version| fs::read_dir(format!("{}/fixtures/v{version}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let files = (1..=VERSION).flat_map(folder).map(Result::unwrap);
    files.map(|file| (file.file_name().into_string().unwrap(), fs::read_to_string(file.path()).unwrap())).collect()
}

#[test]
fn each_fixture_verifies_and_each_verdict_has_one() {
    let mut verdicts = BTreeSet::new();
    for (name, text) in fixtures() {
        let verified = verify(text.as_bytes()).unwrap_or_else(|error| panic!("{name}: {error}"));
        let verdict = verified.verdict.to_string().to_lowercase();
        assert!(name.starts_with(&verdict), "{name} shows {verdict}");
        verdicts.insert(verdict);
    }
    assert_eq!(Vec::from_iter(verdicts), ["fails", "holds", "sat", "unsat"]);
}

/// The names of an enum's variants, as its reader lists them when it meets another.
pub fn variants<T: DeserializeOwned>() -> BTreeSet<String> {
    let message = serde_json::from_str::<T>(r#""other""#).err().unwrap().to_string();
    message.split('`').skip(3).step_by(2).map(str::to_owned).collect()
}

/// The variants that the fixtures have at a path, in which `*` is each entry of a list.
fn used(path: &str) -> BTreeSet<String> {
    let mut parts: Vec<Value> = fixtures().iter().map(|(_, text)| serde_json::from_str(text).unwrap()).collect();
    let claims: Vec<Value> = parts.iter().filter_map(|part| part["claims"].as_array().cloned()).flatten().collect();
    parts.extend(claims);
    for key in format!("evidence/refutation/{path}").split('/') {
        let inside = |part: &Value| match key {
            "*" => part.as_array().unwrap().clone(),
            _ => Vec::from_iter(part.pointer(&format!("/{key}")).cloned()),
        };
        parts = parts.iter().flat_map(inside).collect();
    }
    let name = |part: &Value| match part {
        Value::Object(fields) => fields.keys().next().unwrap().clone(),
        _ => part.as_str().unwrap().to_owned(),
    };
    parts.iter().map(name).collect()
}

#[test]
fn together_they_use_every_rule() {
    assert_eq!(used("tableau/steps/*/1"), variants::<TableauRule>());
    assert_eq!(used("stages/*/class_steps/*/1"), variants::<ClassRule>());
    assert_eq!(used("stages/*/steps/*/1"), variants::<WordRule>());
    assert_eq!(used("stages/*/then"), variants::<Then>());
    assert_eq!(used("tableau/axioms/*"), variants::<Axiom>());
    assert_eq!(used("order/lemmas/*"), variants::<Lemma<Literal>>());
    assert_eq!(used("order/steps/*"), variants::<TokenStep>());
    assert!(variants::<Then>().contains("refuted"));
}

#[test]
fn an_unknown_version_gets_a_clear_message() {
    let expected = "it has format version 3, and this verifier knows only versions 1 to 2";
    for (name, text) in fixtures() {
        let newer =
            (1..=VERSION).fold(text, |text, old| text.replacen(&format!(r#""version":{old}"#), r#""version":3"#, 1));
        assert_eq!(verify(newer.as_bytes()), Err(VerifyError::Unreadable(expected.into())), "{name}");
    }
}

#[test]
fn the_examples_of_the_specification_verify() {
    let pages = [
        include_str!("../../../docs/certificates.md"),
        include_str!("../../../docs/order.md"),
        include_str!("../../../docs/walkthrough.md"),
    ];
    let blocks = pages.iter().flat_map(|page| page.split("```json").skip(1));
    let verdict = |block: &str| verify(block.split("```").next().unwrap().as_bytes()).unwrap().verdict;
    assert_eq!(
        blocks.map(verdict).collect::<Vec<_>>(),
        [Verdict::Unsat, Verdict::Holds, Verdict::Sat, Verdict::Sat, Verdict::Unsat]
    );
}
