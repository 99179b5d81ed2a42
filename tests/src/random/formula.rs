//! Random temporal formulas and constraints.

use quickcheck::Gen;

use super::Dice;
use crate::tree::Unary::{self, Finally, Globally, Next};
use crate::tree::{Binary, Comparison, Connective, Formula, Problem, Statement};

/// Each logic has the operators of those before it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Logic {
    /// LTL without data.
    Plain,
    /// `some` and `every`.
    Weak,
    /// `another`.
    Strong,
    /// `X=` and `X!=`.
    Full,
    /// Past, `count`, `elsewhere`, `wX` and the profile.
    Beyond,
}

/// What formulas are made of.
pub struct Vocabulary {
    pub atoms: Vec<Formula>,
    pub logic: Logic,
}

impl Vocabulary {
    pub fn new(names: &[char], logic: Logic) -> Self {
        Self { atoms: names.iter().map(|&name| Formula::Name(name)).collect(), logic }
    }

    /// The names of a problem, and the states that its named automata can enter.
    pub fn of(problem: &Problem, logic: Logic) -> Self {
        let mut vocabulary = Self::new(&problem.names(), logic);
        for named in &problem.named {
            let is_entered = |state: &usize| named.automaton.transitions.iter().any(|step| step.target == *state);
            let entered = (0..named.automaton.states).filter(is_entered);
            vocabulary.atoms.extend(entered.map(|state| Formula::Enters(named.number, state)));
        }
        vocabulary
    }

    pub(super) fn literal(&self, dice: &mut Gen) -> Formula {
        let atom = match dice.below(20) {
            0 => Formula::Constant(dice.chance(70)),
            1..=3 if self.logic == Logic::Beyond => dice.pick(&[Formula::First, Formula::SamePrev, Formula::SameNext]),
            _ => dice.pick(&self.atoms),
        };
        if dice.chance(30) { !atom } else { atom }
    }

    /// Any formula of the logic with up to `depth` levels of operators, not counting negations.
    pub fn formula(&self, dice: &mut Gen, depth: usize) -> Formula {
        if depth == 0 || dice.chance(12) {
            return self.literal(dice);
        }
        let a = self.formula(dice, depth - 1);
        let is_beyond = self.logic == Logic::Beyond;
        let whole = match dice.below(if is_beyond { 12 } else { 9 }) {
            0 | 1 => {
                use Connective::{And, Iff, Implies, Or};
                dice.pick(&[And, And, Or, Or, Implies, Iff]).of(a, self.formula(dice, depth - 1))
            }
            2 => {
                use Binary::{Release, StrongRelease, Until, WeakUntil};
                dice.pick(&[Until, Release, WeakUntil, StrongRelease]).of(a, self.formula(dice, depth - 1))
            }
            3 | 4 => dice.pick(&[Next, Next, Finally, Globally]).of(a),
            5..=8 => self.look_at_data(dice, a),
            9 => dice.pick(&[Binary::Since, Binary::Triggered]).of(a, self.formula(dice, depth - 1)),
            _ => {
                use Unary::{Historically, Once, WeakNext, WeakYesterday, Yesterday};
                dice.pick(&[Yesterday, WeakYesterday, Once, Historically, WeakNext]).of(a)
            }
        };
        if dice.chance(20) { !whole } else { whole }
    }

    fn look_at_data(&self, dice: &mut Gen, operand: Formula) -> Formula {
        use Unary::{Another, Elsewhere, Every, NextDifferent, NextSame, Somewhere};
        let operators: &[Unary] = match self.logic {
            Logic::Plain => &[Next, Finally, Globally],
            Logic::Weak => &[Somewhere, Somewhere, Every],
            Logic::Strong => &[Somewhere, Another, Another, Another, Every],
            Logic::Full => &[Somewhere, Another, Another, Every, NextSame, NextDifferent],
            Logic::Beyond if dice.chance(30) => {
                let comparison = dice.pick(&[Comparison::AtLeast, Comparison::AtMost, Comparison::Exactly]);
                return operand.count(comparison, dice.pick(&[0, 1, 1, 2, 2, 2, 3]));
            }
            Logic::Beyond => &[Somewhere, Another, Every, NextSame, NextDifferent, Elsewhere, Elsewhere],
        };
        dice.pick(operators).of(operand)
    }

    /// A formula without data that makes an atom occur once, or for ever, or next to another.
    pub fn outline(&self, dice: &mut Gen) -> Formula {
        let [a, b, c] = [(); 3].map(|()| dice.pick(&self.atoms));
        match dice.below(7) {
            0 | 1 => Globally.of(Finally.of(a)),
            2 => Finally.of(Globally.of(a)),
            3 => a.clone() & Next.of(Globally.of(!a)),
            4 => a & Next.of(b) & Next.of(Next.of(Globally.of(c))),
            5 => Finally.of(a & Next.of(b)),
            _ => Globally.of(a.implies(Next.of(b))),
        }
    }

    /// Mostly a rule for all positions of one kind, as people write them.
    pub fn rule(&self, dice: &mut Gen) -> Formula {
        let demand = match dice.below(10) {
            0 | 1 => return self.formula(dice, 3),
            2..=4 => self.formula(dice, 2),
            _ => {
                let operand = self.literal(dice);
                let look = self.look_at_data(dice, operand);
                if dice.chance(40) { !look } else { look }
            }
        };
        Globally.of(dice.pick(&self.atoms).implies(demand))
    }

    /// A constraint as the paper has them: on single atoms, and unions of them.
    pub fn constraint(&self, dice: &mut Gen) -> Statement {
        let [a, mut b, c] = [(); 3].map(|()| dice.pick(&self.atoms));
        if a == b {
            b = dice.pick(&self.atoms);
        }
        match dice.below(40) {
            0..=15 => Statement::Key(a),
            16..=28 => Statement::Include(a, b),
            29..=34 => Statement::Include(a, b | c),
            35 => Statement::Include(a, Formula::Constant(false)),
            _ => Statement::Deny(a, b),
        }
    }

    /// A constraint on formulas, or a formula.
    pub fn statement(&self, dice: &mut Gen, depth: usize) -> Statement {
        let [p, q] = [(); 2].map(|()| self.formula(dice, depth));
        match dice.below(6) {
            0 => Statement::Key(p),
            1 => Statement::Include(p, q),
            2 => Statement::Deny(p, q),
            _ => Statement::Ltl(self.formula(dice, depth + 1)),
        }
    }
}
