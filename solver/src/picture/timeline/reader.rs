//! The positions of a witness that are shown: the prefix, two rounds of the loop, and the one in which the claim breaks.

use std::ops::Range;

use super::chart::{Column, Event, LONGEST_NAME, Part, place};
use crate::picture::text::{label, shown};
use crate::{Position, Witness};

/// With more positions to show, the middle of each long part is left out.
const MOST_POSITIONS: usize = 96;
/// The positions that then stay at each end of a part. Half as many stay on each side of the breaking one.
const MARGIN: usize = 8;
/// Lines in the box of a position.
const MOST_NAMES: usize = 5;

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
pub struct Reader<'a> {
    pub witness: &'a Witness<'a>,
    pub marked: Option<usize>,
    pub has_values: bool,
    /// The automata that are shown in the lanes, each with its place among all and its name.
    pub own: Vec<(usize, String)>,
    /// Those that are shown below the lanes.
    pub whole: Vec<(usize, String)>,
    /// By lane.
    pub values: Vec<u64>,
}

impl Reader<'_> {
    pub fn parts(&mut self) -> Vec<Part> {
        let (witness, marked) = (self.witness, self.marked);
        let spans = spans(witness, marked);
        let is_long = spans.iter().map(|(_, span)| span.len()).sum::<usize>() > MOST_POSITIONS;
        let mut parts = Vec::new();
        let mut next = 0;
        for (round, span) in spans {
            if span.start > next {
                parts.push(Part { title: String::new(), is_loop: true, columns: vec![Column::Gap(span.start - next)] });
                next = span.start;
            }
            let mut columns = Vec::new();
            for index in span.clone().filter(|&index| !is_long || stays(index, &span, marked)) {
                columns.extend((index > next).then(|| Column::Gap(index - next)));
                columns.extend(self.event(index).map(Column::Event));
                next = index + 1;
            }
            let title = match round {
                Some(round) => format!("loop, round {round}"),
                None => witness.loop_start().map_or("", |_| "prefix").into(),
            };
            parts.push(Part { title, is_loop: round.is_some(), columns });
        }
        parts
    }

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

#[cfg(test)]
mod tests {
    use datalasso_certificates::format::{self, Value};

    use super::*;
    use crate::Problem;

    #[test]
    fn a_late_round_is_shown_if_the_claim_breaks_in_it() {
        let problem = Problem::parse("props p  ltl G !p").unwrap();
        let (valuations, values) = (vec![Vec::new()], vec![Value::Constant(0); 3]);
        let lasso =
            format::Witness { loop_start: Some(1), valuations, holds: vec![0; 3], values, ..Default::default() };
        let witness = &Witness::new(problem.lowered(), &lasso);
        let (own, whole, values) = Default::default();
        let parts = Reader { witness, marked: Some(12), has_values: true, own, whole, values }.parts();
        let column = |column: &Column| match column {
            Column::Event(event) => format!(" {}{}", event.number, if event.is_marked { "!" } else { "" }),
            Column::Gap(count) => format!("({count} more)"),
        };
        let shown: Vec<_> =
            parts.iter().map(|part| part.title.clone() + &String::from_iter(part.columns.iter().map(column))).collect();
        assert_eq!(shown, ["prefix 1", "loop, round 0 2 3", "loop, round 1 4 5", "(6 more)", "loop, round 5 12 13!"]);
    }
}
