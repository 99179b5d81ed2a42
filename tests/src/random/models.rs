//! Random problems with several automata, definitions and claims, but without order.

use quickcheck::Gen;

use super::automaton::{automaton, condition, with_profile};
use super::problem::{any_statement, declarations, labelled};
use super::{Dice, Logic, Vocabulary};
use crate::tree::Unary::{Once, Yesterday};
use crate::tree::{Acceptance, Claim, Formula, Let, Named, Problem, Statement, Transition};

/// An automaton that reads some of the labels, and mostly ignores the others.
pub fn named(dice: &mut Gen, labels: &[char], number: usize, is_each: bool) -> Named {
    let read = dice.several(2, 3, |dice| Formula::Name(dice.pick(labels)));
    let states = dice.between(2, 4);
    let mut automaton = automaton(dice, states, |dice| dice.pick(&read));
    if dice.chance(40) {
        let (step, source) = (dice.pick(&automaton.transitions), dice.below(states));
        automaton.transitions.push(Transition { source, ..step });
        automaton.transitions.sort_by_key(|step| step.source);
    }
    if dice.chance(40) {
        let lines = dice.several(0, 2, |dice| dice.several(1, 2, |dice| dice.below(states)));
        automaton.acceptance = Acceptance::Lines(lines);
    }
    let others = labels.iter().map(|&label| Formula::Name(label)).filter(|label| !read.contains(label));
    Named { number, is_each, automaton, ignored: others.reduce(|a, b| a | b).filter(|_| dice.chance(85)) }
}

/// The same automaton in HOA, which has no `ignore`, with any condition.
fn as_hoa(dice: &mut Gen, named: Named) -> Named {
    let mut named = Problem { named: vec![named], ..Problem::default() }.expanded().named.remove(0);
    let transitions = &mut named.automaton.transitions;
    transitions.sort_by_key(|step| (step.source, step.target));
    transitions.dedup_by(|later, earlier| {
        let is_parallel = (later.source, later.target) == (earlier.source, earlier.target);
        if is_parallel {
            earlier.guard = earlier.guard.clone() | later.guard.clone();
        }
        is_parallel
    });
    named.automaton.acceptance = Acceptance::Hoa(condition(dice, 1));
    named
}

/// Adds an automaton for the whole word, sometimes in HOA.
pub fn add_system(dice: &mut Gen, problem: &mut Problem) {
    let system = named(dice, &problem.labels, problem.named.len() + 1, false);
    problem.named.push(if !problem.finite && dice.chance(15) { as_hoa(dice, system) } else { system });
}

/// A statement without order, which may speak of states.
pub fn statement(dice: &mut Gen, problem: &Problem) -> Statement {
    let vocabulary = Vocabulary::of(problem, Logic::Beyond);
    match dice.below(8) {
        0..=2 => vocabulary.constraint(dice),
        3 | 4 => Statement::Ltl(vocabulary.outline(dice)),
        5 | 6 => Statement::Ltl(vocabulary.rule(dice)),
        _ => any_statement(dice, &problem.names()),
    }
}

fn systems(dice: &mut Gen, most: usize) -> Problem {
    let mut problem = Problem { finite: dice.chance(25), ..labelled(dice, 3, 5) };
    (0..dice.between(2, most)).for_each(|_| add_system(dice, &mut problem));
    problem
}

pub fn automata(dice: &mut Gen) -> Problem {
    let mut problem = systems(dice, Named::MOST);
    // The last one may go without a name, so that `@state` alone refers to it.
    if dice.chance(25) && matches!(problem.named[1].automaton.acceptance, Acceptance::Lines(_)) {
        problem.named.truncate(2);
        let unnamed = problem.expanded().named.remove(1).automaton;
        let state = Formula::State(dice.pick(&unnamed.transitions).target);
        problem.statements.push(Statement::Include(state, Formula::Name('a')));
        (problem.automaton, _) = (Some(unnamed), problem.named.pop());
    }
    let statements = dice.several(0, 2, |dice| statement(dice, &problem));
    statements.into_iter().fold(problem, |problem, statement| problem.with(statement))
}

