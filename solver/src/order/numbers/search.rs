//! Explores the states, and looks for a witness among them each time they have grown by half.

use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::fair;
use super::markers::Markers;
use super::moves::Moves;
use super::states::States;
use crate::engine::{Decision, Monitor};
use crate::order::tried::Tried;

/// The search gives up when its states take up this many machine words.
const LARGEST: usize = 60_000_000;

pub(in crate::order) fn search(
    problem: &Problem,
    monitor: &Monitor,
    tried: &Tried,
    budget: &mut Budget,
) -> Result<Option<Decision>, Limit> {
    let markers = Markers::new(problem, budget)?;
    budget.spend(30 * markers.problem.formulas.size())?;
    let mut states = States::new(Moves::new(&markers, monitor), budget)?;
    loop {
        let (enough, mut goes_on) = (LARGEST.min(500 + states.size() * 3 / 2), true);
        while goes_on && states.size() < enough {
            goes_on = states.expand(budget)?;
            tried.states.raise_to(states.all.len());
        }
        let found = fair::witness(problem, &states, budget)?;
        if found.is_some() || !goes_on || enough == LARGEST {
            return Ok(found);
        }
    }
}
