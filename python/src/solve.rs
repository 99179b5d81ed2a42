//! Parses, solves and examines a problem, in the order in which the command does.

use datalasso::{Answer, Error, Input, Limit};
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::input::Texts;
use crate::solved::{Found, Solved};
use crate::task::{Budget, Clock, Task};

/// Which claims of the sources to answer: all or none, or those with these names.
#[derive(FromPyObject)]
pub enum Choice {
    All(bool),
    Named(Vec<String>),
}

#[pyfunction]
pub fn solve(py: Python, texts: Texts, claims: Choice, explain: bool, warn: bool, budget: Budget) -> PyResult<Solved> {
    let (is_proof, input) = (texts.prove.is_some(), texts.into_input()?);
    let claims = if is_proof { Choice::All(false) } else { claims };
    let task = Task::start(budget, move |clock, offer| {
        let mut solved = decide(input, claims, clock, offer)?;
        offer(solved.clone());
        if warn {
            // The explanations get the other half of the time.
            let limits = clock.limits(1 + u32::from(explain));
            solved.slips = match &solved.found {
                Found::Answer(answer) if is_proof => Some(answer.slips(&limits)?),
                Found::Report(report) if report.answers().next().is_some() => Some(report.slips(&limits)?),
                _ => None,
            };
            offer(solved.clone());
        }
        if explain {
            add_explanations(&mut solved, clock)?;
        }
        Ok(solved)
    })?;
    task.wait(py, Some(Solved::new(Found::Nothing(Limit::Time), Vec::new())))
}

fn decide(input: Input, choice: Choice, clock: &Clock, offer: &dyn Fn(Solved)) -> Result<Solved, Failure> {
    let problem = input.parse()?;
    let warnings: Vec<_> = problem.warnings().collect();
    let solved = |found| Solved::new(found, warnings.clone());
    let claims = match choice {
        Choice::Named(names) => Some(problem.claims().only(names)?),
        Choice::All(is_wanted) => Some(problem.claims()).filter(|claims| is_wanted && !claims.is_empty()),
    };
    let limits = clock.limits(1);
    let found = match claims {
        Some(claims) => {
            claims.solve_with(&limits, |report| offer(solved(Found::Report(report.clone())))).map(Found::Report)
        }
        None => problem.solve(&limits).map(Found::Answer),
    };
    match found {
        Err(Error::Limit(limit)) => Ok(solved(Found::Nothing(limit))),
        found => Ok(solved(found?)),
    }
}

/// The answers with a refutation share the time that is left.
fn add_explanations(solved: &mut Solved, clock: &Clock) -> Result<(), Error> {
    let is_refuted = |answer: &&Answer| answer.witness().is_none();
    let refuted: Vec<_> = solved.found.answers().into_iter().map(|answer| answer.filter(is_refuted)).collect();
    let mut open = refuted.iter().flatten().count() as u32;
    for answer in refuted {
        let explanation = answer.map(|answer| answer.explain(&clock.limits(open))).transpose()?;
        solved.explanations.push(explanation.flatten());
        open -= u32::from(answer.is_some());
    }
    Ok(())
}
