//! Runs several searches until one of them has an answer.
//!
//! Each gets a short try on the calling thread, which settles most problems. Those that need more then run on threads
//! of their own. Of the answers that come quickly, the one that took the least work wins, so it is the same each time.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use datalasso_certificates::limits::{Budget, Limit};

use crate::engine::Decision;
use crate::engine::work::within;

/// A search, from its start. It returns `None` if it has nothing more to try.
pub(super) type Search<'a> = Box<dyn Fn(&mut Budget) -> Result<Option<Decision>, Limit> + Sync + 'a>;

/// The work of the first try. With one thread, each further try has four times as much.
const FIRST_TRY: u64 = 1_500_000;
/// After this much work, the first answer to arrive wins.
const QUICK: u64 = 15_000_000;
/// In a chain, a search that is not the last gets this much work.
const LINK: u64 = 300_000_000;

/// Does work that is not charged, and that only a request to stop cuts short.
pub(super) fn apart<T>(budget: &Budget, work: impl FnOnce(&mut Budget) -> T) -> T {
    let should_stop = budget.stop_signal();
    work(&mut Budget::new(u64::MAX, &|_| should_stop()))
}

/// Runs searches one after the other. Each can find all that those before it can, but takes longer.
pub(super) fn chain<'a>(searches: Vec<Search<'a>>) -> Search<'a> {
    Box::new(move |budget| {
        for (place, search) in searches.iter().enumerate() {
            match within(if place + 1 < searches.len() { LINK } else { u64::MAX }, budget, search) {
                Ok(Some(Some(decision))) => return Ok(Some(decision)),
                Err(limit @ (Limit::Work | Limit::Stopped)) => return Err(limit),
                Ok(_) | Err(_) => {}
            }
        }
        Ok(None)
    })
}

/// `None` if each search has given up, or has done the work of `bound`.
pub(super) fn first_answer(
    mut searches: Vec<Search>,
    has_one_thread: bool,
    bound: u64,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Option<Decision>, Limit> {
    let mut allowance = FIRST_TRY;
    loop {
        let mut unfinished = Vec::new();
        for search in searches {
            match search(&mut Budget::new(allowance, &|_| should_stop())) {
                Ok(Some(decision)) => return Ok(Some(decision)),
                Err(Limit::Stopped) => return Err(Limit::Stopped),
                Err(Limit::Work) if allowance < bound => unfinished.push(search),
                // What is too large for one search may be easy for another.
                Ok(None) | Err(_) => {}
            }
        }
        if unfinished.is_empty() {
            return Ok(None);
        }
        if !has_one_thread {
            return race(&unfinished, bound, should_stop);
        }
        (searches, allowance) = (unfinished, bound.min(allowance.saturating_mul(4)));
    }
}

fn race(searches: &[Search], bound: u64, should_stop: &(dyn Fn() -> bool + Sync)) -> Result<Option<Decision>, Limit> {
    let to_beat = &AtomicU64::new(u64::MAX);
    let run = |search: &Search| {
        let is_over = |work| work > to_beat.load(Relaxed) || should_stop();
        let mut budget = Budget::new(bound, &is_over);
        // Should one search panic, the scope must not wait for the others.
        let outcome = catch_unwind(AssertUnwindSafe(|| search(&mut budget))).unwrap_or_else(|panic| {
            to_beat.store(0, Relaxed);
            resume_unwind(panic)
        });
        let decision = outcome.ok()??;
        to_beat.fetch_min(budget.spent().min(QUICK), Relaxed);
        Some((budget.spent(), decision))
    };
    let answers: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> = searches.iter().map(|search| scope.spawn(move || run(search))).collect();
        threads.into_iter().filter_map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic))).collect()
    });
    match answers.into_iter().min_by_key(|(work, _)| *work) {
        Some((_, decision)) => Ok(Some(decision)),
        None if should_stop() => Err(Limit::Stopped),
        None => Ok(None),
    }
}
