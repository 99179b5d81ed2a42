//! The complete search. It explores the tableau in ever larger helpings, and counts on what it has after each:
//! a model in a part of the graph is a model, while a refutation counts only when the graph is whole.

use datalasso_certificates::format::{Evidence, Refutation};
use datalasso_certificates::formula::Formula;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::counting::{Counted, count};
use super::tableau::{Explorer, Progress, Tableau};
use super::{Decision, Monitor, Phase, Tally, within};

/// The work that the first helping may take. Each further one may take this many times the work so far.
const FIRST_HELPING: u64 = 20_000_000;
const GROWTH: u64 = 4;

/// Decides the automaton together with the `required` formulas.
pub(super) fn search(
    problem: &Problem,
    required: Vec<Formula>,
    monitor: &Monitor,
    budget: &mut Budget,
) -> Result<Decision, Limit> {
    let mut tableau = Tableau::new(problem, required, monitor);
    let (mut explorer, start) = (Explorer::default(), budget.spent());
    let mut until = start + FIRST_HELPING;
    loop {
        monitor.enter(Phase::Exploring);
        // With an automaton, the product asks for the moves that it needs. Without one, the explorer finds them,
        // and where no data is involved it also knows when a cycle makes a model.
        let mut product_until = until;
        if !problem.automaton.is_given {
            let pause = if tableau.has_data() { until } else { u64::MAX };
            while explorer.run(&mut tableau, pause, budget)? == Progress::Cycle && tableau.has_data() {}
            product_until = 0;
        }
        let (graph, product) = tableau.product(&problem.automaton, product_until, budget)?;
        let allowance = if product.is_complete || !tableau.has_data() { u64::MAX } else { (until - start) / 4 };
        match within(allowance, budget, |budget| count(graph, &product, monitor, budget))? {
            Some(Counted::Model(lasso)) => return lasso.witness(problem, &product, budget).map(Decision::from),
            Some(Counted::Refuted(stages, supplies)) if product.is_complete => {
                let evidence = Evidence::Refutation(Refutation { tableau: tableau.export(&product), stages });
                return Ok(Decision { evidence, tallies: Tally::of(&supplies, &tableau, problem) });
            }
            Some(Counted::Refuted(..)) | None => until = (budget.spent() - start).saturating_mul(GROWTH) + start,
        }
    }
}
