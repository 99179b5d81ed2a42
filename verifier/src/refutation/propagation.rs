//! The `rup` rule: reverse unit propagation along hints, as in LRAT.

use datalasso_certificates::format::{Literal, Step, StepId};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::Budget;

use crate::error::{Checked, Reason, ensure};

/// An assignment that is reset for each step in constant time.
pub(super) struct Propagator {
    /// For each variable and sign, the last step in which that literal was false.
    falsified_in: Vec<[usize; 2]>,
    step: usize,
}

impl Propagator {
    pub fn new(variables: usize) -> Self {
        Self { falsified_in: vec![[0; 2]; variables], step: 0 }
    }

    /// Accounts for reading a clause.
    pub fn admit(&self, clause: &[Literal], budget: &mut Budget) -> Checked {
        Ok(budget.spend(8 + clause.len())?)
    }

    fn stamp(&mut self, literal: Literal) -> &mut usize {
        &mut self.falsified_in[literal.variable().index()][usize::from(literal.is_positive())]
    }

    /// With the clause false, each hint in turn must force a literal, until one is false. A clause with a
    /// literal and its negation cannot be false, and needs no hint.
    pub fn rup<R>(
        &mut self,
        clause: &[Literal],
        hints: &[StepId],
        earlier: &[Step<R>],
        budget: &mut Budget,
    ) -> Checked {
        self.step += 1;
        let step = self.step;
        clause.iter().for_each(|&literal| *self.stamp(literal) = step);
        if clause.iter().any(|&literal| *self.stamp(!literal) == step) {
            return Ok(());
        }
        for (number, &hint) in hints.iter().enumerate() {
            let Step(hint, _) = &earlier[hint.index()];
            budget.spend(hint.len())?;
            let mut open = hint.iter().copied().filter(|&literal| *self.stamp(literal) != step);
            let Some(unit) = open.next() else { return Ok(()) };
            ensure(open.all(|literal| literal == unit), Reason::HintNotUnit(number))?;
            *self.stamp(!unit) = step;
        }
        Err(Reason::NoConflict)
    }
}
