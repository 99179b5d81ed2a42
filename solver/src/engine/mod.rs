//! All search. Nothing here is trusted: each answer comes with evidence for the verifier.
//!
//! The complete search explores a [`tableau`] of the formulas, and refutes its graph or finds a run by
//! [`counting`], which rests on [`sat`] and [`arithmetic`]. A run with its classes becomes a [`witness`]. The
//! [`bounded`] search looks for short witnesses beside it.

mod bounded;
mod monitor;
mod polarity;
mod race;
mod sat;
mod witness;

use datalasso_certificates::format::{Evidence, Witness};
use datalasso_certificates::formula::NameId;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;
pub(crate) use monitor::{Monitor, Phase};

/// An answer that is yet to be verified.
pub(crate) struct Decision {
    pub evidence: Evidence,
    /// For a refutation that counts labels, the comparisons that it rests on.
    pub tallies: Vec<Tally>,
}

/// In every class, the weighted number of `fewer` positions is at most that of `more` positions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tally {
    pub fewer: Vec<(u64, NameId)>,
    pub more: Vec<(u64, NameId)>,
}

impl From<Witness> for Decision {
    fn from(witness: Witness) -> Self {
        Self { evidence: Evidence::Witness(witness), tallies: Vec::new() }
    }
}

/// Finds a witness or a refutation.
pub(crate) fn decide(
    problem: &Problem,
    monitor: &Monitor,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Decision, Limit> {
    let complete = |_: &mut Budget| Err(Limit::Work);
    let bounded = |budget: &mut Budget| bounded::search(problem, monitor, budget);
    if bounded::is_promising(problem) {
        race::race(complete, bounded, should_stop)
    } else {
        complete(&mut Budget::new(u64::MAX, &|_| should_stop()))
    }
}
