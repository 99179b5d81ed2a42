//! The kinds of random problem, and the suites that they form.

use std::fmt;

use quickcheck::Gen;

use super::automaton::with_profile;
use super::planted::{planted, planted_runs};
use super::problem::{
    constrained, counting, few_values, first_order, hoa, locally_different, mixed, on_states, temporal, with_claim,
    with_sets,
};
use super::{Dice, Logic, models, order};
use crate::oracle::Candidate;
use crate::tree::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// An automaton with keys, inclusions and denials on labels.
    Constraints,
    /// The same on states.
    States,
    /// Guards speak of neighbours' values.
    Profile,
    /// All neighbours differ.
    Different,
    /// Labels that occur finitely often must pair off.
    Counting,
    /// All neighbours differ, and there are at most three values.
    FewValues,
    /// An HOA automaton with `Fin` and `Inf`, and constraints.
    Hoa,
    LtlWeak,
    LtlStrong,
    LtlFull,
    LtlBeyond,
    Fo2,
    /// Sentences that choose sets.
    Sets,
    /// An automaton, constraints on formulas, and sentences together.
    Mixed,
    /// Another kind, on finite words.
    Finite,
    /// Another kind, with a claim.
    Claim,
    /// Statements that are true of a random word.
    Planted,

    /// Several automata that share labels.
    Automata,
    /// Guards that are formulas, and ask for other automata's states.
    Guards,
    /// Definitions with parameters, in statements and guards.
    Lets,
    /// Another kind without order, with claims in the file.
    Claims,
    /// Automata and statements that fit a random word.
    PlantedRuns,

    /// `each ltl` with the patterns that people write.
    Rules,
    /// `own` and `whole` inside each other.
    Nested,
    /// Steps to the next event of the word, of the class, or of both.
    Steps,
    /// An automaton for each class, and one for the word.
    Cycles,
    /// The same, with bounds on `active`.
    Crowds,
    /// The word and its classes follow cycles at different rates, so that values pile up.
    Backlog,
    /// Order beside keys, counts, neighbours and sentences.
    Combined,
    /// Any formulas, also in guards and definitions.
    Free,
    /// Another kind with order, with claims in the file.
    OrderClaims,
    /// Automata and statements with order that fit a random word.
    PlantedOrder,
}

impl Kind {
    /// The kinds of the paper's logics, but for the planted one.
    pub const BASIC: [Self; 16] = [
        Self::Constraints,
        Self::States,
        Self::Profile,
        Self::Different,
        Self::Counting,
        Self::FewValues,
        Self::Hoa,
        Self::LtlWeak,
        Self::LtlStrong,
        Self::LtlFull,
        Self::LtlBeyond,
        Self::Fo2,
        Self::Sets,
        Self::Mixed,
        Self::Finite,
        Self::Claim,
    ];

    pub fn draw(self, dice: &mut Gen) -> Problem {
        self.draw_with_model(dice).0
    }

    /// A planted problem comes with its model.
    pub fn draw_with_model(self, dice: &mut Gen) -> (Problem, Option<Candidate>) {
        let problem = match self {
            Self::Constraints => constrained(dice, |_, label| label),
            Self::States => on_states(dice),
            Self::Profile => constrained(dice, with_profile),
            Self::Different => constrained(dice, |_, label| label).with(locally_different()),
            Self::Counting => counting(dice),
            Self::FewValues => few_values(dice),
            Self::Hoa => hoa(dice),
            Self::LtlWeak => temporal(dice, Logic::Weak),
            Self::LtlStrong => temporal(dice, Logic::Strong),
            Self::LtlFull => temporal(dice, Logic::Full),
            Self::LtlBeyond => temporal(dice, Logic::Beyond),
            Self::Fo2 => first_order(dice),
            Self::Sets => with_sets(dice),
            Self::Mixed => mixed(dice),
            Self::Finite => {
                // Finite words do not go with marks on transitions.
                let problem = Problem { finite: true, ..plain_kind(dice, |kind| kind != Self::Hoa).draw(dice) };
                if dice.chance(10) { with_claim(dice, problem) } else { problem }
            }
            Self::Claim => {
                let problem = plain_kind(dice, |_| true).draw(dice);
                with_claim(dice, problem)
            }
            Self::Planted => {
                let (problem, word) = planted(dice);
                return (problem, Some(Candidate::Word(word)));
            }
            Self::PlantedRuns | Self::PlantedOrder => {
                let (problem, model) = planted_runs(dice, self == Self::PlantedOrder);
                return (problem, Some(Candidate::Trace(model)));
            }
            Self::Automata => models::automata(dice),
            Self::Guards => models::guards(dice),
            Self::Lets => models::lets(dice),
            Self::Claims => {
                let problem = dice.pick(&[Self::Automata, Self::Guards, Self::Lets]).draw(dice);
                models::with_claims(dice, problem, models::statement)
            }
            Self::Rules => order::rules(dice),
            Self::Nested => order::nested(dice),
            Self::Steps => order::steps(dice),
            Self::Cycles => order::cycles(dice),
            Self::Crowds => order::crowds(dice),
            Self::Backlog => order::backlog(dice),
            Self::Combined => order::combined(dice),
            Self::Free => order::free(dice),
            Self::OrderClaims => {
                let problem =
                    dice.pick(&[Self::Rules, Self::Nested, Self::Cycles, Self::Crowds, Self::Backlog]).draw(dice);
                models::with_claims(dice, problem, order::statement)
            }
        };
        (problem, None)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&format!("{self:?}").to_lowercase())
    }
}

/// A kind that does not build on another.
fn plain_kind(dice: &mut Gen, is_wanted: fn(Kind) -> bool) -> Kind {
    let plain = Kind::BASIC.into_iter().filter(|&kind| ![Kind::Finite, Kind::Claim].contains(&kind) && is_wanted(kind));
    dice.pick(&plain.collect::<Vec<_>>())
}

/// Kinds that are drawn in turn.
#[derive(Clone, Debug)]
pub struct Suite {
    turns: Vec<Kind>,
    /// If there is one, the turns of the others are skipped.
    only: Option<Kind>,
}

impl Suite {
    /// `basic`, `models` or `order`, or one kind.
    pub fn named(name: &str) -> Result<Self, String> {
        use Kind::*;
        let suites = [
            ("basic", [&Kind::BASIC[..], &[Planted]].concat()),
            ("models", vec![Automata, Guards, Lets, Claims, PlantedRuns]),
            ("order", vec![Rules, Nested, Steps, Cycles, Crowds, Backlog, Combined, Free, OrderClaims, PlantedOrder]),
        ];
        let mut known = Vec::new();
        for (suite, turns) in suites {
            let only = turns.iter().copied().find(|kind| kind.to_string() == name);
            if suite == name || only.is_some() {
                return Ok(Self { turns, only });
            }
            known.push(format!("{suite} ({})", turns.iter().map(Kind::to_string).collect::<Vec<_>>().join(", ")));
        }
        Err(format!("the suites and their kinds are {}", known.join(", ")))
    }

    /// The number and the kind of each problem. A kind has the same numbers alone as in its suite.
    pub fn turns(&self) -> impl Iterator<Item = (u32, Kind)> {
        let numbered = (0..=u32::MAX).zip(self.turns.iter().copied().cycle());
        numbered.filter(|(_, kind)| self.only.is_none_or(|only| only == *kind))
    }
}
