//! Refutes `F bad` by an inductive invariant, where the tableau would list every reachable state.
//!
//! Two shift registers that read one input have 2ⁿ states, and n pairs of clauses `aᵢ <-> bᵢ` show that they agree.
//! [`ic3`] finds such clauses for the transition [`system`] of the formulas and the automaton. They need no rule of
//! their own: in [`certify`] they become one node of a tableau, whose only move leads back to it and postpones `F bad`.

mod certify;
mod encoding;
mod ic3;
mod system;

use datalasso_certificates::formula::{Formula, Operator};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;
use ic3::{Ic3, Verdict};
use system::{System, Target};

use super::decision::Decision;
use super::work::{Method, Portfolio};

/// Each transition is a part of every query, so a larger automaton is left to the product.
const LARGEST_AUTOMATON: usize = 1_000;
/// So many of the required eventualities are tried, the claim's first.
const MOST_TARGETS: usize = 4;
/// A word may have to go on for up to so many positions after a bad one before it gets stuck.
const LONGEST_DELAY: usize = 4;
const SHORTEST_TURN: u64 = 500_000;

/// The searches for the eventualities that the problem requires.
pub(super) fn searches(problem: &Problem) -> Portfolio<'_> {
    let (formulas, mut requirements) = (&problem.formulas, problem.requirements());
    requirements.retain(|&formula| formula != problem.background);
    let conjuncts =
        formulas.conjuncts(&requirements).into_iter().rev().chain(formulas.conjuncts(&[problem.background]));
    let untils = |conjunct: Formula| {
        let disjuncts = formulas.conjuncts(&[!formulas.invariant(conjunct).unwrap_or(conjunct)]);
        let is_until = |&part: &Formula| !part.is_positive() && matches!(formulas.operator(part), Operator::Until(..));
        (!disjuncts.is_empty() && disjuncts.iter().all(is_until))
            .then(|| disjuncts.into_iter().map(|part| !part).collect())
    };
    let count = if problem.automaton.transitions.len() <= LARGEST_AUTOMATON { MOST_TARGETS } else { 0 };
    conjuncts.filter_map(untils).take(count).fold(Portfolio::new(SHORTEST_TURN), |portfolio, untils| {
        portfolio.with(1, Induction { problem, target: Target { untils, delay: 0 }, search: None })
    })
}

struct Induction<'a> {
    problem: &'a Problem,
    target: Target,
    search: Option<Ic3>,
}

impl Method for Induction<'_> {
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        loop {
            let Self { problem, target, search } = self;
            let is_new = search.is_none();
            let ic3 = search.get_or_insert_with(|| Ic3::new(System::new(problem, target)));
            budget.spend(usize::from(is_new) * 60 * ic3.system.encoding.formulas.size())?;
            match ic3.run(budget)? {
                Verdict::Unreachable(cubes) => {
                    return Ok(Some(certify::refutation(problem, target, &ic3.system, &cubes, budget)?.into()));
                }
                Verdict::Reachable if target.delay > 0 => return Ok(None),
                // The path may end in a state without a successor, as when `bad` speaks of the next position.
                Verdict::Reachable => {
                    let parts = problem.formulas.subformulas(&target.untils).into_iter();
                    let nexts = parts.filter(|&part| matches!(problem.formulas.operator(part), Operator::Next(_)));
                    (target.delay, *search) = (LONGEST_DELAY.min(1 + nexts.count()), None);
                }
            }
        }
    }
}
