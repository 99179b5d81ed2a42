//! Problems that are built around a random word, and so have a model.

use quickcheck::Gen;

use super::problem::{any_statement, declarations, labelled};
use super::{Dice, models, order, witness};
use crate::oracle::{Ending, Event, Kleene, Names, Position, States, Theory, Trace, Value, Word, holds, is_model};
use crate::product::word;
use crate::tree::{Acceptance, Automaton, Formula, Named, Problem, Statement, Transition};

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

/// A word whose values stay, or are new in each round and live for up to three rounds.
pub fn lasso(dice: &mut Gen, problem: &Problem) -> Word {
    let loop_start = if problem.finite { dice.between(3, 10) } else { dice.below(5) };
    let length = loop_start + if problem.finite { 0 } else { dice.between(1, 6) };
    let (families, moving) = (dice.between(1, 4), dice.below(4));
    let position = |i| {
        let label = (!problem.labels.is_empty()).then(|| dice.pick(&problem.labels));
        let names = label.into_iter().chain(problem.props.iter().copied().filter(|_| dice.chance(50)));
        let names = names.fold(Names::default(), Names::with);
        let family = dice.below(families);
        let start = if family < moving { dice.pick(&[0, 0, 1, 2]) } else { 0 };
        let value = Value { family, start, stride: usize::from(family < moving && i >= loop_start) };
        Position { names, value, ..Position::default() }
    };
    Word { positions: (0..length).map(position).collect(), loop_start }
}

/// A problem with named automata, and one of its models.
pub fn planted_runs(dice: &mut Gen, has_order: bool) -> (Problem, Trace) {
    let mut problem = Problem { finite: dice.chance(25), ..labelled(dice, 2, 4) };
    let word = lasso(dice, &problem);
    let draw_states = |_| std::array::from_fn(|number| dice.below(1 + number));
    let states: Vec<States> = word.positions.iter().map(draw_states).collect();
    let model = Trace::of(&word, |i| states[i]);
    let is_true = |problem: &Problem, trace: &Trace| Theory::new(problem).truth(trace) == Kleene::True;
    for number in 1..=Named::MOST {
        if dice.chance(if has_order { 35 } else { 70 }) {
            let is_each = has_order && dice.chance(70);
            problem.named.push(follower(&problem, &model, number, is_each));
            let mut strict = problem.clone();
            let lines = dice.several(1, 2, |dice| dice.several(1, 2, |dice| dice.pick(&states)[number]));
            strict.named.last_mut().expect("it was just added").automaton.acceptance = Acceptance::Lines(lines);
            problem = if is_true(&strict, &model) { strict } else { problem };
        }
    }
    // Statements that a word with one value violates make the problem hard.
    let events = model.events.iter().enumerate().map(|(i, event)| Event { back: i.min(1), ..*event });
    let mut dull = Trace { events: events.collect(), ..model.clone() };
    if let Ending::Repeats(period) = dull.ending {
        dull.events.extend((0..period).map(|i| Event { back: 1, ..*model.at(model.events.len() + i) }));
    }
    let bare = Problem { named: Vec::new(), ..problem.clone() };
    let wanted = dice.between(3, 5);
    while problem.statements.len() < wanted {
        let statement =
            match if has_order { order::statement(dice, &problem) } else { models::statement(dice, &problem) } {
                Statement::Ltl(formula) if dice.chance(20) => Statement::Ltl(!formula),
                statement => statement,
            };
        let alone = bare.with(statement.clone());
        if is_true(&alone, &model) && (!is_true(&alone, &dull) || dice.chance(20)) {
            problem.statements.push(statement);
        }
    }
    assert!(is_true(&problem, &model), "{model} was planted in\n{problem}");
    (problem, model)
}

/// The automaton with just the transitions that the states of the model take.
fn follower(problem: &Problem, model: &Trace, number: usize, is_each: bool) -> Named {
    let start = number + 1;
    let mut transitions = Vec::new();
    for i in 0..model.events.len() * if model.ending == Ending::Finite { 1 } else { 2 } {
        let event = model.at(i);
        let back = if is_each { event.back } else { i.min(1) };
        let source = if back == 0 { start } else { model.at(i - back).states[number] };
        let label = problem.labels.iter().find(|&&label| event.names.contains(label)).expect("each event has a label");
        let step = Transition { source, target: event.states[number], guard: Formula::Name(*label), marks: Vec::new() };
        transitions.extend((!transitions.contains(&step)).then_some(step));
    }
    transitions.sort_by_key(|step| step.source);
    let acceptance = Acceptance::Lines(Vec::new());
    let automaton = Automaton { states: start + 1, initial: vec![start], transitions, acceptance };
    Named { number, is_each, automaton, ignored: None }
}
