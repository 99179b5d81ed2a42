//! Runs the complete search and the bounded search side by side.
//!
//! The winner is the one that did less *work*, not the one that the scheduler favoured, so a problem that is
//! solved quickly always gets the same answer. A search that has a witness lets the other go on until that has
//! done as much work. The bounded search has a head start, since its witnesses are the shorter ones.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use datalasso_certificates::format::{Evidence, Witness};
use datalasso_certificates::limits::{Budget, Limit};

use super::Decision;

/// In units of work, of which a core does some hundred million in a second.
const HEAD_START: u64 = 3_000_000;
/// After this much work, the first witness to arrive wins.
const QUICK: u64 = 40_000_000;
/// What the bounded search may still do after the complete one has met a limit.
const LAST_CHANCE: u64 = 300_000_000;

pub(super) fn race(
    complete: impl FnOnce(&mut Budget) -> Result<Decision, Limit>,
    bounded: impl FnOnce(&mut Budget) -> Result<Option<Witness>, Limit> + Send,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Decision, Limit> {
    let (complete_until, bounded_until) = (AtomicU64::new(u64::MAX), AtomicU64::new(u64::MAX));
    std::thread::scope(|scope| {
        let helper = scope.spawn(|| {
            let is_over = |work| work > bounded_until.load(Relaxed) || should_stop();
            let mut budget = Budget::new(u64::MAX, &is_over);
            let (witness, work) = (bounded(&mut budget).ok()??, budget.spent());
            complete_until.store(if work > QUICK { 0 } else { work.saturating_sub(HEAD_START) }, Relaxed);
            Some((witness, work))
        });
        // Should the complete search panic, the scope must not wait for ever.
        let mut leash = Leash { until: &bounded_until, work: 0 };
        let is_over = |work| work > complete_until.load(Relaxed) || should_stop();
        let mut budget = Budget::new(u64::MAX, &is_over);
        let (decision, work) = (complete(&mut budget), budget.spent());
        leash.work = match &decision {
            Ok(Decision { evidence: Evidence::Witness(_), .. }) if work <= QUICK => work + HEAD_START,
            Ok(_) | Err(Limit::Stopped) => 0,
            Err(_) => work + LAST_CHANCE,
        };
        drop(leash);
        match helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)) {
            Some((witness, its_work)) if decision.is_err() || its_work <= work + HEAD_START => Ok(witness.into()),
            _ => decision,
        }
    })
}

/// When dropped, tells a search after how much work to stop.
struct Leash<'a> {
    until: &'a AtomicU64,
    work: u64,
}

impl Drop for Leash<'_> {
    fn drop(&mut self) {
        self.until.store(self.work, Relaxed);
    }
}
