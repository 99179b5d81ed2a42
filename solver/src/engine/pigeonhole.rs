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

/// Adds the arguments that apply to these formulas.
pub(super) fn join<'a>(
    portfolio: Portfolio<'a>,
    problem: &'a Problem,
    required: &[Formula],
    monitor: &'a Monitor,
) -> Portfolio<'a> {
    let relaxations = [Relaxation::Pool, Relaxation::Visits].into_iter();
    relaxations.filter(|relaxation| relaxation.applies(problem, required)).fold(portfolio, |portfolio, relaxation| {
        portfolio.with(2, Pigeonhole(Complete::new(problem, required.to_vec(), monitor).relaxed(relaxation)))
    })
}

struct Pigeonhole<'a>(Complete<'a>);

impl Method for Pigeonhole<'_> {
    /// A model of the relaxation shows nothing.
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        Ok(self.0.resume(budget)?.filter(|decision| matches!(decision.evidence, Evidence::Refutation(_))))
    }
}
