//! Random problems in the paper's logics.

use quickcheck::Gen;

use super::automaton::{automaton, boolean, condition, stretch, with_profile};
use super::{Dice, Logic, Vocabulary, sentence};
use crate::tree::Unary::{Globally, Next, Somewhere, Yesterday};
use crate::tree::{Acceptance, Comparison, Connective, Formula, Problem, Statement};

const LABELS: [char; 5] = ['a', 'b', 'c', 'd', 'e'];

pub(super) fn with_claim(dice: &mut Gen, problem: Problem) -> Problem {
    Problem { claim: Some(any_statement(dice, &problem.names())), ..problem }
}

pub(super) fn labelled(dice: &mut Gen, least: usize, most: usize) -> Problem {
    Problem { labels: LABELS[..dice.between(least, most)].to_vec(), ..Problem::default() }
}

/// Declares labels, or propositions, or both.
pub fn declarations(dice: &mut Gen) -> Problem {
    match dice.below(10) {
        0..=5 => labelled(dice, 2, 3),
        6..=8 => Problem { props: vec!['p', 'q'], ..Problem::default() },
        _ => Problem { props: vec!['p'], ..labelled(dice, 2, 2) },
    }
}

/// A statement of any form, without sets.
pub fn any_statement(dice: &mut Gen, names: &[char]) -> Statement {
    let vocabulary = Vocabulary::new(names, Logic::Beyond);
    match dice.below(8) {
        0..=2 => vocabulary.constraint(dice),
        3 => vocabulary.statement(dice, 1),
        4 | 5 => Statement::Ltl(vocabulary.rule(dice)),
        _ => Statement::Fo(Vec::new(), sentence(dice, names)),
    }
}

pub(super) fn locally_different() -> Statement {
    Statement::Ltl(Globally.of(!Formula::SameNext))
}

pub(super) fn constrained(dice: &mut Gen, guard: fn(&mut Gen, Formula) -> Formula) -> Problem {
    let most = dice.pick(&[3, 3, 5]);
    let problem = labelled(dice, 2, most);
    let vocabulary = Vocabulary::new(&problem.labels, Logic::Plain);
    let states = dice.between(2, 7);
    let automaton = automaton(dice, states, |dice| {
        let label = dice.pick(&vocabulary.atoms);
        guard(dice, label)
    });
    let statements = dice.several(2, problem.labels.len() + 2, |dice| vocabulary.constraint(dice));
    Problem { automaton: Some(automaton), statements, ..problem }
}

pub(super) fn on_states(dice: &mut Gen) -> Problem {
    let states = dice.between(2, 5);
    let automaton = automaton(dice, states, |dice| Formula::Name(dice.pick(&LABELS[..2])));
    let entered = automaton.transitions.iter().map(|transition| Formula::State(transition.target));
    let vocabulary = Vocabulary { atoms: entered.collect(), logic: Logic::Plain };
    let statements = dice.several(2, 4, |dice| vocabulary.constraint(dice));
    Problem { automaton: Some(automaton), statements, ..labelled(dice, 2, 2) }
}

pub(super) fn counting(dice: &mut Gen) -> Problem {
    let problem = labelled(dice, 3, 4);
    let mut vocabulary = Vocabulary::new(&problem.labels, Logic::Plain);
    let end = vocabulary.atoms.pop().expect("there are labels");
    let (a, b) = (Formula::Name('a'), Formula::Name('b'));
    let pairing = [
        Statement::Key(a.clone()),
        Statement::Key(b.clone()),
        Statement::Include(a.clone(), b.clone()),
        Statement::Include(b, a),
    ];
    let mut statements: Vec<_> = pairing.into_iter().filter(|_| dice.chance(80)).collect();
    if dice.chance(40) {
        let size = dice.pick(&vocabulary.atoms).count(Comparison::Exactly, dice.between(2, 3));
        statements.push(Statement::Ltl(Globally.of(dice.pick(&vocabulary.atoms).implies(size))));
    }
    statements.extend(dice.several(0, 1, |dice| vocabulary.constraint(dice)));
    Problem { automaton: Some(stretch(dice, &vocabulary.atoms, end)), statements, ..problem }
}

pub(super) fn few_values(dice: &mut Gen) -> Problem {
    let mut problem = constrained(dice, |_, label| label).with(locally_different());
    problem.statements.drain(..dice.between(1, 2));
    problem.statements.retain(|statement| !matches!(statement, Statement::Key(_)) || dice.chance(30));
    // Each value is that of one of the first two or three positions.
    let early = (0..dice.between(1, 2)).fold(Formula::First, |early, _| Formula::First | Yesterday.of(early));
    let scope = if dice.chance(70) { Formula::Constant(true) } else { Next.of(Formula::Name('a')) };
    problem.with(Statement::Ltl(Globally.of(scope.implies(Somewhere.of(early)))))
}

pub(super) fn hoa(dice: &mut Gen) -> Problem {
    let problem = declarations(dice);
    let vocabulary = Vocabulary::new(&problem.names(), Logic::Plain);
    let (states, has_profile) = (dice.between(1, 4), dice.chance(30));
    let mut automaton = automaton(dice, states, |dice| {
        let guard = boolean(dice, &vocabulary.atoms);
        if has_profile { with_profile(dice, guard) } else { guard }
    });
    automaton.acceptance = Acceptance::Hoa(condition(dice, 2));
    let statements = dice.several(0, 4, |dice| vocabulary.constraint(dice));
    Problem { automaton: Some(automaton), statements, ..problem }
}

pub(super) fn temporal(dice: &mut Gen, logic: Logic) -> Problem {
    let problem = declarations(dice);
    let vocabulary = Vocabulary::new(&problem.names(), logic);
    let mut formulas = dice.several(1, 2, |dice| vocabulary.outline(dice));
    formulas.extend(dice.several(2, 4, |dice| vocabulary.rule(dice)));
    Problem { statements: formulas.into_iter().map(Statement::Ltl).collect(), ..problem }
}

pub(super) fn first_order(dice: &mut Gen) -> Problem {
    let problem = declarations(dice);
    let statements = dice.several(3, 5, |dice| Statement::Fo(Vec::new(), sentence(dice, &problem.names())));
    Problem { statements, ..problem }
}

pub(super) fn with_sets(dice: &mut Gen) -> Problem {
    let problem = labelled(dice, 1, 2);
    let sets = ['X', 'Y'][..dice.between(1, 2)].to_vec();
    let names = [&problem.labels[..], &sets].concat();
    let parts = dice.several(2, 4, |dice| sentence(dice, &names)).into_iter();
    let body = parts.reduce(|a, b| a.connect(Connective::And, b)).expect("there are parts");
    let outline = Vocabulary::new(&problem.labels, Logic::Plain).outline(dice);
    problem.with(Statement::Fo(sets, body)).with(Statement::Ltl(outline))
}

pub(super) fn mixed(dice: &mut Gen) -> Problem {
    let problem = declarations(dice);
    let mut vocabulary = Vocabulary::new(&problem.names(), Logic::Full);
    let states = dice.between(1, 4);
    let automaton = automaton(dice, states, |dice| boolean(dice, &vocabulary.atoms));
    vocabulary.atoms.push(Formula::State(dice.below(states)));
    let mut statements = dice.several(1, 3, |dice| any_statement(dice, &problem.names()));
    statements.push(vocabulary.statement(dice, 1));
    Problem { automaton: Some(automaton), statements, ..problem }
}
