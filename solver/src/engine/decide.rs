//! The ways into the engine. The problem must be without order.

use datalasso_certificates::format::{Evidence, Witness};
use datalasso_certificates::index::{Index, Set};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::abstraction::Conjuncts;
use super::bounded::shorten;
use super::complete::Complete;
use super::decision::Decision;
use super::monitor::Monitor;
use super::race::{alternate, race};
use super::shortcuts::shortcuts;
use super::work::Method;

/// A witness of up to this many positions is read at a glance.
const SHORT: usize = 8;
/// Up to this many, it is seldom far from the shortest. Beyond `LONG`, one that a person would read is ever less likely.
const FAIR: usize = 14;
const LONG: usize = 80;
/// The work for each try to shorten a witness of a length in between.
const SHORTENING: u64 = 16_000_000;

/// Finds a refutation or a short witness. With one thread, only the complete search runs.
pub(crate) fn decide(
    problem: &Problem,
    has_one_thread: bool,
    monitor: &Monitor,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Decision, Limit> {
    let complete = |budget: &mut Budget| Complete::new(problem, problem.requirements(), monitor).decide(budget);
    let is_over = |_| should_stop();
    let mut budget = Budget::new(u64::MAX, &is_over);
    if has_one_thread {
        return complete(&mut budget);
    }
    let shortcuts = |budget: &mut Budget| {
        let (conjuncts, unwatched) = (Conjuncts::new(problem), Monitor::default());
        shortcuts(problem, &conjuncts, [monitor, &unwatched]).resume(budget)
    };
    let (decision, work) = race(complete, shortcuts, should_stop)?;
    Ok(match &decision.evidence {
        Evidence::Witness(witness) if witness.holds.len() > SHORT => {
            let work = (SHORTENING + work / 16) / discount(problem, witness);
            shorten(problem, witness.holds.len(), work, &mut budget).map_or(decision, Decision::from)
        }
        Evidence::Witness(_) | Evidence::Refutation(_) => decision,
    })
}

/// What the work for shortening is divided by, where it is unlikely to help. A run that seldom repeats a state of the
/// automaton owes its length to that.
fn discount(problem: &Problem, witness: &Witness) -> u64 {
    let states: Set<_> =
        witness.transitions.iter().map(|id| problem.automaton.transitions[id.index()].target).collect();
    match witness.holds.len() {
        length if 3 * states.len() >= 2 * length => 36,
        length if length <= FAIR => 4,
        length => length.div_ceil(LONG).min(6).pow(2) as u64,
    }
}

/// Finds a refutation or a witness of any length, by all methods in turns on this thread. The first turns are
/// short, so a small problem costs little. The answer depends on the problem alone.
pub(crate) fn decide_within(problem: &Problem, monitor: &Monitor, budget: &mut Budget) -> Result<Decision, Limit> {
    let (conjuncts, unwatched) = (Conjuncts::new(problem), Monitor::default());
    let mut complete = Complete::new(problem, problem.requirements(), monitor);
    let mut shortcuts = shortcuts(problem, &conjuncts, [monitor, &unwatched]);
    alternate(|budget| complete.decide(budget), |budget| shortcuts.resume(budget), budget)
}
