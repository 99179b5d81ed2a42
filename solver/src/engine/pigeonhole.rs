//! Pigeonhole arguments: the complete search on a tableau that keeps only the number of constants, or of goals.

use datalasso_certificates::format::Evidence;
use datalasso_certificates::formula::Formula;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::complete::Complete;
use super::decision::Decision;
use super::monitor::Monitor;
use super::tableau::Relaxation;
use super::work::{Method, Portfolio};

/// Each relaxation with its share. Where a pool has no model, no other method is likely to find that out.
const SHARES: [(Relaxation, u64); 2] = [(Relaxation::Pool, 16), (Relaxation::Visits, 3)];

/// Adds the arguments that apply to these formulas.
pub(super) fn join<'a>(
    portfolio: Portfolio<'a>,
    problem: &'a Problem,
    required: &[Formula],
    monitor: &'a Monitor,
) -> Portfolio<'a> {
    let applicable = SHARES.into_iter().filter(|(relaxation, _)| relaxation.applies(problem, required));
    applicable.fold(portfolio, |portfolio, (relaxation, share)| {
        portfolio.with(share, Pigeonhole(Complete::new(problem, required.to_vec(), monitor).relaxed(relaxation)))
    })
}

struct Pigeonhole<'a>(Complete<'a>);

impl Method for Pigeonhole<'_> {
    /// A model of the relaxation shows nothing.
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        Ok(self.0.resume(budget)?.filter(|decision| matches!(decision.evidence, Evidence::Refutation(_))))
    }
}
