//! Tries short lassos, or short finite words, from the shortest on. Finding none proves nothing.

use super::model::passes;
use super::temporal::evaluate;
use super::{Names, Position, Value, Word};
use crate::tree::{Formula, Problem};

const LONGEST: usize = 9;

/// A model among the first `tries` candidates.
pub fn short_model(problem: &Problem, tries: usize) -> Option<Word> {
    let mut search = Search { problem, steps: steps(problem), tries };
    (1..=LONGEST).find_map(|length| search.spell(&mut Word { positions: Vec::new(), loop_start: 0 }, length))
}

/// Every way to fill one position, but for its value.
fn steps(problem: &Problem) -> Vec<Position> {
    let mut all: Vec<Names> = problem.labels.iter().map(|&label| Names::default().with(label)).collect();
    all.resize(all.len().max(1), Names::default());
    for &name in problem.props.iter().chain(&problem.sets()) {
        all = all.iter().flat_map(|names| [*names, names.with(name)]).collect();
    }
    let plain = all.into_iter().map(|names| Position { names, ..Position::default() });
    let Some(automaton) = &problem.automaton else { return plain.collect() };
    let mut steps = Vec::new();
    for (number, transition) in automaton.transitions.iter().enumerate() {
        let read = plain.clone().filter(|&position| can_hold(&transition.guard, position));
        steps.extend(read.map(|position| Position { transition: number, state: transition.target, ..position }));
    }
    steps
}

/// Whether a guard holds of these names under some profile. The families below show all six profiles.
fn can_hold(guard: &Formula, position: Position) -> bool {
    [&[0, 0, 0, 1, 2][..], &[0, 1, 1, 2]].iter().any(|families| {
        let valued = |&family| Position { value: Value { family, ..Value::default() }, ..position };
        let word = Word { positions: families.iter().map(valued).collect(), loop_start: families.len() };
        let truth = evaluate(guard, &word);
        (0..families.len()).any(|i| truth.at(i))
    })
}

struct Search<'p> {
    problem: &'p Problem,
    steps: Vec<Position>,
    tries: usize,
}

impl Search<'_> {
    /// Extends the names and the run to `length` positions.
    fn spell(&mut self, word: &mut Word, length: usize) -> Option<Word> {
        if word.positions.len() == length {
            let starts = if self.problem.finite { length..length + 1 } else { 0..length };
            return starts.rev().find_map(|start| {
                word.loop_start = start;
                if self.tried(word, false) { self.assign(word, 0, 0) } else { None }
            });
        }
        for index in 0..self.steps.len() {
            if self.tries > 0 && self.follows(word, self.steps[index]) {
                word.positions.push(self.steps[index]);
                if let Some(model) = self.spell(word, length) {
                    return Some(model);
                }
                word.positions.pop();
            }
        }
        None
    }

    fn follows(&self, word: &Word, step: Position) -> bool {
        self.problem.automaton.iter().all(|automaton| {
            let source = automaton.transitions[step.transition].source;
            word.positions.last().map_or_else(|| automaton.initial.contains(&source), |last| last.state == source)
        })
    }

    /// Chooses the values from position `i` on: one of the families so far, or a new one. In the loop a value may
    /// stay, or be new in each round, or be that of the round to come.
    fn assign(&mut self, word: &mut Word, i: usize, families: usize) -> Option<Word> {
        if i == word.positions.len() {
            return self.tried(word, true).then(|| word.clone());
        }
        let motions = if i < word.loop_start { &[(0, 0)][..] } else { &[(0, 0), (0, 1), (1, 1)] };
        for family in 0..=families {
            let in_loop = word.positions[word.loop_start.min(i)..i].iter().find(|other| other.value.family == family);
            let settled = in_loop.map(|other| other.value.stride);
            for &(start, stride) in motions.iter().filter(|motion| settled.is_none_or(|stride| stride == motion.1)) {
                word.positions[i].value = Value { family, start, stride };
                if self.tries > 0
                    && let Some(model) = self.assign(word, i + 1, families.max(family + 1))
                {
                    return Some(model);
                }
            }
        }
        None
    }

    fn tried(&mut self, word: &Word, data: bool) -> bool {
        self.tries = self.tries.saturating_sub(1);
        passes(self.problem, word, data)
    }
}
