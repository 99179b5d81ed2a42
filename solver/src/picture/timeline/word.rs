//! The chart of a witness: the prefix, two rounds of the loop, and the round in which the claim breaks.

use std::ops::Range;

use super::chart::{Chart, Column, Event, LONGEST_NAME, Part, place};
use crate::picture::text::{counted, grouped, label, one_line, shown};
use crate::{Answer, ClaimKind, Position, Verdict, Witness};

/// With more positions to show, the middle of each long part is left out.
const MOST_POSITIONS: usize = 96;
/// The positions that then stay at each end of a part. Half as many stay on each side of the breaking one.
const MARGIN: usize = 8;
/// Lines in the box of a position.
const MOST_NAMES: usize = 5;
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
    let spans = spans(&witness, marked);
    let is_long = spans.iter().map(|(_, span)| span.len()).sum::<usize>() > MOST_POSITIONS;
    let mut parts = Vec::new();
    let mut next = 0;
    for (round, span) in spans {
        let mut columns = Vec::new();
        for index in span.clone().filter(|&index| !is_long || stays(index, &span, marked)) {
            columns.extend((index > next).then(|| Column::Gap(index - next)));
            columns.extend(reader.event(index).map(Column::Event));
            next = index + 1;
        }
        let title = match round {
            Some(round) => format!("loop, round {round}"),
            None => witness.loop_start().map_or("", |_| "prefix").into(),
        };
        parts.push(Part { title, is_loop: round.is_some(), columns });
    }

    let left_out = next - parts.iter().flat_map(|part| &part.columns).filter_map(Column::event).count();
    let hidden = own.len() + whole.len() - reader.own.len() - reader.whole.len();
    let mut notes = vec![match witness.loop_start() {
        Some(_) => "The loop repeats for ever.".into(),
        None => format!("The word ends at position {}.", grouped(next)),
    }];
    notes.extend(match &reader.own[..] {
        [] => None,
        [_] => Some("Under each event is the state that its value enters.".into()),
        _ => Some("Under each event are the states that its value enters.".into()),
    });
    notes.extend((left_out > 0).then(|| format!("Left out: {}.", counted(left_out, "position"))));
    notes.extend((hidden > 0).then(|| format!("Left out: the states of {hidden} of the automata.")));
    let lane = |value: &u64| if has_values { format!("value {value}") } else { "holds".into() };
    Some(Chart {
        title: title(answer),
        subtitle: answer.claim_text().map_or(String::new(), |text| label(&one_line(text), 300)),
        axis: "position",
        lanes: reader.values.iter().map(lane).collect(),
        has_values,
        automata: reader.whole.iter().map(|(_, name)| format!("@{name}")).collect(),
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

/// The parts as ranges of the unrolled word, each with its round of the loop.
fn spans(witness: &Witness, marked: Option<usize>) -> Vec<(Option<usize>, Range<usize>)> {
    let length = witness.positions().len();
    let start = witness.loop_start().unwrap_or(length);
    let period = length - start;
    let late = marked.and_then(|index| index.saturating_sub(start).checked_div(period)).filter(|&round| round > 1);
    let rounds = [0, 1].into_iter().chain(late);
    let rounds = rounds.map(|round| (Some(round), start + round * period..start + (round + 1) * period));
    [(None, 0..start)].into_iter().chain(rounds).filter(|(_, span)| !span.is_empty()).collect()
}

fn stays(index: usize, span: &Range<usize>, marked: Option<usize>) -> bool {
    span.len() <= 3 * MARGIN
        || index < span.start + MARGIN
        || index + MARGIN >= span.end
        || marked.is_some_and(|marked| marked.abs_diff(index) <= MARGIN / 2)
}

/// Turns positions into events, and gives each value a lane when it is first seen.
struct Reader<'a> {
    witness: &'a Witness<'a>,
    marked: Option<usize>,
    has_values: bool,
    /// The automata that are shown in the lanes, each with its place among all and its name.
    own: Vec<(usize, String)>,
    /// Those that are shown below the lanes.
    whole: Vec<(usize, String)>,
    /// By lane.
    values: Vec<u64>,
}

impl Reader<'_> {
    /// `index` is into the unrolled word.
    fn event(&mut self, index: usize) -> Option<Event> {
        let position = self.witness.unrolled(index)?;
        let states: Vec<_> = position.states().collect();
        let state = |automaton: usize| states[automaton].map_or("–".into(), |state| label(state.name, LONGEST_NAME));
        let own_state = |(automaton, name): &(usize, String)| match self.own.len() {
            1 => state(*automaton),
            _ => format!("{name}.{}", state(*automaton)),
        };
        let all_names = position.holds().chain(position.sets()).take(8 * MOST_NAMES).collect::<Vec<_>>().join(", ");
        Some(Event {
            number: index as u64 + 1,
            names: names(&position),
            own_states: self.own.iter().map(own_state).collect(),
            states: self.whole.iter().map(|&(automaton, _)| state(automaton)).collect(),
            is_first: if self.has_values { position.is_first_of_class() } else { index == 0 },
            is_last: if self.has_values { position.is_last_of_class() } else { position.next().is_none() },
            is_marked: self.marked == Some(index),
            tooltip: if all_names.is_empty() { "–".into() } else { shown(&all_names, 200) },
            lane: place(&mut self.values, if self.has_values { position.value() } else { 0 }),
        })
    }
}

/// A line for each name and each set, or a dash for none.
fn names(position: &Position) -> Vec<String> {
    let holds = position.holds().map(|name| label(name, LONGEST_NAME));
    let all = holds.chain(position.sets().map(|set| format!("in {}", label(set, LONGEST_NAME))));
    match position.holds().count() + position.sets().count() {
        0 => vec!["–".into()],
        1..=MOST_NAMES => all.collect(),
        count => all.take(MOST_NAMES - 1).chain([format!("+{} more", count + 1 - MOST_NAMES)]).collect(),
    }
}
