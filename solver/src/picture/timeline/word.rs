//! The chart of a witness, with its titles and its notes.

use super::chart::{Chart, Column, LONGEST_NAME};
use super::reader::Reader;
use crate::picture::text::{counted, grouped, label, one_line};
use crate::{Answer, ClaimKind, Verdict};

/// Of each kind: those that read the word, and those that read each class.
const MOST_AUTOMATA: usize = 6;

pub fn chart(answer: &Answer) -> Option<Chart> {
    let (witness, marked) = (answer.witness()?, answer.breaking_position());
    let automata = witness.automata().zip(witness.reads_classes()).enumerate();
    let (own, whole): (Vec<_>, Vec<_>) = automata.partition(|(_, (_, reads_classes))| *reads_classes);
    let kept = |all: &[(usize, (&str, bool))]| -> Vec<(usize, String)> {
        all.iter().take(MOST_AUTOMATA).map(|&(index, (name, _))| (index, label(name, LONGEST_NAME / 2))).collect()
    };
    let has_values = witness.values_matter() || !own.is_empty();
    let mut reader =
        Reader { witness: &witness, marked, has_values, own: kept(&own), whole: kept(&whole), values: Vec::new() };
    let parts = reader.parts();

    let gaps = parts.iter().flat_map(|part| &part.columns);
    let left_out: usize = gaps.map(|column| if let Column::Gap(count) = column { *count } else { 0 }).sum();
    let hidden = own.len() + whole.len() - reader.own.len() - reader.whole.len();
    let mut notes = vec![match witness.loop_start() {
        Some(_) => "The loop goes on for ever.".into(),
        None => format!("The word ends at position {}.", grouped(witness.positions().len())),
    }];
    notes.extend(match &reader.own[..] {
        [] => None,
        [_] => Some("Under each event is the state that its value enters.".into()),
        _ => Some("Under each event are the states that its value enters.".into()),
    });
    notes.extend((left_out > 0).then(|| format!("Left out: {}.", counted(left_out, "position"))));
    notes.extend((hidden > 0).then(|| format!("Left out: the states of {hidden} of the automata.")));
    let lane = |value: &u64| if has_values { format!("value {value}") } else { "holds".into() };
    let is_nameless = witness.automata().eq(["1"]);
    let row = |(_, name): &(usize, String)| if is_nameless { "state".into() } else { format!("@{name}") };
    Some(Chart {
        title: title(answer),
        subtitle: answer.claim_text().map_or(String::new(), |text| label(&one_line(text), 300)),
        axis: "position",
        lanes: reader.values.iter().map(lane).collect(),
        has_values,
        automata: reader.whole.iter().map(row).collect(),
        parts,
        mark: "the claim breaks here",
        notes,
    })
}

fn title(answer: &Answer) -> String {
    match answer.claim() {
        Some(claim) if claim.kind == ClaimKind::Possible => format!("Example of {}", label(&claim.name, 50)),
        Some(claim) => format!("Counterexample to {}", label(&claim.name, 50)),
        None if answer.verdict() == Verdict::Fails => "Counterexample".into(),
        None => "Model".into(),
    }
}
