//! The bounded search: short lassos with few values, one length after another. It finds most witnesses, and the
//! most readable ones, but it never shows that there is none.

mod circuit;
mod lasso;

use datalasso_certificates::format::Witness;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;
use lasso::Lasso;

use super::Monitor;
use super::polarity::Polarity;

/// The search gives up when a circuit would have more gates than this.
const LARGEST_CIRCUIT: usize = 3_000_000;
/// A larger automaton is left to the complete search, which reads it once and not once for each position.
const LARGEST_AUTOMATON: usize = 5_000;

/// Whether the search has a chance of being the faster one.
pub(super) fn is_promising(problem: &Problem) -> bool {
    problem.automaton.transitions.len() <= LARGEST_AUTOMATON
}

/// A witness, or `None` when the lassos have become too long to try.
pub(super) fn search(problem: &Problem, monitor: &Monitor, budget: &mut Budget) -> Result<Option<Witness>, Limit> {
    let guards = problem.automaton.transitions.iter().map(|transition| transition.guard);
    let polarity = Polarity::of(&problem.formulas, problem.requirements().into_iter().chain(guards));
    // A lasso can be padded to any greater length, so lengths may be skipped.
    let mut length = 1;
    loop {
        monitor.lasso_length.raise_to(length);
        let Some((lasso, circuit)) = Lasso::encode(problem, &polarity, length, budget)? else { return Ok(None) };
        if let Some(values) = circuit.solve(budget)? {
            return Ok(Some(lasso.decode(problem, &values)));
        }
        length += 1 + length / 6 + length / 4 * usize::from(length > 8);
    }
}
