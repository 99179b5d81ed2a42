//! Random problems with order within a class.

use quickcheck::Gen;

use super::models::{add_system, define, named, strengthen};
use super::ordered::{crowd_rule, ordered_formula, ordered_statement, pattern, zigzag};
use super::problem::{any_statement, declarations, labelled, locally_different};
use super::{Dice, Logic, Vocabulary};
use crate::tree::Unary::{Finally, Globally, Next, NextDifferent, NextSame, Own, Yesterday};
use crate::tree::{Acceptance, Automaton, Comparison, Formula, Named, Problem, Statement, Transition};

fn alphabet(dice: &mut Gen) -> (Problem, Vocabulary) {
    let problem = Problem { finite: dice.chance(25), ..labelled(dice, 3, 4) };
    let vocabulary = Vocabulary::new(&problem.labels, Logic::Plain);
    (problem, vocabulary)
}

/// A statement with order, of any of the usual forms.
pub fn statement(dice: &mut Gen, problem: &Problem) -> Statement {
    let vocabulary @ Vocabulary { atoms, .. } = &Vocabulary::of(problem, Logic::Beyond);
    match dice.below(10) {
        0..=2 => Statement::EachLtl(pattern(dice, atoms)),
        3 | 4 => Statement::Ltl(Globally.of(dice.pick(atoms).implies(zigzag(dice, atoms, 2)))),
        5 | 6 => Statement::Ltl(crowd_rule(dice, atoms, atoms)),
        7 => Statement::Ltl(pattern(dice, atoms)),
        8 => vocabulary.constraint(dice),
        _ => ordered_statement(dice, vocabulary, 1),
    }
}

pub fn rules(dice: &mut Gen) -> Problem {
    let (problem, vocabulary) = alphabet(dice);
    let mut statements = dice.several(2, 4, |dice| Statement::EachLtl(pattern(dice, &vocabulary.atoms)));
    statements.extend(dice.several(1, 2, |dice| Statement::Ltl(vocabulary.outline(dice))));
    statements.extend(dice.several(0, 1, |dice| Statement::Ltl(pattern(dice, &vocabulary.atoms))));
    statements.extend(dice.chance(20).then(locally_different));
    Problem { statements, ..problem }
}

pub fn nested(dice: &mut Gen) -> Problem {
    let (problem, vocabulary) = alphabet(dice);
    let mut formulas = dice.several(2, 4, |dice| {
        let depth = dice.between(1, 3);
        Globally.of(dice.pick(&vocabulary.atoms).implies(zigzag(dice, &vocabulary.atoms, depth)))
    });
    formulas.extend(dice.several(1, 2, |dice| vocabulary.outline(dice)));
    Problem { statements: formulas.into_iter().map(Statement::Ltl).collect(), ..problem }
}

pub fn steps(dice: &mut Gen) -> Problem {
    let (problem, vocabulary) = alphabet(dice);
    let step = |dice: &mut Gen, target: Formula| match dice.below(6) {
        0 => Own.of(Yesterday.of(target)),
        1 | 2 => Own.of(Next.of(target)),
        _ => dice.pick(&[Next, NextSame, NextSame, NextDifferent]).of(target),
    };
    let [a, b] = [(); 2].map(|()| dice.pick(&vocabulary.atoms));
    let rule = Globally.of(a.clone().implies(NextSame.of(b.clone())));
    let mut formulas = vec![rule, Finally.of(a & !step(dice, b))];
    formulas.extend(dice.several(1, 2, |dice| {
        let target = vocabulary.literal(dice);
        Globally.of(dice.pick(&vocabulary.atoms).implies(step(dice, target)))
    }));
    Problem { statements: formulas.into_iter().map(Statement::Ltl).collect(), ..problem }
}

/// One or two automata for the classes, and mostly one for the word.
fn lives(dice: &mut Gen) -> Problem {
    let mut problem = alphabet(dice).0;
    for number in 1..=dice.pick(&[1, 1, 1, 1, 2]) {
        problem.named.push(named(dice, &problem.labels, number, true));
    }
    if dice.chance(85) {
        add_system(dice, &mut problem);
    }
    problem
}

pub fn cycles(dice: &mut Gen) -> Problem {
    let problem = lives(dice);
    let vocabulary = Vocabulary::of(&problem, Logic::Plain);
    Problem { statements: dice.several(0, 1, |dice| Statement::Ltl(vocabulary.outline(dice))), ..problem }
}

pub fn crowds(dice: &mut Gen) -> Problem {
    let problem = lives(dice);
    let labels = Vocabulary::new(&problem.labels, Logic::Plain).atoms;
    let places: Vec<_> = (0..problem.named[0].automaton.states).map(|state| Formula::Enters(1, state)).collect();
    Problem { statements: dice.several(1, 2, |dice| Statement::Ltl(crowd_rule(dice, &places, &labels))), ..problem }
}

