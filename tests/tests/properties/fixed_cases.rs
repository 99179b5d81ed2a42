//! The problems in `cases/`. Each has its verdict on its first line, and its point on the second.

use std::fs;
use std::path::{Path, PathBuf};

use datalasso::{Answer, Problem, Witness, verify};
use datalasso_tests::product::generous;
use serde_json::Value;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("cases")
}

/// The text of a case, its answer and its certificate. Line ends are those of the repository on any system.
fn solve(path: &Path) -> (String, Answer, Vec<u8>) {
    let text = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let answer = Problem::parse(&text).unwrap().solve(&generous());
    let answer = answer.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let mut certificate = Vec::new();
    answer.write_certificate(&mut certificate).unwrap();
    (text, answer, certificate)
}

/// One line for each position. In the loop, round r has the value that is shown with r.
fn table(witness: &Witness) -> String {
    let mut text = String::new();
    for (i, position) in witness.positions().enumerate() {
        let mark = if witness.loop_start() == Some(i) { "loop" } else { "" };
        let names = position.holds().chain(position.sets()).collect::<Vec<_>>().join(" ");
        let state = position.state().map_or(String::new(), |state| format!(" @{state}"));
        let motion = if position.step() == 0 { String::new() } else { format!(" + {}r", position.step()) };
        text += &format!("  {mark:<5}{{{names}}}{state} = {}{motion}\n", position.value());
    }
    text
}

/// Checks each verdict against the case's first line, and lists the answers.
fn answers(group: &str) -> String {
    let mut paths: Vec<_> = fs::read_dir(folder().join(group)).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut listing = String::new();
    for path in paths {
        let (text, answer, certificate) = solve(&path);
        let (name, verdict) = (path.file_stem().unwrap().display(), answer.verdict());
        assert_eq!(text.lines().next(), Some(&*format!("# expect: {verdict}")), "{name}");
        assert_eq!(verify(&certificate).unwrap().verdict, verdict, "{name}");
        assert!(certificate == solve(&path).2, "{name} got another certificate on the second run");
        let alone = Problem::parse(&text).unwrap().solve(&generous().one_thread());
        assert_eq!(alone.map(|answer| answer.verdict()), Ok(verdict), "{name}, on one thread");
        listing += &format!("{name}: {verdict}\n{}", answer.witness().as_ref().map(table).unwrap_or_default());
    }
    listing
}

#[test]
fn the_papers_examples_and_gaps() {
    insta::assert_snapshot!(answers("paper"));
}

#[test]
fn corners() {
    insta::assert_snapshot!(answers("corners"));
}

#[test]
fn temporal_operators() {
    insta::assert_snapshot!(answers("ltl"));
}

/// A solver that lists label sets or kinds of class would never finish these. Their witnesses are too long to read.
#[test]
fn many_labels() {
    let listing = answers("large");
    insta::assert_snapshot!(listing.lines().filter(|line| !line.starts_with(' ')).collect::<Vec<_>>().join("\n"));
}

/// JSON with one line for each part that fits on one, so that a change shows as a short diff.
fn layout(value: &Value, indent: &str) -> String {
    let (flat, deeper) = (value.to_string(), format!("{indent} "));
    let block = |parts: Vec<String>| format!("\n{deeper}{}\n{indent}", parts.join(&format!(",\n{deeper}")));
    match value {
        Value::Array(items) if flat.len() > 110 && !items[0].is_number() => {
            format!("[{}]", block(items.iter().map(|item| layout(item, &deeper)).collect()))
        }
        Value::Object(fields) if flat.len() > 110 => {
            format!(
                "{{{}}}",
                block(fields.iter().map(|(key, item)| format!("{key:?}: {}", layout(item, &deeper))).collect())
            )
        }
        _ => flat,
    }
}

fn assert_certificates(cases: &[(&str, &str)]) {
    for &(snapshot, case) in cases {
        let certificate = serde_json::from_slice(&solve(&folder().join(case)).2).unwrap();
        insta::assert_snapshot!(snapshot, layout(&certificate, ""));
    }
}

#[test]
fn certificates_of_each_logic() {
    assert_certificates(&[
        ("family_at_unequal_rates", "corners/unequal-rates.dw"),
        ("parity", "corners/parity.dw"),
        ("temporal_refutation", "paper/example-1-weak.dw"),
        ("sentence_refutation", "paper/fo2-key-inclusion.dw"),
    ]);
}

#[test]
fn certificates_about_neighbours() {
    assert_certificates(&[
        ("endless_zone_keeps_its_promise", "paper/last-zone.dw"),
        ("endless_zone_owes_a_label", "paper/last-zone-unkept-promise.dw"),
        ("key_twice_in_a_zone", "paper/zone-with-two-keys.dw"),
        ("too_few_values", "paper/erratum-few-values.dw"),
        ("arranged_in_the_prefix", "corners/two-values-even-ring.dw"),
        ("arranged_in_every_round", "corners/spread-out-pairs.dw"),
    ]);
}