/// Adds what `demand` draws to some guards of the `.dw` automata.
pub fn strengthen(dice: &mut Gen, problem: &mut Problem, mut demand: impl FnMut(&mut Gen) -> Formula) {
    for named in problem.named.iter_mut().filter(|named| matches!(named.automaton.acceptance, Acceptance::Lines(_))) {
        for guard in named.automaton.transitions.iter_mut().map(|step| &mut step.guard).chain(&mut named.ignored) {
            *guard = match dice.below(12) {
                0..=2 => guard.clone() & demand(dice),
                3 => demand(dice),
                _ => guard.clone(),
            };
        }
    }
}

pub fn guards(dice: &mut Gen) -> Problem {
    let mut problem = systems(dice, 2);
    let vocabulary = Vocabulary::of(&problem, Logic::Beyond);
    strengthen(dice, &mut problem, |dice| match dice.below(6) {
        0 | 1 => dice.pick(&[Yesterday, Yesterday, Once]).of(vocabulary.literal(dice)),
        2 => with_profile(dice, Formula::Constant(true)),
        _ => vocabulary.formula(dice, 1),
    });
    Problem { statements: dice.several(0, 1, |dice| statement(dice, &problem)), ..problem }
}

/// Adds definitions whose bodies `body` draws, and returns uses of them. All have their parameters from the same two
/// names, and later ones use earlier ones, so an expansion that confuses two parameters goes wrong.
pub fn define(dice: &mut Gen, problem: &mut Problem, body: fn(&mut Gen, &Vocabulary) -> Formula) -> Vec<Formula> {
    let uses = |dice: &mut Gen, lets: &[Let], vocabulary: &Vocabulary| -> Vec<Formula> {
        let mut argument = |_| if dice.chance(50) { vocabulary.literal(dice) } else { vocabulary.formula(dice, 1) };
        let numbered = lets.iter().enumerate();
        numbered.map(|(number, it)| Formula::Use(number, it.parameters.iter().map(&mut argument).collect())).collect()
    };
    for _ in 0..dice.between(1, 3) {
        let parameters = dice.pick(&[&[][..], &['u'], &['u', 'v'], &['v', 'u']]).to_vec();
        let mut vocabulary = Vocabulary::new(&[&problem.names()[..2], &parameters, &parameters].concat(), Logic::Full);
        let earlier = uses(dice, &problem.lets, &vocabulary);
        vocabulary.atoms.extend(earlier);
        problem.lets.push(Let { body: body(dice, &vocabulary), parameters });
    }
    let vocabulary = Vocabulary::of(problem, Logic::Plain);
    [(); 2].into_iter().flat_map(|()| uses(dice, &problem.lets, &vocabulary)).collect()
}

pub fn lets(dice: &mut Gen) -> Problem {
    let declared = if dice.chance(50) { labelled(dice, 3, 4) } else { declarations(dice) };
    let mut problem = Problem { finite: dice.chance(25), ..declared };
    if problem.labels.len() > 2 {
        add_system(dice, &mut problem);
    }
    let uses = define(dice, &mut problem, |dice, vocabulary| vocabulary.formula(dice, 1));
    strengthen(dice, &mut problem, |dice| dice.pick(&uses));
    let vocabulary = Vocabulary { atoms: uses, logic: Logic::Plain };
    let statements = dice.several(1, 3, |dice| match dice.below(4) {
        0 => vocabulary.constraint(dice),
        1 => Statement::Ltl(vocabulary.outline(dice)),
        _ => Statement::Ltl(vocabulary.formula(dice, 1)),
    });
    Problem { statements, ..problem }
}

/// Turns some statements into claims, so that models are more common, and adds some that `draw` gives.
pub fn with_claims(dice: &mut Gen, mut problem: Problem, draw: fn(&mut Gen, &Problem) -> Statement) -> Problem {
    let mut claimed = dice.several(1, 2, |dice| draw(dice, &problem));
    if problem.statements.len() > 1 {
        claimed.extend(problem.statements.pop());
    }
    if dice.chance(20) {
        return Problem { claim: claimed.pop(), ..problem };
    }
    let claims = claimed.into_iter().map(|statement| Claim { is_possible: dice.chance(35), statement }).collect();
    Problem { claims, ..problem }
}
