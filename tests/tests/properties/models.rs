//! Several automata, definitions and claims: the solver against the oracles, and what must not change a verdict.

use datalasso_tests::random::{Dice, Kind};
use datalasso_tests::tree::{Acceptance, Automaton, Formula, Named, Problem, Statement};

use crate::answers::{agree_on, agreed};
use crate::cases;

#[test]
fn several_automata() {
    agree_on(30, |dice| Kind::Automata.draw(dice));
}

#[test]
fn guards_that_are_formulas() {
    agree_on(30, |dice| Kind::Guards.draw(dice));
}

#[test]
fn claims_in_the_file() {
    agree_on(20, |dice| Kind::Claims.draw(dice));
}

#[test]
fn planted_runs_are_found() {
    for mut dice in cases(30) {
        let (problem, model) = Kind::PlantedRuns.draw_with_model(&mut dice);
        assert!(agreed(&problem, model.as_ref()).has_model, "{problem}");
    }
}

#[test]
fn let_and_ignore_equal_their_expansions() {
    for mut dice in cases(25) {
        let problem = Kind::Lets.draw(&mut dice);
        assert_eq!(agreed(&problem, None).has_model, agreed(&problem.expanded(), None).has_model, "{problem}");
    }
}

/// The first is solved with one automaton, and the second with two.
#[test]
fn a_universal_automaton_beside_another_changes_nothing() {
    let acceptance = Acceptance::Lines(vec![vec![0]]);
    let automaton = Automaton { states: 1, initial: vec![0], transitions: Vec::new(), acceptance };
    let universal = Named { number: 1, is_each: false, automaton, ignored: Some(Formula::Constant(true)) };
    for mut dice in cases(25) {
        let alone = dice.pick(&[Kind::Constraints, Kind::States, Kind::Profile, Kind::Counting]).draw(&mut dice);
        let beside = Problem { named: vec![universal.clone()], ..alone.clone() };
        let beside = beside.with(Statement::Include(Formula::Constant(true), Formula::Enters(1, 0)));
        assert_eq!(agreed(&alone, None).has_model, agreed(&beside, None).has_model, "{beside}");
    }
}
