//! Checks one witness or one refutation, within the work that its size allows.

use datalasso_certificates::format::{Evidence, Step};
use datalasso_certificates::limits::{BASE_WORK, Budget, WORK_PER_ENTRY};
use datalasso_certificates::problem::Problem;

use crate::error::Rejection;
use crate::{refutation, replay};

/// Checks evidence for a problem that is already parsed. The solver calls this on each of its answers.
pub fn check(problem: &Problem, evidence: &Evidence, should_stop: &dyn Fn() -> bool) -> Result<(), Rejection> {
    let should_stop = |_| should_stop();
    let entries = problem.formulas.size() + problem.automaton.transitions.len() + entries(evidence);
    let mut budget = Budget::new(BASE_WORK + WORK_PER_ENTRY * entries as u64, &should_stop);
    match evidence {
        Evidence::Witness(witness) => replay::check(problem, witness, &mut budget),
        Evidence::Refutation(refutation) => refutation::check(problem, refutation, &mut budget),
    }
}

/// The positions, or the stages, steps and literals.
fn entries(evidence: &Evidence) -> usize {
    fn of<R>(steps: &[Step<R>]) -> usize {
        steps.iter().map(|step| 1 + step.0.len()).sum()
    }
    match evidence {
        Evidence::Witness(witness) => witness.holds.len(),
        Evidence::Refutation(proof) => {
            of(&proof.tableau.steps)
                + proof.stages.iter().map(|stage| 1 + of(&stage.class_steps) + of(&stage.steps)).sum::<usize>()
        }
    }
}
