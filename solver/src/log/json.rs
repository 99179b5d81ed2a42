//! The report as one JSON object.

use serde::{Serialize, Serializer};

use super::report::{Report, Row, Rule, Verdict};
use crate::Location;

/// The most rows of an offending value that are listed.
const MOST_ROWS: usize = 100;

#[derive(Serialize)]
struct Whole<'a> {
    verdict: Verdict,
    events: usize,
    values: usize,
    rules: Vec<Checked<'a>>,
    notes: Vec<&'a str>,
}

#[derive(Serialize)]
struct Checked<'a> {
    name: Option<&'a str>,
    verdict: Verdict,
    violating_values: Option<usize>,
    broken_so_far: bool,
    #[serde(flatten)]
    location: &'a Location,
    text: &'a str,
    first_offender: Option<Offender<'a>>,
}

#[derive(Serialize)]
struct Offender<'a> {
    value: &'a str,
    #[serde(flatten)]
    row: Event<'a>,
    class_size: usize,
    class: Vec<Event<'a>>,
}

#[derive(Serialize)]
struct Event<'a> {
    row: usize,
    line: u64,
    label: &'a str,
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (rules, notes) = (self.rules().map(checked).collect(), self.notes().collect());
        Whole { verdict: self.verdict(), events: self.events(), values: self.values(), rules, notes }
            .serialize(serializer)
    }
}

fn checked(rule: Rule) -> Checked {
    Checked {
        name: rule.name(),
        verdict: rule.verdict(),
        violating_values: rule.violating_values(),
        broken_so_far: rule.is_broken_so_far(),
        location: rule.location(),
        text: rule.text(),
        first_offender: rule.first_offender().map(|row| {
            let class = row.context(MOST_ROWS).map(event).collect();
            Offender { value: row.value(), row: event(row), class_size: row.class().len(), class }
        }),
    }
}

fn event(row: Row) -> Event {
    Event { row: row.number(), line: row.line(), label: row.label() }
}
