//! Random sentences with two variables.

use quickcheck::Gen;

use super::Dice;
use crate::tree::Connective::{And, Iff, Implies, Or};
use crate::tree::Quantifier::{Exists, Forall};
use crate::tree::Relation::{Equal, OtherValue, SameValue, Successor, Unequal};
use crate::tree::{Sentence, Variable};

/// Mostly a sentence as people write them, such as "each a has another b in its class".
pub fn sentence(dice: &mut Gen, names: &[char]) -> Sentence {
    let x = Variable::X;
    match dice.below(10) {
        0 | 1 => any_sentence(dice, names, 4),
        2 => Exists.of(x, literal(dice, names, x)),
        3 | 4 => Exists.of(x, literal(dice, names, x).connect(And, partner(dice, names, x, 1))),
        _ => Forall.of(x, literal(dice, names, x).connect(Implies, partner(dice, names, x, 1))),
    }
}

/// Any sentence with up to `depth` levels: variables are reused, and relations may have one variable twice.
pub fn any_sentence(dice: &mut Gen, names: &[char], depth: usize) -> Sentence {
    part(dice, names, &[], depth)
}

fn part(dice: &mut Gen, names: &[char], bound: &[Variable], depth: usize) -> Sentence {
    let Some(&x) = bound.last() else {
        if depth > 2 && dice.chance(15) {
            return part(dice, names, &[], depth - 1)
                .connect(dice.pick(&[And, Or, Iff]), part(dice, names, &[], depth - 1));
        }
        return quantified(dice, names, bound, depth);
    };
    let has_both = bound.contains(&x.other());
    let whole = match dice.below(10) {
        0 if dice.chance(15) => Sentence::Constant(dice.chance(50)),
        0..=5 if depth == 0 && has_both => relation(dice, x, x.other()),
        6 if depth == 0 && dice.chance(20) => relation(dice, x, x),
        _ if depth == 0 => {
            let variable = dice.pick(bound);
            literal(dice, names, variable)
        }
        choice if choice < if has_both { 3 } else { 7 } => quantified(dice, names, bound, depth),
        _ => {
            let shallower = dice.below(depth);
            let (a, b) = (part(dice, names, bound, shallower), part(dice, names, bound, depth - 1));
            let (a, b) = if dice.chance(70) { (a, b) } else { (b, a) };
            a.connect(dice.pick(&[And, And, And, Or, Or, Implies, Implies, Iff]), b)
        }
    };
    if dice.chance(20) { !whole } else { whole }
}

fn quantified(dice: &mut Gen, names: &[char], bound: &[Variable], depth: usize) -> Sentence {
    let variable = match bound.last() {
        Some(last) if dice.chance(90) => last.other(),
        _ => dice.pick(&[Variable::X, Variable::Y]),
    };
    let body = part(dice, names, &[bound, &[variable]].concat(), depth.saturating_sub(1));
    dice.pick(&[Exists, Forall]).of(variable, body)
}

fn literal(dice: &mut Gen, names: &[char], x: Variable) -> Sentence {
    let atom = Sentence::Holds(dice.pick(names), x);
    if dice.chance(30) { !atom } else { atom }
}

fn relation(dice: &mut Gen, x: Variable, y: Variable) -> Sentence {
    let (x, y) = if dice.chance(50) { (x, y) } else { (y, x) };
    Sentence::Related(dice.pick(&[SameValue, SameValue, OtherValue, Equal, Unequal, Successor, Successor]), x, y)
}

/// That `x` has, or has not, a position of some kind in some relation to it.
fn partner(dice: &mut Gen, names: &[char], x: Variable, nesting: usize) -> Sentence {
    let y = x.other();
    let related = |relation| Sentence::Related(relation, x, y);
    let place = match dice.below(12) {
        0 | 1 => related(SameValue),
        2..=4 => related(SameValue).connect(And, related(Unequal)),
        5 => related(SameValue).connect(And, !related(Successor)).connect(And, related(Unequal)),
        6 => related(OtherValue),
        7 => related(Unequal),
        8 => related(Successor),
        9 => Sentence::Related(Successor, y, x),
        10 => related(Successor).connect(And, related(dice.pick(&[SameValue, OtherValue]))),
        _ => related(OtherValue).connect(And, !related(Successor)),
    };
    let kind =
        if nesting > 0 && dice.chance(20) { partner(dice, names, y, nesting - 1) } else { literal(dice, names, y) };
    let found = Exists.of(y, place.connect(And, kind));
    if dice.chance(40) { !found } else { found }
}
