//! Problems that differ from a given one in one place.

use quickcheck::Gen;

use super::Dice;
use crate::tree::{Acceptance, Binary, Comparison, Formula, Problem, Statement, Unary};

/// Operators that are easily taken for each other.
const ALIKE: [&[Unary]; 6] = [
    &[Unary::Next, Unary::WeakNext, Unary::Finally, Unary::NextSame],
    &[Unary::Yesterday, Unary::WeakYesterday, Unary::Once],
    &[Unary::Globally, Unary::Finally, Unary::Next],
    &[Unary::Historically, Unary::Once, Unary::WeakYesterday],
    &[Unary::Somewhere, Unary::Another, Unary::Every, Unary::Elsewhere],
    &[Unary::Own, Unary::Whole],
];

/// It may equal the problem, or be refused.
pub fn neighbour(dice: &mut Gen, problem: &Problem) -> Problem {
    let mut twin = problem.clone();
    let is_hoa = |acceptance: &Acceptance| matches!(acceptance, Acceptance::Hoa(_));
    match dice.below(10) {
        0 if !problem.named.iter().any(|named| is_hoa(&named.automaton.acceptance)) => twin.finite = !problem.finite,
        1 | 2 if !problem.named.is_empty() => {
            let named = &mut twin.named[dice.below(problem.named.len())];
            let (states, steps) = (named.automaton.states, named.automaton.transitions.len());
            match dice.below(4) {
                _ if is_hoa(&named.automaton.acceptance) => {}
                0 => named.is_each = !named.is_each,
                1 | 2 if steps > 0 => named.automaton.transitions[dice.below(steps)].target = dice.below(states),
                _ => named.automaton.acceptance = Acceptance::Lines(vec![vec![dice.below(states), dice.below(states)]]),
            }
        }
        3 if !problem.statements.is_empty() => {
            let statement = &mut twin.statements[dice.below(problem.statements.len())];
            *statement = match statement.clone() {
                Statement::Ltl(formula) => Statement::EachLtl(formula),
                Statement::EachLtl(formula) => Statement::Ltl(formula),
                other => other,
            };
        }
        4..=6 => {
            let smaller = problem.smaller();
            twin = if smaller.is_empty() { twin } else { dice.pick(&smaller) };
        }
        _ => {
            let mut size = 0;
            problem.map(|formula| change_at(dice, formula, &mut size, usize::MAX));
            let (mut seen, chosen) = (0, dice.below(size.max(1)));
            twin = problem.map(|formula| change_at(dice, formula, &mut seen, chosen));
        }
    }
    twin
}

/// Counts the operators in `seen`, and changes the one with the chosen number.
fn change_at(dice: &mut Gen, formula: &Formula, seen: &mut usize, chosen: usize) -> Formula {
    let formula = formula.map(|operand| change_at(dice, operand, seen, chosen));
    if formula.operands().is_empty() || matches!(formula, Formula::Connect(..) | Formula::Unary(Unary::Not, _)) {
        return formula;
    }
    *seen += 1;
    if *seen - 1 != chosen {
        return formula;
    }
    let mut nearby = |comparison, bound: usize| match dice.below(3) {
        0 => (dice.pick(&Comparison::ALL), bound),
        1 => (comparison, bound + 1),
        _ => (comparison, bound.saturating_sub(1)),
    };
    match formula {
        Formula::Count(a, comparison, bound) => {
            let (comparison, bound) = nearby(comparison, bound);
            a.count(comparison, bound)
        }
        Formula::Active(a, comparison, bound) => {
            let (comparison, bound) = nearby(comparison, bound);
            a.active(comparison, bound)
        }
        Formula::Unary(operator, a) => {
            let alike = ALIKE.iter().find(|alike| alike.contains(&operator)).unwrap_or(&ALIKE[0]);
            dice.pick(alike).of(*a)
        }
        Formula::Binary(_, a, b) => {
            dice.pick(&[Binary::Until, Binary::WeakUntil, Binary::Release, Binary::Since]).of(*a, *b)
        }
        other => other,
    }
}
