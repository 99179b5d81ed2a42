//! Says what was checked, so that no two texts look alike and none can steer a terminal.

use datalasso_certificates::source::printable;
use datalasso_verifier::{Dialect, Source, Verified};
use serde_json::{Value, json};

use crate::reading::readings;

/// A backslash is doubled, so `\n` stands only for a line break.
fn shown(text: &str) -> String {
    printable(&text.replace('\\', "\\\\"))
}

/// Also escapes the control and direction characters that JSON allows in a string.
pub fn json(object: &Value) -> String {
    let escape = |character: &str| match printable(character) == character {
        true => character.to_owned(),
        false => character.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect(),
    };
    object.to_string().split_inclusive(|_| true).map(escape).collect()
}

pub fn accepted(verified: &Verified, as_json: bool) -> String {
    let Verified { verdict, sources, claim, finite, syntax, claims, .. } = verified;
    if as_json {
        let names: Vec<&str> = sources.iter().map(|source| source.name.as_str()).collect();
        let mut object =
            json!({"result": "verified", "verdict": verdict, "sources": names, "claim": claim, "finite": finite});
        if *syntax != Dialect::default() {
            (object["syntax"], object["readings"]) = (json!(syntax), json!(readings(verified)));
        }
        if !claims.is_empty() {
            object["claims"] = json!(claims);
        }
        return json(&object);
    }
    let describe = |source: &Source| match source.name.as_str() {
        "-f" => format!("formula: {}", shown(&source.text)),
        name => format!("problem: {} ({} bytes)", shown(name), source.text.len()),
    };
    let mut lines = vec![format!("VERIFIED {verdict}")];
    lines.extend(sources.iter().map(describe));
    lines.extend(claim.iter().map(|claim| format!("claim:   {}", shown(claim))));
    lines.extend((*syntax != Dialect::default()).then(|| format!("syntax:  {}", syntax.name())));
    lines.extend(readings(verified).iter().map(|reading| format!("read as: {}", printable(reading))));
    lines.push(format!("words:   {}", if *finite { "finite" } else { "infinite" }));
    lines.extend(claims.first().map(|_| "claims:".into()));
    for claim in claims {
        let verdict = if claim.is_asked { claim.verdict.to_string() } else { "not asked".into() };
        lines.push(format!("  {verdict:9}  {}", shown(&claim.text)));
    }
    lines.join("\n")
}