/// An automaton that reads the labels in turn, and then goes back to the state `again`, if there is one.
fn chain(number: usize, is_each: bool, labels: Vec<Formula>, again: Option<usize>, accepting: Vec<usize>) -> Named {
    let last = labels.len() - 1;
    let target = |source| again.filter(|_| source == last).unwrap_or(source + 1);
    let step = |(source, guard)| Transition { source, target: target(source), guard, marks: Vec::new() };
    let transitions = labels.into_iter().enumerate().map(step).collect();
    let (states, acceptance) = (last + 1 + usize::from(again.is_none()), Acceptance::Lines(vec![accepting]));
    Named { number, is_each, automaton: Automaton { states, initial: vec![0], transitions, acceptance }, ignored: None }
}

pub fn backlog(dice: &mut Gen) -> Problem {
    let problem = Problem { finite: dice.chance(15), ..labelled(dice, 2, 3) };
    let labels = Vocabulary::new(&problem.labels, Logic::Plain).atoms;
    let life = [labels.clone(), dice.several(0, 1, |dice| dice.pick(&labels))].concat();
    let again = dice.chance(40).then(|| dice.below(life.len()));
    let end = again.unwrap_or(life.len());
    let places: Vec<_> = (1..life.len()).map(|state| Formula::Enters(1, state)).collect();

    let mut word = dice.several(0, 3, |dice| if dice.chance(80) { labels[0].clone() } else { dice.pick(&labels) });
    let start = word.len();
    word.extend(labels.iter().flat_map(|label| vec![label.clone(); dice.pick(&[1, 1, 1, 2, 2, 3])]));
    let (stop, other) = (dice.between(start, word.len() - 1), dice.between(start, word.len() - 1));
    if dice.chance(40) {
        word.swap(stop, other);
    }
    let named = vec![chain(1, true, life, again, vec![end]), chain(2, false, word, Some(start), vec![start, stop])];
    let statements = dice.several(0, 2, |dice| match dice.below(7) {
        0 => locally_different(),
        1 => Statement::EachLtl(Globally.of(Finally.of(dice.pick(&labels)))),
        2 => Statement::Ltl(Globally.of(Finally.of(Own.of(Formula::First)))),
        3 => Statement::Ltl(Finally.of(Globally.of(!Own.of(Formula::First)))),
        _ => Statement::Ltl(crowd_rule(dice, &places, &labels)),
    });
    Problem { named, statements, ..problem }
}

pub fn combined(dice: &mut Gen) -> Problem {
    let (mut problem, vocabulary) = alphabet(dice);
    if dice.chance(30) {
        problem.named.push(named(dice, &problem.labels, 1, true));
    }
    let mut statements = dice.several(1, 2, |dice| Statement::EachLtl(pattern(dice, &vocabulary.atoms)));
    statements.push(Statement::Ltl(vocabulary.outline(dice)));
    statements.extend(dice.several(1, 3, |dice| {
        let [a, b] = [(); 2].map(|()| dice.pick(&vocabulary.atoms));
        match dice.below(6) {
            0 => Statement::Ltl(Globally.of(a.implies(b.count(dice.pick(&Comparison::ALL), dice.between(1, 3))))),
            1 => Statement::Ltl(crowd_rule(dice, &[a], &[b])),
            _ => any_statement(dice, &problem.labels),
        }
    }));
    Problem { statements, ..problem }
}

pub fn free(dice: &mut Gen) -> Problem {
    let mut problem = Problem { finite: dice.chance(30), ..declarations(dice) };
    if problem.labels.len() > 2 && dice.chance(70) {
        let is_each = dice.chance(70);
        problem.named.push(named(dice, &problem.labels, 1, is_each));
    }
    let mut vocabulary = Vocabulary::of(&problem, dice.pick(&[Logic::Plain, Logic::Beyond, Logic::Beyond]));
    if dice.chance(25) {
        vocabulary.atoms.extend(define(dice, &mut problem, |dice, vocabulary| ordered_formula(dice, vocabulary, 1)));
    }
    strengthen(dice, &mut problem, |dice| ordered_formula(dice, &vocabulary, 1));
    let statements = dice.several(2, 3, |dice| match dice.below(3) {
        0 => ordered_statement(dice, &vocabulary, 1),
        1 => Statement::EachLtl(ordered_formula(dice, &vocabulary, 2)),
        _ => Statement::Ltl(Globally.of(dice.pick(&vocabulary.atoms).implies(ordered_formula(dice, &vocabulary, 2)))),
    });
    Problem { statements, ..problem }
}
