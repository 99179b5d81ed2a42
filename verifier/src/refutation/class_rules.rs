//! Class clauses: what holds for the letter counts of every valid class with finitely many letters.

use datalasso_certificates::format::{ClassRule, Inequality, Literal, Stage, Step};
use datalasso_certificates::graph::{Alphabet, CounterId, Direction, LetterId, amount};
use datalasso_certificates::index::{Index, range};
use datalasso_certificates::limits::Budget;

use super::linear::{self, inequality, occurs};
use super::propagation::Propagator;
use crate::error::{At, Checked, Reason, Rejection, ensure};

/// The checked class clauses of a stage.
pub(super) struct Classes<'a> {
    pub atoms: &'a [Inequality<LetterId>],
    pub steps: &'a [Step<ClassRule>],
}

pub(super) fn check<'a>(alphabet: &Alphabet, stage: &'a Stage, budget: &mut Budget) -> Result<Classes<'a>, Rejection> {
    let classes = Classes { atoms: &stage.class_atoms, steps: &stage.class_steps };
    for (number, atom) in classes.atoms.iter().enumerate() {
        linear::check_form(atom).at(format_args!("class atom {number}"))?;
    }
    let (mut propagator, suppliers) = (Propagator::new(classes.atoms.len()), alphabet.suppliers());
    for (number, Step(clause, rule)) in classes.steps.iter().enumerate() {
        let checked = propagator.admit(clause, budget).and_then(|()| match rule {
            ClassRule::NonEmpty => classes.non_empty(clause, alphabet, budget),
            ClassRule::Valid(letter, counter) => {
                classes.valid(clause, alphabet, &suppliers, (*letter, *counter), budget)
            }
            ClassRule::Farkas(multipliers) => {
                linear::farkas(clause, multipliers, |literal| Some(classes.atom(literal)), budget)
            }
            ClassRule::Rup(hints) => propagator.rup(clause, hints, &classes.steps[..number], budget),
        });
        checked.at(format_args!("class step {number}"))?;
    }
    Ok(classes)
}

impl<'a> Classes<'a> {
    /// The atom of a literal that is known to be in range.
    pub fn atom(&self, literal: Literal) -> &'a Inequality<LetterId> {
        &self.atoms[literal.variable().index()]
    }

    /// The clause must have a literal that says `wanted` if `positive`, or else its negation.
    fn require(
        &self,
        clause: &[Literal],
        wanted: &Inequality<LetterId>,
        positive: bool,
        what: &'static str,
        budget: &mut Budget,
    ) -> Checked {
        budget.spend(clause.len() * linear::size(wanted))?;
        let says = |&literal: &Literal| literal.is_positive() == positive && self.atom(literal) == wanted;
        ensure(clause.iter().any(says), Reason::Lacks(what))
    }

    fn non_empty(&self, clause: &[Literal], alphabet: &Alphabet, budget: &mut Budget) -> Checked {
        let any = inequality(range::<LetterId>(alphabet.letters.len()).map(|letter| (letter, 1)), 1);
        self.require(clause, &any, true, "that the class holds some letter", budget)
    }

    fn valid(
        &self,
        clause: &[Literal],
        alphabet: &Alphabet,
        suppliers: &[Vec<(LetterId, u32)>],
        (letter, counter): (LetterId, CounterId),
        budget: &mut Budget,
    ) -> Checked {
        let bounds = &alphabet.letters[letter].bounds;
        let bound = amount(bounds, counter).ok_or(Reason::OutOfRange("bound of that letter"))?;
        let is_lower = alphabet.directions[counter.index()] == Direction::Lower;
        let reached = inequality(suppliers[counter.index()].iter().copied(), u64::from(bound) + u64::from(!is_lower));
        self.require(clause, &occurs(letter), false, "the case that the class does not hold the letter", budget)?;
        self.require(clause, &reached, is_lower, "the letter's bound", budget)
    }
}
