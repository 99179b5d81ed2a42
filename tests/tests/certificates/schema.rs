//! `docs/certificate.schema.json` describes what the solver writes and what the verifier reads.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::sync::LazyLock;

use datalasso::{Dialect, Input, Limits, Problem, Source};
use datalasso_certificates::format::{
    Atom, Axiom, Certificate, ClassRule, Cover, Decided, Evidence, Lemma, Number, Reduction, Refutation, Stage,
    Tableau, TableauRule, Term, Then, TokenStep, Weighting, Witness, WordRule,
};
use datalasso_certificates::formula::{Operator, Order};
use serde_json::{Value, json};

use crate::fixtures::{fixtures, variants};
use crate::validator;

static SCHEMA: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("../../../docs/certificate.schema.json")).unwrap());

fn is_valid(certificate: &Value) -> bool {
    validator::is_valid(&SCHEMA, &SCHEMA, certificate)
}

fn stored() -> Vec<Value> {
    fixtures().iter().map(|(_, text)| serde_json::from_str(text).unwrap()).collect()
}

/// Of the examples with claims, of a formula in a dialect, and of some problems with and without order.
fn fresh() -> Vec<Value> {
    let mut files = Vec::new();
    for example in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")).unwrap() {
        let text = fs::read_to_string(example.unwrap().path()).unwrap_or_default();
        if let Some(claims) = Problem::parse(text).ok().map(|problem| problem.claims()).filter(|all| !all.is_empty()) {
            let mut file = Vec::new();
            claims.solve(&Limits::new()).unwrap().write_certificate(&mut file).unwrap();
            files.push(file);
        }
    }
    assert!(files.len() >= 2);
    let formula = |text| Input::new().source(Source::formula(text));
    let pool = "labels take, give  each automaton { initial p  accepting p  p -> q on take  q -> p on give }";
    let pool = || Input::new().source(Source::new("pool.dw", pool));
    for input in [
        formula("GFa").syntax(Dialect::Spot).claim("Fa"),
        formula("G (a & !another a)").finite(true),
        pool(),
        pool().claim("each ltl G (take -> F give)"),
        pool().claim("!F G give"),
    ] {
        let mut file = Vec::new();
        input.parse().unwrap().solve(&Limits::new()).unwrap().write_certificate(&mut file).unwrap();
        files.push(file);
    }
    for field in ["claims", "syntax", "turns", "lemmas", "weights"] {
        assert!(files.iter().any(|file| String::from_utf8_lossy(file).contains(&format!("\"{field}\":"))), "{field}");
    }
    files.iter().map(|file| serde_json::from_slice(file).unwrap()).collect()
}

#[test]
fn the_fixtures_are_valid() {
    stored().iter().for_each(|certificate| assert!(is_valid(certificate), "{certificate}"));
}

