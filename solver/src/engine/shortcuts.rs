//! The searches that may find nothing, in turns: [`Bounded`] for a witness, and [`Subsets`] for a refutation.

use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::bounded::Bounded;
use super::subsets::Subsets;
use super::{Decision, Monitor, within};

/// The work of the first turn. Each further one gets this many times as much.
const FIRST_TURN: u64 = 4_000_000;
const GROWTH: u64 = 3;

pub(super) fn search(problem: &Problem, monitor: &Monitor, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
    let (mut bounded, mut subsets, mut turn) = (Some(Bounded::new(problem)), Subsets::new(problem), FIRST_TURN);
    while bounded.is_some() || !subsets.is_done() {
        if let Some(lassos) = &mut bounded {
            match within(if subsets.is_done() { u64::MAX } else { turn }, budget, |budget| {
                lassos.search(monitor, budget)
            })? {
                Some(Some(witness)) => return Ok(Some(witness.into())),
                Some(None) => bounded = None,
                None => {}
            }
        }
        if let Some(Some(refutation)) = within(turn.saturating_mul(4), budget, |budget| subsets.refute(turn, budget))? {
            return Ok(Some(refutation));
        }
        turn = turn.saturating_mul(GROWTH);
    }
    Ok(None)
}
