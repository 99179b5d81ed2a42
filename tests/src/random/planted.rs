//! Problems that are built around a random word, and so have a model.

use quickcheck::Gen;

use super::problem::{any_statement, declarations};
use super::{Dice, witness};
use crate::oracle::{Word, holds, is_model};
use crate::product::word;
use crate::tree::{Acceptance, Automaton, Formula, Problem, Transition};

/// A problem and one of its models.
pub fn planted(dice: &mut Gen) -> (Problem, Word) {
    let mut problem = Problem { finite: dice.chance(15), ..declarations(dice) };
    let mut word = word(&problem, &witness(dice, &problem, true));
    if dice.chance(60) {
        problem.automaton = Some(reader(dice, &problem, &mut word));
    }
    // Most true statements are true of a constant word too. Those that it violates make the problem hard.
    let dull = Word { positions: vec![word.positions[0]], loop_start: usize::from(problem.finite) };
    let wanted = dice.between(3, 5);
    while problem.statements.len() < wanted {
        let statement = any_statement(dice, &problem.names());
        if holds(&statement, &word) && (!holds(&statement, &dull) || dice.chance(30)) {
            problem.statements.push(statement);
        }
    }
    assert!(is_model(&problem, &word), "{word} was planted in\n{problem}");
    (problem, word)
}

/// An automaton with a state for each position, which fixes the names there and often the profile too.
/// The run is written into the word.
fn reader(dice: &mut Gen, problem: &Problem, word: &mut Word) -> Automaton {
    let length = word.positions.len();
    for (i, position) in word.positions.iter_mut().enumerate() {
        let wraps = i + 1 == length && !problem.finite;
        (position.transition, position.state) = (i, if wraps { word.loop_start } else { i + 1 });
    }
    let mut transitions = Vec::new();
    for (i, position) in word.positions.iter().enumerate() {
        let literal = |name| if position.names.contains(name) { Formula::Name(name) } else { !Formula::Name(name) };
        let names =
            problem.names().into_iter().filter(|name| position.names.contains(*name) || problem.props.contains(name));
        let mut guard = names.map(literal).reduce(|a, b| a & b).expect("there is a label or a proposition");
        // Starts and strides are below `length`, so values that ever meet do so within this many rounds.
        let rounds = if i < word.loop_start { 1 } else { 4 * length };
        let mut links = (0..rounds)
            .map(|round| i + round * word.loop_length())
            .map(|j| word.reaches(j + 1) && word.same_value(j, j + 1));
        if dice.chance(70) && links.clone().all(|is_same| is_same) {
            guard = guard & Formula::SameNext;
        } else if dice.chance(70) && links.all(|is_same| !is_same) {
            guard = guard & !Formula::SameNext;
        }
        transitions.push(Transition { source: i, target: position.state, guard, marks: Vec::new() });
    }
    let acceptance = Acceptance::Lines(vec![vec![word.positions[length - 1].state]]);
    Automaton { states: length + 1, initial: vec![0], transitions, acceptance }
}
