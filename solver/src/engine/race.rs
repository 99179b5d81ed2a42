//! Runs the complete search and the shortcuts side by side.
//!
//! A problem that is solved quickly always gets the same answer, since *work* decides, not the scheduler. Of two
//! witnesses, the one that took less work wins, and the shortcuts have a head start, since theirs are the shorter
//! ones. Of two refutations, the complete search's wins. A search that is done lets the other go on for as long
//! as that may still win.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use datalasso_certificates::format::Evidence;
use datalasso_certificates::limits::{Budget, Limit};

use super::Decision;

/// In units of work, of which a core does some hundred million in a second.
const HEAD_START: u64 = 3_000_000;
/// After this much work, the first answer to arrive wins.
const QUICK: u64 = 40_000_000;
/// What the shortcuts may still do after the complete search has met a limit.
const LAST_CHANCE: u64 = 100_000_000;

pub(super) fn race(
    complete: impl FnOnce(&mut Budget) -> Result<Decision, Limit>,
    shortcuts: impl FnOnce(&mut Budget) -> Result<Option<Decision>, Limit> + Send,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Decision, Limit> {
    let (complete_until, shortcuts_until) = (AtomicU64::new(u64::MAX), AtomicU64::new(u64::MAX));
    std::thread::scope(|scope| {
        let helper = scope.spawn(|| {
            let is_over = |work| work > shortcuts_until.load(Relaxed) || should_stop();
            let mut budget = Budget::new(u64::MAX, &is_over);
            let (decision, work) = (shortcuts(&mut budget).ok()??, budget.spent());
            let to_beat = match decision.evidence {
                Evidence::Witness(_) => work.saturating_sub(HEAD_START),
                Evidence::Refutation(_) => QUICK,
            };
            complete_until.store(if to_beat > QUICK { 0 } else { to_beat }, Relaxed);
            Some((decision, to_beat))
        });
        // Should the complete search panic, the scope must not wait for ever.
        let mut leash = Leash { until: &shortcuts_until, work: 0 };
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
            Some((other, to_beat)) if decision.is_err() || to_beat <= work => Ok(other),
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
