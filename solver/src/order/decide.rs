//! Lines up the searches for a problem with order.

use datalasso_certificates::formula::Operator;
use datalasso_certificates::limits::Budget;
use datalasso_certificates::problem::Problem;

use super::lemmas::{self, Survey};
use super::race::{Search, chain, first_answer};
use super::tried::Tried;
use super::{numbers, slots, tokens};
use crate::engine::Decision;
use crate::limits::{Limit, Meter};

/// Without a time limit, each search stops after this much work: some seconds of one core.
const BOUND: u64 = 1_000_000_000;
/// With more values than this in use at a time, the search on numbers does better.
const MOST_SLOTS: usize = 4;

/// Whether a model has to satisfy a formula about order.
pub(crate) fn has_order(problem: &Problem) -> bool {
    let formulas = &problem.formulas;
    formulas
        .subformulas(&problem.requirements())
        .into_iter()
        .any(|part| matches!(formulas.operator(part), Operator::Order(_)))
}

/// Finds a witness or a refutation, or says what was tried.
pub(crate) fn decide(problem: &Problem, meter: &Meter) -> Result<Decision, Limit> {
    let (should_stop, monitor, tried) = (|| meter.should_stop(), meter.monitor(), &Tried::default());
    let bound = if meter.is_timed() { u64::MAX } else { BOUND };
    let survey =
        &Survey::new(problem, &mut Budget::new(u64::MAX, &|_| should_stop())).map_err(|limit| meter.blame(limit))?;

    let with_slots =
        |count| -> Search { Box::new(move |budget| slots::search(problem, count, monitor, tried, budget)) };
    let with_lemmas =
        |plan| -> Search { Box::new(move |budget| Ok(lemmas::attempt(survey, &plan, monitor, tried, budget)?.ok())) };
    let with_tokens =
        |plan| -> Search { Box::new(move |budget| tokens::search(survey, &plan, monitor, tried, budget)) };
    let refinement: Search = Box::new(move |budget| lemmas::refine(survey, monitor, tried, budget));
    let [marked, unmarked] = lemmas::first_plans(survey);

    // Of two witnesses that are found at once, the one with fewer values is easier to read.
    let mut searches = vec![chain((1..=MOST_SLOTS).map(with_slots).collect())];
    searches.extend(unmarked.into_iter().map(with_lemmas));
    searches.push(chain(marked.into_iter().map(with_lemmas).chain([refinement]).collect()));
    searches.push(Box::new(move |budget| numbers::search(problem, monitor, tried, budget)));
    searches.push(chain(tokens::plans(survey).into_iter().map(with_tokens).collect()));

    let answer = first_answer(searches, meter.has_one_thread(), bound, &should_stop);
    answer.map_err(|limit| meter.blame(limit))?.ok_or_else(|| Limit::Bound(tried.to_string()))
}
