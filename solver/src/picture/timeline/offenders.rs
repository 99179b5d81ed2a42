//! The chart of a broken rule: the rows of its first offending values, in the order of the log.

use super::chart::{Chart, Column, Event, LONGEST_NAME, Part, place};
use crate::log::{Row, Rule};
use crate::picture::text::{grouped, label, one_line, shown, wrap};

const MOST_VALUES: usize = 3;
/// Of each value.
const MOST_ROWS: usize = 6;
/// Characters of a label, and of each of its lines unless a word is longer.
const LONGEST_LABEL: usize = 54;
const LINE: usize = 18;

pub fn chart(rule: Rule) -> Option<Chart> {
    let offenders = rule.offenders();
    let count = Some(offenders.len()).filter(|&count| count > 0)?;
    let mut rows: Vec<(Row, bool)> = Vec::new();
    for offender in offenders.take(MOST_VALUES) {
        rows.extend(offender.context(MOST_ROWS).map(|row| (row, row.number() == offender.number())));
    }
    rows.sort_by_key(|(row, _)| row.number());

    let mut values = Vec::new();
    let event = |(row, is_marked): (Row, bool), lane| Event {
        number: row.line(),
        lane,
        names: lines(row.label()),
        own_states: Vec::new(),
        states: Vec::new(),
        is_first: row.index_in_class() == 0,
        is_last: row.index_in_class() + 1 == row.class().len(),
        is_marked,
        tooltip: shown(row.label(), 200),
    };
    let columns = rows.into_iter().map(|row| Column::Event(event(row, place(&mut values, row.0.value())))).collect();
    let mut notes = vec![format!("Only rows of offending values are shown, at most {MOST_ROWS} of each.")];
    notes.extend((count > MOST_VALUES).then(|| format!("These are the first {MOST_VALUES} of {}.", grouped(count))));
    Some(Chart {
        title: rule.name().map_or("Offenders".into(), |name| format!("Offenders against {}", label(name, 50))),
        subtitle: label(&one_line(rule.text()), 300),
        axis: "line",
        lanes: values.iter().map(|value| label(value, LONGEST_NAME)).collect(),
        has_values: true,
        automata: Vec::new(),
        parts: vec![Part { title: String::new(), is_loop: false, columns }],
        mark: "the rule breaks here",
        notes,
    })
}

fn lines(text: &str) -> Vec<String> {
    let lines = wrap(&label(text, LONGEST_LABEL), LINE);
    if lines.is_empty() { vec!["–".into()] } else { lines.iter().map(|line| label(line, LONGEST_NAME)).collect() }
}
