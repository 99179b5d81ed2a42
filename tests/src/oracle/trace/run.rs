//! Whether the states of a trace are an accepting run: on the whole word, or on each class.

use super::kleene::Kleene;
use super::temporal::evaluate;
use super::window::{Next, Scope, Window};
use crate::tree::{Acceptance, Named};

pub fn scope(named: &Named) -> Scope {
    if named.is_each { Scope::Own } else { Scope::Whole }
}

/// The automaton has no `ignore`.
pub fn accepts(named: &Named, window: &Window) -> Kleene {
    let (automaton, scope) = (&named.automaton, scope(named));
    let state = |i| window.at(i).states[named.number];
    let mut guards = vec![None; automaton.transitions.len()];
    let steps = (0..window.length).map(|i| {
        let previous = window.previous(scope, i).map(state);
        let fitting = automaton.transitions.iter().zip(&mut guards).filter(|(step, _)| {
            step.target == state(i) && previous.map_or(automaton.initial.contains(&step.source), |q| q == step.source)
        });
        Kleene::any(fitting.map(|(step, guard)| guard.get_or_insert_with(|| evaluate(&step.guard, scope, window))[i]))
    });
    let ends_well = |i| match (window.next(scope, i), &automaton.acceptance) {
        (Next::Nothing, Acceptance::Lines(lines)) => lines.iter().all(|line| line.contains(&state(i))),
        (Next::Nothing, Acceptance::Hoa(_)) => panic!("marks on transitions do not go with finite words"),
        (Next::At(_) | Next::Unknown, _) => true,
    };
    let recurs_well = |cycle: Vec<usize>| match &automaton.acceptance {
        Acceptance::Lines(lines) => lines.iter().all(|line| cycle.iter().any(|&i| line.contains(&state(i)))),
        Acceptance::Hoa(condition) => {
            let is_taken = |source, target| cycle.iter().any(|&i| (state(i - 1), state(i)) == (source, target));
            let taken: Vec<_> = automaton.transitions.iter().filter(|t| is_taken(t.source, t.target)).collect();
            condition.is_met(&taken)
        }
    };
    let mut cycles = (window.length - window.period..window.length).filter_map(|i| cycle(i, scope, window));
    if (0..window.length).all(ends_well) && cycles.all(recurs_well) {
        Kleene::all(steps) & !window.unseen()
    } else {
        Kleene::False
    }
}

/// The positions of the last round that an endless run passes again and again, if `start` is the first of them.
fn cycle(start: usize, scope: Scope, window: &Window) -> Option<Vec<usize>> {
    let mut cycle = vec![start];
    loop {
        match window.next(scope, cycle[cycle.len() - 1]) {
            Next::At(i) if i == start => return Some(cycle),
            Next::At(i) if i > start => cycle.push(i),
            Next::At(_) | Next::Nothing | Next::Unknown => return None,
        }
    }
}
