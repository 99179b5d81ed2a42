//! The way from trees to the product and back: problem text goes in, and certificates come out.

use std::collections::BTreeMap;
use std::time::Duration;

use datalasso::{Diagnostic, Input, Limits, Source};
use datalasso_certificates::format::{self, Witness};
use datalasso_certificates::index::Index;

use crate::oracle::{Names, Position, States, Trace, Value, Word};
use crate::tree::{Problem, Style};

/// Limits that turn a search without end into a failed test. No test comes near them.
pub fn generous() -> Limits {
    Limits::new().time(Duration::from_secs(60)).memory(4 << 30)
}

pub fn sources(problem: &Problem) -> Vec<Source> {
    problem.files().into_iter().map(|(name, text)| Source::new(name, text)).collect()
}

pub fn input(problem: &Problem) -> Input {
    let input = sources(problem).into_iter().fold(Input::new(), Input::source);
    problem.claim.iter().fold(input, |input, claim| input.claim(Style::PLAIN.statement(claim)))
}

/// The certificate that `write` writes.
pub fn file(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Vec<u8> {
    let mut file = Vec::new();
    write(&mut file).expect("memory can be written");
    file
}

pub fn parse(problem: &Problem) -> Result<datalasso::Problem, Diagnostic> {
    input(problem).parse()
}

/// The word that a witness stands for. Constants become even families, and its families odd ones.
pub fn word(problem: &Problem, witness: &Witness) -> Word {
    let mut positions: Vec<Position> = Vec::new();
    for (i, (&valuation, value)) in witness.holds.iter().zip(&witness.values).enumerate() {
        let letters = witness.valuations[valuation as usize].iter().filter_map(|name| name.parse().ok());
        let value = match *value {
            format::Value::Constant(constant) => Value { family: 2 * constant as usize, start: 0, stride: 0 },
            format::Value::Member(format::Member { family, start, stride, .. }) => {
                Value { family: 2 * family as usize + 1, start: start as usize, stride: stride as usize }
            }
            format::Value::Previous => positions[i - 1].value,
        };
        let transition = witness.transitions.get(i).map_or(0, |id| id.index());
        let step = problem.automaton.as_ref().and_then(|automaton| automaton.transitions.get(transition));
        let names = letters.fold(Names::default(), Names::with);
        positions.push(Position { names, value, transition, state: step.map_or(0, |step| step.target) });
    }
    Word { loop_start: witness.loop_start.unwrap_or(positions.len()), positions }
}

/// The word that the library shows, with its runs.
pub fn trace(shown: &datalasso::Witness) -> Trace {
    let numbers = Vec::from_iter(shown.automata().map(|title| title.strip_prefix('m').map_or(0, number)));
    let read = |position: datalasso::Position| (names(&position), states(&position, &numbers), position.value());
    Trace::read(shown.unroll().map(read), shown.positions().len(), shown.loop_start())
}

fn names(position: &datalasso::Position) -> Names {
    position.holds().chain(position.sets()).filter_map(|name| name.parse().ok()).fold(Names::default(), Names::with)
}

/// `numbers` has the tree's number for each of the library's automata.
fn states(position: &datalasso::Position, numbers: &[usize]) -> States {
    let mut states = States::default();
    for (&automaton, state) in numbers.iter().zip(position.states()) {
        states[automaton] = number(state.expect("each automaton is in a state").id.trim_start_matches(['q', 's']));
    }
    states
}

fn number(text: &str) -> usize {
    text.parse().expect("states and automata are printed with their numbers")
}

/// Whether the library unrolls to this word for some rounds: the same names and states, and the same values up to
/// renaming. The verifier does not check this step.
pub fn shows(shown: &datalasso::Witness, word: &Word) -> bool {
    let length = word.after(12);
    let (mut shown_first, mut word_first) = (BTreeMap::new(), BTreeMap::new());
    let agrees = |(i, position): &(usize, datalasso::Position)| {
        word.reaches(*i)
            && names(position) == word.at(*i).names
            && position.state().is_none_or(|state| state.trim_start_matches('q') == word.at(*i).state.to_string())
            && shown_first.entry(position.value()).or_insert(*i) == word_first.entry(word.value(*i)).or_insert(*i)
    };
    let unrolled = shown.unroll().take(length + 1).enumerate();
    unrolled.clone().count() == length + usize::from(!word.is_finite())
        && unrolled.take(length).take_while(agrees).count() == length
}
