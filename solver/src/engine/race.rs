//! Runs the complete search and the shortcuts side by side, or in turns.
//!
//! A problem that is solved quickly always gets the same answer, since *work* decides, not the scheduler. The answer
//! that took less work wins. The shortcuts have a head start for witnesses, since theirs are the shorter ones, and the
//! complete search has one for refutations. A search that is done lets the other go on for as long as that may
//! still win.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use datalasso_certificates::format::Evidence;
use datalasso_certificates::limits::{Budget, Limit};

use super::decision::Decision;
use super::work::within;

/// In units of work, of which a core does some hundred million in a second.
const HEAD_START: u64 = 3_000_000;
/// After this much work, the first answer to arrive wins.
const QUICK: u64 = 40_000_000;
/// What the shortcuts may still do after the complete search has met a limit.
const LAST_CHANCE: u64 = 100_000_000;
/// On one thread, the work of the first turn. Each further one is half as long again.
const FIRST_TURN: u64 = 100_000;

/// The winner's answer, and the work that it took.
pub(super) fn race(
    complete: impl FnOnce(&mut Budget) -> Result<Decision, Limit>,
    shortcuts: impl FnOnce(&mut Budget) -> Result<Option<Decision>, Limit> + Send,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<(Decision, u64), Limit> {
    let (complete_until, shortcuts_until) = (AtomicU64::new(u64::MAX), AtomicU64::new(u64::MAX));
    let is_witness = |decision: &Decision| matches!(decision.evidence, Evidence::Witness(_));
    // The work by which the other search must be done in order to win.
    let to_beat =
        |work: u64, is_favoured| if is_favoured { work.saturating_sub(HEAD_START) } else { work + HEAD_START };
    std::thread::scope(|scope| {
        let second = scope.spawn(|| {
            let is_over = |work| work > shortcuts_until.load(Relaxed) || should_stop();
            let mut budget = Budget::new(u64::MAX, &is_over);
            let (decision, work) = (shortcuts(&mut budget).ok()??, budget.spent());
            let until = to_beat(work, is_witness(&decision));
            complete_until.store(if work > QUICK { 0 } else { until }, Relaxed);
            Some((decision, work, until))
        });
        // Should the complete search panic, the scope must not wait for ever.
        let mut guard = StopGuard { until: &shortcuts_until, work: 0 };
        let is_over = |work| work > complete_until.load(Relaxed) || should_stop();
        let mut budget = Budget::new(u64::MAX, &is_over);
        let (decision, work) = (complete(&mut budget), budget.spent());
        guard.work = match &decision {
            Ok(decision) if work <= QUICK => to_beat(work, !is_witness(decision)),
            Ok(_) | Err(Limit::Stopped) => 0,
            Err(_) => work + LAST_CHANCE,
        };
        drop(guard);
        match second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)) {
            Some((other, its_work, until)) if decision.is_err() || until <= work => Ok((other, its_work)),
            _ => decision.map(|decision| (decision, work)),
        }
    })
}

/// When dropped, tells a search after how much work to stop.
struct StopGuard<'a> {
    until: &'a AtomicU64,
    work: u64,
}

impl Drop for StopGuard<'_> {
    fn drop(&mut self) {
        self.until.store(self.work, Relaxed);
    }
}

/// Both searches must be able to go on after [`Limit::Work`].
pub(super) fn alternate(
    mut complete: impl FnMut(&mut Budget) -> Result<Decision, Limit>,
    mut shortcuts: impl FnMut(&mut Budget) -> Result<Option<Decision>, Limit>,
    budget: &mut Budget,
) -> Result<Decision, Limit> {
    let mut turn = FIRST_TURN;
    loop {
        if let Some(outcome) = within(turn, budget, &mut shortcuts)? {
            return outcome.map_or_else(|| complete(budget), Ok);
        }
        match within(turn, budget, &mut complete) {
            Ok(Some(decision)) => return Ok(decision),
            Ok(None) => turn = turn.saturating_add(turn / 2),
            Err(limit @ (Limit::Work | Limit::Stopped)) => return Err(limit),
            Err(limit) => return within(LAST_CHANCE, budget, &mut shortcuts)?.flatten().ok_or(limit),
        }
    }
}
