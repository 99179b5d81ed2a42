//! Checks the part of a refutation that deals with order: the lemmas before the tableau, and the tokens after it.

use datalasso_certificates::format::{Reduction, Tableau};
use datalasso_certificates::graph::Graph;
use datalasso_certificates::limits::Budget;
use datalasso_certificates::order::{Net, Reduced};
use datalasso_certificates::problem::Problem;

use crate::error::{At, Rejection};

/// The graph that is left for the stages.
pub(super) fn check(
    problem: &Problem,
    reduction: &Reduction,
    tableau: &Tableau,
    budget: &mut Budget,
) -> Result<Graph, Rejection> {
    let Reduced { problem, places } = Reduced::new(problem, reduction, budget).at(format_args!("the lemmas"))?;
    let (graph, effects) = super::tableau::check(&problem, tableau, &places, budget)?;
    if places.is_empty() && reduction.steps.is_empty() {
        return Ok(graph);
    }
    let mut net = Net::new(&graph, &effects, places.len(), budget).at(format_args!("the places"))?;
    for (number, step) in reduction.steps.iter().enumerate() {
        net.apply(step, budget).at(format_args!("token step {number}"))?;
    }
    graph.trimmed(&net.restriction, |_| true, budget).at(format_args!("after the token steps"))
}
