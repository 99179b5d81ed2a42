//! Instances of three valid laws. Each gives a refutation one more required formula, which says in few nodes of
//! the tableau what would otherwise take a node for each subset of the listed formulas.

use serde::{Deserialize, Serialize};

use super::clause::Literal;
use crate::formula::{Formula, Formulas, NameId, Operator};
use crate::index::Index;

/// A law, and the formulas to which it is applied.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Axiom<F = Literal> {
    /// For n formulas `outside(ψ, 1)` of the problem: a fresh name holds exactly n times, and in the class of each
    /// position with a ψ that no other class has. To see it, give that name to the first position of each ψ, and to
    /// any others that are lacking.
    Pool(Vec<F>),
    /// For n required formulas `a U b`: two of the `b` hold at one position, or n positions have one.
    Visits(Vec<F>),
    /// For required formulas `a U G b`: at some position all the `G b` hold.
    Persistence(Vec<F>),
}

impl<F> Axiom<F> {
    /// The formulas to which it is applied.
    pub fn formulas(&self) -> &[F] {
        let (Self::Pool(listed) | Self::Visits(listed) | Self::Persistence(listed)) = self;
        listed
    }

    /// The same law over converted formulas.
    pub fn try_map<G, E>(&self, convert: impl FnMut(&F) -> Result<G, E>) -> Result<Axiom<G>, E> {
        let listed = self.formulas().iter().map(convert).collect::<Result<_, _>>()?;
        Ok(match self {
            Self::Pool(_) => Axiom::Pool(listed),
            Self::Visits(_) => Axiom::Visits(listed),
            Self::Persistence(_) => Axiom::Persistence(listed),
        })
    }
}

/// The fresh name of the first axiom. No problem has as many names.
pub const FIRST_FRESH: usize = 1 << 30;

impl Axiom<Formula> {
    /// What axiom number `place` says of the first position, or `None` if a formula has the wrong form. The caller
    /// must see to it that the formulas are the problem's, or required.
    pub fn conclusion(&self, place: usize, formulas: &mut Formulas) -> Option<Formula> {
        let goal = |formulas: &Formulas, until: Formula| {
            let Operator::Until(_, goal) = formulas.operator(until) else { return None };
            until.is_positive().then_some(goal)
        };
        match self {
            Self::Pool(outsides) => {
                let fresh = formulas.build(Operator::Name(NameId::new(FIRST_FRESH + place)));
                let in_class = formulas.build(Operator::Count(fresh, 1));
                let [enough, too_many] = [0, 1].map(|more| occurs(formulas, fresh, outsides.len() + more));
                outsides.iter().try_fold(formulas.and(enough, !too_many), |all, &outside| {
                    let (Operator::Outside(psi, 1), true) = (formulas.operator(outside), outside.is_positive()) else {
                        return None;
                    };
                    let only_here = formulas.and(psi, !outside);
                    let rule = formulas.or(!only_here, in_class);
                    let rule = formulas.always(rule);
                    Some(formulas.and(all, rule))
                })
            }
            Self::Visits(untils) => {
                let (mut any, mut clash) = (Formula::FALSE, Formula::FALSE);
                for &until in untils {
                    let goal = goal(formulas, until)?;
                    let both = formulas.and(any, goal);
                    (any, clash) = (formulas.or(any, goal), formulas.or(clash, both));
                }
                let (together, apart) = (occurs(formulas, clash, 1), occurs(formulas, any, untils.len()));
                Some(formulas.or(together, apart))
            }
            Self::Persistence(untils) => {
                let all = untils.iter().try_fold(Formula::TRUE, |all, &until| {
                    let goal = goal(formulas, until).filter(|&goal| formulas.invariant(goal).is_some())?;
                    Some(formulas.and(all, goal))
                })?;
                Some(occurs(formulas, all, 1))
            }
        }
    }
}

/// `F (a & X F (a & …))`: it holds at this many positions or more, from here on.
fn occurs(formulas: &mut Formulas, a: Formula, times: usize) -> Formula {
    (0..times).fold(Formula::TRUE, |rest, _| {
        let later = formulas.next(rest);
        let now = formulas.and(a, later);
        formulas.build(Operator::Until(Formula::TRUE, now))
    })
}
