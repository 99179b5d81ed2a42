//! Where a log breaks a statement.

use datalasso_certificates::formula::Formula;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Form, Problem, Statement};

use super::bits::Bits;
use super::runs::Runs;
use super::truth::{Evaluation, UPPER};

/// How a log breaks a statement. If the log may go on, it does so whatever follows.
pub enum Breach {
    /// At these places. If there is none, a complete log satisfies the statement.
    At(Bits),
    /// The statement chooses sets. It is broken if this problem has no model, and else a complete log satisfies it.
    UnlessSatisfiable(Box<Problem>),
}

impl Evaluation<'_> {
    /// `runs` is what [`Self::run_automata`] last returned.
    pub fn breach(&self, statement: &Statement, runs: &Runs, budget: &mut Budget) -> Result<Breach, Limit> {
        let mut false_at = |formula: Formula| self.truths(&[formula], budget).map(|truths| !&truths[0][UPPER]);
        Ok(Breach::At(match statement.form {
            Form::Automaton(position) => runs.rejected[position].clone(),
            Form::Each(formula) => false_at(formula)? & &self.word.classes.first,
            Form::Invariant(formula) => false_at(formula)?,
            Form::Other => {
                let formula = statement.formula.expect("only an automaton may have no formula");
                if self.problem.formulas.subformulas(&[formula]).into_iter().any(|node| self.is_set(node)) {
                    return Ok(Breach::UnlessSatisfiable(Box::new(self.ground(formula, budget)?)));
                }
                false_at(formula)? & &self.word.column(&self.word.places[..1])
            }
        }))
    }
}
