//! The searches that may find nothing, in turns. None of them is needed for completeness.

use datalasso_certificates::problem::Problem;

use super::abstraction::{Conjuncts, ProofBased, Refinement};
use super::bounded::{Bounded, is_promising};
use super::monitor::Monitor;
use super::work::Portfolio;
use super::{induction, pigeonhole};

/// The first turn of the bounded search is long enough for most small problems.
const SHORTEST_TURN: u64 = 1_000_000;

/// The searches on parts of the problem report to `unwatched`.
pub(super) fn shortcuts<'a>(
    problem: &'a Problem,
    conjuncts: &'a Conjuncts<'a>,
    [monitor, unwatched]: [&'a Monitor; 2],
) -> Portfolio<'a> {
    let mut portfolio = Portfolio::new(SHORTEST_TURN);
    if is_promising(problem) {
        portfolio = portfolio
            .with(4, Bounded::new(problem, problem.requirements(), 1, monitor))
            .with(3, Refinement::new(conjuncts, Vec::new(), unwatched))
            .with(2, ProofBased::new(conjuncts, unwatched))
            .with(2, induction::searches(problem));
    }
    pigeonhole::join(portfolio, problem, &problem.requirements(), unwatched)
}
