//! Random formulas and statements with order.

use quickcheck::Gen;

use super::{Dice, Logic, Vocabulary};
use crate::tree::Binary::{Since, Until, WeakUntil};
use crate::tree::Unary::{Finally, Globally, Historically, Next, Once, Own, WeakNext, Whole, Yesterday};
use crate::tree::{Comparison, Formula, Statement};

/// Any formula of the vocabulary, with `own`, `whole` and `active` strewn over it.
pub fn ordered_formula(dice: &mut Gen, vocabulary: &Vocabulary, depth: usize) -> Formula {
    let formula = vocabulary.formula(dice, depth);
    strew(dice, &formula)
}

fn strew(dice: &mut Gen, formula: &Formula) -> Formula {
    let strewn = formula.map(|operand| strew(dice, operand));
    let is_atom = formula.operands().is_empty() && *formula != Formula::First;
    match dice.below(20) {
        0 | 1 => crowd(dice, strewn),
        _ if is_atom => strewn,
        2..=9 => Own.of(strewn),
        10..=12 => Whole.of(strewn),
        _ => strewn,
    }
}

/// A statement of any temporal form, on such formulas.
pub fn ordered_statement(dice: &mut Gen, vocabulary: &Vocabulary, depth: usize) -> Statement {
    match vocabulary.statement(dice, depth).map(|formula| strew(dice, formula)) {
        Statement::Ltl(formula) if dice.chance(40) => Statement::EachLtl(formula),
        statement => statement,
    }
}

/// Compares the number of values that are at `place` with a small one.
pub fn crowd(dice: &mut Gen, place: Formula) -> Formula {
    place.active(dice.pick(&Comparison::ALL), dice.pick(&[0, 1, 1, 1, 2, 2, 2, 3]))
}

/// A bound on `active`, as a rule or as a goal. A few bounds are too high to be counted one by one.
pub fn crowd_rule(dice: &mut Gen, places: &[Formula], triggers: &[Formula]) -> Formula {
    let (place, other, bound) = (dice.pick(places), dice.pick(places), dice.pick(&[1, 1, 2, 2, 3, 3, 4, 9]));
    match dice.below(12) {
        0..=2 => Globally.of(place.active(Comparison::AtMost, bound)),
        3..=5 => Finally.of(place.active(Comparison::AtLeast, bound + 1)),
        6 => Finally.of(place.active(Comparison::AtLeast, bound) & crowd(dice, other)),
        7 => Globally.of(Finally.of(crowd(dice, place))),
        8 => Finally.of(Globally.of(crowd(dice, place))),
        9 => Finally.of(Globally.of((place | other).active(Comparison::Exactly, bound))),
        _ => Globally.of(dice.pick(triggers).implies(crowd(dice, place))),
    }
}

/// What people demand of the events of one id.
pub fn pattern(dice: &mut Gen, atoms: &[Formula]) -> Formula {
    let [a, b, c] = [(); 3].map(|()| dice.pick(atoms));
    let demand = match dice.below(18) {
        0 => return a | b,
        1 => return WeakUntil.of(!a, b),
        2 => return Finally.of(a),
        3 => return if dice.chance(50) { Globally.of(Finally.of(a)) } else { Finally.of(Globally.of(!a)) },
        4 | 5 => Next.of(b),
        6 | 7 => Finally.of(b),
        8 => WeakNext.of(Globally.of(!a.clone())),
        9 => WeakNext.of(Globally.of(!b)),
        10 | 11 => Once.of(b),
        12 => Yesterday.of(b),
        13 => Next.of(Until.of(!a.clone(), b)),
        14 => Yesterday.of(Since.of(!a.clone(), b)),
        15 => WeakNext.of(WeakUntil.of(!b, c)),
        16 => Formula::First,
        _ => Historically.of(!b),
    };
    Globally.of(a.implies(demand))
}

/// Steps through the class and through the word by turns.
pub fn zigzag(dice: &mut Gen, atoms: &[Formula], depth: usize) -> Formula {
    let vocabulary = Vocabulary { atoms: atoms.to_vec(), logic: Logic::Plain };
    (0..depth).rev().fold(vocabulary.literal(dice), |inner, level| {
        let stepped = match dice.below(10) {
            0 | 1 => dice.pick(&[Until, Since, WeakUntil]).of(vocabulary.literal(dice), inner),
            _ => dice.pick(&[Next, Next, Yesterday, Yesterday, Finally, Once, Globally, WeakNext]).of(inner),
        };
        let scoped = if level % 2 == 0 || dice.chance(25) { Own.of(stepped) } else { Whole.of(stepped) };
        if dice.chance(15) { !scoped } else { scoped }
    })
}
