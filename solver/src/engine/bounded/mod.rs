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

/// The search, which can go on after it has run out of work.
pub(super) struct Bounded<'a> {
    problem: &'a Problem,
    polarity: Polarity,
    length: usize,
}

impl<'a> Bounded<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let guards = problem.automaton.transitions.iter().map(|transition| transition.guard);
        let polarity = Polarity::of(&problem.formulas, problem.requirements().into_iter().chain(guards));
        Self { problem, polarity, length: 1 }
    }

    /// A witness, or `None` when the lassos have become too long to try.
    pub fn search(&mut self, monitor: &Monitor, budget: &mut Budget) -> Result<Option<Witness>, Limit> {
        loop {
            let length = self.length;
            monitor.lasso_length.raise_to(length);
            let Some((lasso, circuit)) = Lasso::encode(self.problem, &self.polarity, length, budget)? else {
                return Ok(None);
            };
            if let Some(values) = circuit.solve(budget)? {
                return Ok(Some(lasso.decode(self.problem, &values)));
            }
            // A lasso can be padded to any greater length, so lengths may be skipped.
            self.length += 1 + length / 6 + length / 4 * usize::from(length > 8);
        }
    }
}