/// The fields of a struct, as its reader lists them when it meets another.
fn fields<T: serde::de::DeserializeOwned>() -> BTreeSet<String> {
    let message = serde_json::from_str::<T>(r#"{"other": 0}"#).err().unwrap().to_string();
    message.split('`').skip(3).step_by(2).map(str::to_owned).collect()
}

/// The fields or the variants that a part of the schema allows.
fn names(schema: &Value) -> BTreeSet<String> {
    let list = |keyword: &str| schema[keyword].as_array().into_iter().flatten();
    let keys = schema["properties"].as_object().into_iter().flat_map(|fields| fields.keys().cloned());
    keys.chain(list("enum").map(|name| name.as_str().unwrap().to_owned()))
        .chain(list("anyOf").flat_map(names))
        .collect()
}

#[test]
fn it_has_every_field_and_every_rule_of_the_reader() {
    for (path, expected) in [
        ("", fields::<Certificate>()),
        ("/properties/syntax", variants::<Dialect>()),
        ("/$defs/decided", fields::<Decided>()),
        ("/$defs/evidence", variants::<Evidence>()),
        ("/$defs/witness", fields::<Witness>()),
        ("/$defs/refutation", fields::<Refutation>()),
        ("/$defs/tableau", fields::<Tableau>()),
        ("/$defs/tableau/properties/covers/items", fields::<Cover>()),
        ("/$defs/operator", variants::<Operator<i32>>()),
        ("/$defs/order_operator", variants::<Order<i32>>()),
        ("/$defs/axiom", variants::<Axiom>()),
        ("/$defs/tableau_rule", variants::<TableauRule>()),
        ("/$defs/stage", fields::<Stage>()),
        ("/$defs/class_rule", variants::<ClassRule>()),
        ("/$defs/term", variants::<Term>()),
        ("/$defs/atom", variants::<Atom>()),
        ("/$defs/word_rule", variants::<WordRule>()),
        ("/$defs/then", variants::<Then>()),
        ("/$defs/reduction", fields::<Reduction>()),
        ("/$defs/lemma", variants::<Lemma<i32>>()),
        ("/$defs/token_step", variants::<TokenStep>()),
        ("/$defs/weighting", fields::<Weighting>()),
    ] {
        assert_eq!(names(SCHEMA.pointer(path).unwrap()), expected, "{path}");
    }
}

/// For each kind of place, which is a pointer without its numbers, the pointer of its first occurrence.
fn places(value: &Value, kind: String, pointer: String, found: &mut BTreeMap<String, String>) {
    for (name, field) in value.as_object().into_iter().flatten() {
        places(field, format!("{kind}/{name}"), format!("{pointer}/{name}"), found);
    }
    for (number, item) in value.as_array().into_iter().flatten().enumerate() {
        places(item, format!("{kind}/{}", number.min(1)), format!("{pointer}/{number}"), found);
    }
    found.entry(kind).or_insert(pointer);
}

/// The part with a field less or more, or as something of another type.
fn changes(part: &Value) -> Vec<Value> {
    let mut changes = vec![json!(1.5), json!("other")];
    if let Value::Object(fields) = part {
        let without = |name: &String| fields.clone().into_iter().filter(|(other, _)| other != name).collect();
        changes.extend(fields.keys().map(without));
        changes.push(fields.clone().into_iter().chain([("other".to_owned(), json!(0))]).collect());
    }
    changes
}

#[test]
fn fresh_certificates_are_valid_and_a_changed_one_is_valid_just_if_it_is_readable() {
    let (fresh, mut seen, mut outcomes) = (fresh(), BTreeSet::new(), [0, 0]);
    fresh.iter().for_each(|certificate| assert!(is_valid(certificate), "{certificate}"));
    let mut all = [stored(), fresh].concat();
    all.sort_by_cached_key(|certificate| certificate.to_string().len());
    for certificate in all {
        let mut found = BTreeMap::new();
        places(&certificate, String::new(), String::new(), &mut found);
        let is_new = |(kind, _): &(String, _)| seen.insert(kind.rsplit("evidence").next().unwrap().to_owned());
        for (_, pointer) in found.into_iter().filter(is_new) {
            for change in changes(certificate.pointer(&pointer).unwrap()) {
                let mut changed = certificate.clone();
                *changed.pointer_mut(&pointer).unwrap() = change;
                let is_readable = datalasso_verifier::read(changed.to_string().as_bytes()).is_ok();
                assert_eq!(is_valid(&changed), is_readable, "{pointer} in {changed}");
                outcomes[usize::from(is_readable)] += 1;
            }
        }
    }
    assert!(outcomes[0] > 200 && outcomes[1] > 10, "{outcomes:?}");
}

#[test]
fn a_number_that_a_float_could_round_is_written_as_a_string() {
    let written = |number: i64| serde_json::to_value(Number(number.into())).unwrap();
    assert_eq!(written((1 << 53) - 1), json!(9007199254740991_i64));
    assert_eq!(written(-(1 << 53)), json!("-9007199254740992"));
}
