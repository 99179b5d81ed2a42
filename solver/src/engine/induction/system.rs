//! A problem as a transition system. It has at least the models of the problem: it asks for no eventuality to be
//! fulfilled, and takes what is said of data for free inputs.

use datalasso_certificates::format::TableauRule;
use datalasso_certificates::formula::{Formula, Formulas, Operator};
use datalasso_certificates::index::Index;
use datalasso_certificates::problem::{Automaton, Problem};

use super::encoding::Encoding;
use crate::engine::variables::selector;

/// What is to be shown impossible.
pub(super) struct Target {
    /// Formulas `a U b`, one of which holds at the first position of a model. A position with a `b` is *bad*.
    pub untils: Vec<Formula>,
    /// The word goes on for so many positions after a bad one.
    pub delay: usize,
}

pub(super) struct System {
    pub encoding: Encoding,
    pub invariants: Vec<Formula>,
    /// What holds at the first position.
    pub initial: Vec<Formula>,
    /// `Y true`, the latch that is false just at the first position.
    pub has_started: Formula,
    /// Entry j holds j positions after a bad one. The last is to be unreachable.
    pub after_bad: Vec<Formula>,
    /// A latch for each state of the automaton, if it is given.
    pub states: Vec<Formula>,
}

impl System {
    pub fn new(problem: &Problem, target: &Target) -> Self {
        let mut formulas = problem.formulas.clone();
        let (invariants, mut initial): (Vec<_>, Vec<_>) = formulas
            .conjuncts(&problem.requirements())
            .into_iter()
            .partition(|&part| formulas.invariant(part).is_some());
        let has_started = formulas.build(Operator::Yesterday(Formula::TRUE));
        let goals = target.untils.iter().filter_map(|&until| problem.formulas.operator(until).operands().last());
        let mut after_bad = vec![goals.fold(Formula::FALSE, |any, goal| formulas.or(any, goal))];
        for delay in 0..target.delay {
            after_bad.push(formulas.build(Operator::Yesterday(after_bad[delay])));
        }
        let state_count = if problem.automaton.is_given { problem.automaton.states.len() } else { 0 };
        let states: Vec<Formula> = (0..state_count).map(|state| selector(&mut formulas, state)).collect();
        let run = run(&mut formulas, &problem.automaton, &states, has_started);

        let mut encoding = Encoding::new(formulas, &invariants, None);
        encoding.define([&initial[..], &after_bad, &[has_started, run]].concat());
        let is_yesterday = |&latch: &Formula| matches!(encoding.formulas.operator(latch), Operator::Yesterday(_));
        initial.extend(encoding.latches.iter().map(|&[latch, _]| !latch).filter(is_yesterday));
        // These clauses are no facts of the tableau, but this solver keeps no proof.
        let facts = initial.iter().map(|&formula| vec![has_started.into(), formula.into()]).chain([vec![run.into()]]);
        facts.for_each(|clause| _ = encoding.solver.add(clause, TableauRule::Invariant));
        Self { encoding, invariants, initial, has_started, after_bad, states }
    }
}

/// The automaton is in one state, an initial one at first, and takes a transition to one state.
fn run(formulas: &mut Formulas, automaton: &Automaton, states: &[Formula], has_started: Formula) -> Formula {
    if states.is_empty() {
        return Formula::TRUE;
    }
    let (mut any, mut clash, mut step) = (Formula::FALSE, Formula::FALSE, Formula::FALSE);
    for &state in states {
        let both = formulas.and(any, state);
        (any, clash) = (formulas.or(any, state), formulas.or(clash, both));
    }
    for transition in &automaton.transitions {
        let entered = formulas.next(states[transition.target.index()]);
        let taken = [transition.guard, entered]
            .into_iter()
            .fold(states[transition.source.index()], |all, part| formulas.and(all, part));
        step = formulas.or(step, taken);
    }
    let start = automaton.initial.iter().fold(has_started, |any, state| formulas.or(any, states[state.index()]));
    [!clash, !formulas.next(clash), start].into_iter().fold(step, |all, part| formulas.and(all, part))
}
