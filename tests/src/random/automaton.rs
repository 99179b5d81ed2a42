//! Random automata. Each is built on a lasso, so that it is mostly the data that decides the verdict.

use quickcheck::Gen;

use super::Dice;
use crate::tree::{Acceptance, Automaton, Condition, Formula, Transition};

/// A path through all states, a transition back, and a few more anywhere.
pub fn automaton(dice: &mut Gen, states: usize, mut guard: impl FnMut(&mut Gen) -> Formula) -> Automaton {
    let last = states - 1;
    let mut pairs: Vec<_> = (0..last).map(|state| (state, state + 1)).collect();
    pairs.push((last, dice.below(states)));
    pairs.extend(dice.several(0, 3, |dice| (dice.below(states), dice.below(states))));
    pairs.sort_unstable();
    let step = |(source, target)| Transition { source, target, guard: guard(dice), marks: marks(dice) };
    let transitions = pairs.into_iter().map(step).collect();
    let lines = match dice.below(10) {
        0 => vec![],
        1 => vec![vec![last], vec![dice.below(states), dice.below(states)]],
        _ => vec![vec![last]],
    };
    let initial = if dice.chance(10) && last > 0 { vec![0, dice.between(1, last)] } else { vec![0] };
    Automaton { states, initial, transitions, acceptance: Acceptance::Lines(lines) }
}

/// A few cycles one after the other, then `end` for ever. The other labels occur finitely often, in numbers that
/// are tied to each other by the lengths of the cycles.
pub fn stretch(dice: &mut Gen, labels: &[Formula], end: Formula) -> Automaton {
    let mut transitions = Vec::new();
    let mut step = |source, target, guard| transitions.push(Transition { source, target, guard, marks: Vec::new() });
    let mut hub = 0;
    for _ in 0..dice.between(1, 3) {
        let length = dice.below(4);
        for offset in 0..length {
            step(hub + offset, hub + (offset + 1) % length, dice.pick(labels));
        }
        step(hub, hub + length.max(1), dice.pick(labels));
        hub += length.max(1);
    }
    step(hub, hub, end);
    transitions.sort_by_key(|transition| transition.source);
    Automaton { states: hub + 1, initial: vec![0], transitions, acceptance: Acceptance::Lines(vec![vec![hub]]) }
}

fn marks(dice: &mut Gen) -> Vec<usize> {
    (0..Condition::MARKS).filter(|_| dice.chance(35)).collect()
}

pub fn condition(dice: &mut Gen, depth: usize) -> Condition {
    if depth > 0 && dice.chance(65) {
        let [a, b] = [(); 2].map(|()| Box::new(condition(dice, depth - 1)));
        return if dice.chance(55) { Condition::And(a, b) } else { Condition::Or(a, b) };
    }
    let (mark, is_marked) = (dice.below(Condition::MARKS), dice.chance(85));
    match dice.below(15) {
        0 => Condition::Constant(dice.chance(70)),
        1..=8 => Condition::Inf(mark, is_marked),
        _ => Condition::Fin(mark, is_marked),
    }
}

/// A Boolean formula that HOA can write.
pub fn boolean(dice: &mut Gen, atoms: &[Formula]) -> Formula {
    let [a, b] = [(); 2].map(|()| dice.pick(atoms));
    dice.pick(&[a.clone(), a.clone(), !a.clone(), a.clone() & !b.clone(), a | b, Formula::Constant(true)])
}

/// Mostly adds a demand on the profile to a guard.
pub fn with_profile(dice: &mut Gen, guard: Formula) -> Formula {
    match dice.below(20) {
        0..=4 => guard,
        5..=11 => guard & !Formula::SameNext,
        12..=15 => guard & Formula::SameNext,
        16 | 17 => guard & !Formula::SamePrev,
        18 => guard & (Formula::First | Formula::SamePrev),
        _ => guard & !Formula::First,
    }
}
