//! Changes one field of a JSON value.

use std::collections::BTreeMap;

use quickcheck::Gen;
use serde_json::{Value, json};

use crate::random::Dice;

/// The JSON pointers to the parts of a value, grouped by their path without its indices. A field that occurs
/// once is then changed as often as one that occurs in every step.
pub struct Fields(Vec<Vec<String>>);

impl Fields {
    /// The part at `root`, and all that it holds.
    pub fn new(value: &Value, root: &str) -> Self {
        let mut groups = BTreeMap::<String, Vec<String>>::new();
        let mut open = Vec::from_iter(value.pointer(root).map(|part| (root.to_owned(), part)));
        while let Some((pointer, part)) = open.pop() {
            match part {
                Value::Array(items) => open.extend((0..).zip(items).map(|(i, item)| (format!("{pointer}/{i}"), item))),
                Value::Object(items) => open.extend(items.iter().map(|(key, item)| (format!("{pointer}/{key}"), item))),
                _ => {}
            }
            let path = pointer.replace(|c: char| c.is_ascii_digit(), "");
            groups.entry(format!("{path} {:?}", std::mem::discriminant(part))).or_default().push(pointer);
        }
        Self(groups.into_values().collect())
    }

    /// A copy of the value that differs in one of these fields.
    pub fn mutate(&self, value: &Value, dice: &mut Gen) -> Value {
        let part = |pointer: &str| value.pointer(pointer).expect("the fields are those of this value");
        loop {
            let group = &self.0[dice.below(self.0.len())];
            let (pointer, relative) = (&group[dice.below(group.len())], &group[dice.below(group.len())]);
            let changed = if dice.chance(25) { part(relative).clone() } else { change(part(pointer), dice) };
            if changed != *part(pointer) {
                let mut mutant = value.clone();
                *mutant.pointer_mut(pointer).expect("a copy has the same fields") = changed;
                return mutant;
            }
        }
    }
}

/// Words that may stand in each other's place.
const ALTERNATIVES: [&[&str]; 12] = [
    &["sat", "unsat", "holds", "fails", "unknown"],
    &["lower", "upper"],
    &["definition", "invariant"],
    &["accept", "reach", "settle"],
    &["refuted", "trim", "segments"],
    &["true", "same_next", "stuck"],
    &["shift", "local", "adjacent", "along", "counted", "taken"],
    &["exact", "place", "left"],
    &["bound", "rank", "basis"],
    &["pool", "visits", "persistence"],
    &["active", "count", "outside"],
    &["and", "until", "since", "count", "outside", "next", "yesterday", "edges", "ends", "classes", "rup", "farkas"],
];

fn change(part: &Value, dice: &mut Gen) -> Value {
    match part {
        Value::Null => json!(dice.below(3)),
        Value::Bool(value) => json!(!value),
        Value::Number(number) => {
            let n = number.as_i64().unwrap_or_default();
            let extremes = [json!(i32::MIN), json!(i32::MAX), json!(u32::MAX), json!(u64::MAX), json!("9".repeat(40))];
            let extreme = dice.pick(&extremes);
            let nearby = [n.saturating_add(1), n.saturating_sub(1), n.saturating_neg(), 0, dice.below(12) as i64];
            if dice.chance(15) { dice.pick(&[extreme, Value::Null]) } else { json!(dice.pick(&nearby)) }
        }
        Value::String(text) => json!(change_text(text, dice)),
        Value::Array(items) if items.is_empty() => json!([dice.below(4)]),
        Value::Array(items) => {
            let (mut items, i, j) = (items.clone(), dice.below(items.len()), dice.below(items.len()));
            match dice.below(5) {
                0 => items.swap(i, j),
                1 => items.insert(i, items[j].clone()),
                2 => items.truncate(i),
                3 => items.push(change(&items[j], dice)),
                _ => drop(items.remove(i)),
            }
            Value::Array(items)
        }
        Value::Object(items) if items.is_empty() => Value::Null,
        Value::Object(items) => {
            let mut items = items.clone();
            let key = dice.pick(&items.keys().cloned().collect::<Vec<_>>());
            let item = items.remove(&key).filter(|_| items.is_empty());
            items.extend(item.map(|item| (change_text(&key, dice), item)));
            Value::Object(items)
        }
    }
}

/// Another keyword, or the text with a character removed, copied or negated.
fn change_text(text: &str, dice: &mut Gen) -> String {
    let alike = Vec::from_iter(ALTERNATIVES.into_iter().filter(|words| words.contains(&text)).flatten());
    if !alike.is_empty() {
        return dice.pick(&alike).to_string();
    }
    let mut letters: Vec<char> = text.chars().chain([' ']).collect();
    let (i, other) = (dice.below(letters.len()), dice.pick(&letters));
    match dice.below(3) {
        0 => drop(letters.remove(i)),
        1 => letters[i] = other,
        _ => letters.insert(i, '!'),
    }
    letters.into_iter().collect()
}
