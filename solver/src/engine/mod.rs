//! All search. Nothing here is trusted: each answer comes with evidence for the verifier.
//!
//! The complete search explores a [`tableau`] of the formulas, and refutes its graph or finds a run by
//! [`counting`], which rests on [`sat`] and [`arithmetic`]. A run with its classes becomes a [`witness`]. Beside
//! it, a second thread tries [`shortcuts`].

mod arithmetic;
mod bounded;
mod complete;
mod counting;
mod monitor;
mod polarity;
mod race;
mod sat;
mod shortcuts;
mod subsets;
mod tableau;
mod tally;
mod witness;

use datalasso_certificates::format::{Evidence, Witness};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;
pub(crate) use monitor::{Monitor, Phase};
pub(crate) use tally::Tally;

/// An answer that is yet to be verified.
pub(crate) struct Decision {
    pub evidence: Evidence,
    /// For a refutation that counts labels, the comparisons that it rests on.
    pub tallies: Vec<Tally>,
}

impl From<Witness> for Decision {
    fn from(witness: Witness) -> Self {
        Self { evidence: Evidence::Witness(witness), tallies: Vec::new() }
    }
}

/// Finds a witness or a refutation.
pub(crate) fn decide(
    problem: &Problem,
    has_one_thread: bool,
    monitor: &Monitor,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Decision, Limit> {
    let complete = |budget: &mut Budget| complete::search(problem, problem.requirements(), monitor, budget);
    let shortcuts = |budget: &mut Budget| shortcuts::search(problem, monitor, budget);
    if !has_one_thread && bounded::is_promising(problem) {
        race::race(complete, shortcuts, should_stop)
    } else {
        complete(&mut Budget::new(u64::MAX, &|_| should_stop()))
    }
}

/// Lets an attempt take this much more work at most. `None` if that was not enough.
fn within<T>(
    work: u64,
    budget: &mut Budget,
    attempt: impl FnOnce(&mut Budget) -> Result<T, Limit>,
) -> Result<Option<T>, Limit> {
    let outer = budget.allow(u64::MAX);
    budget.allow(outer.min(budget.spent().saturating_add(work)));
    let result = attempt(budget);
    budget.allow(outer);
    match result {
        Err(Limit::Work) if budget.spent() <= outer => Ok(None),
        result => result.map(Some),
    }
}
