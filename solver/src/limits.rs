//! The limits that a caller sets, and the meter that a search polls to keep them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use datalasso_certificates::limits as stated;

use crate::Control;
use crate::engine::Monitor;

/// Asking the system for the memory in use takes some microseconds, and a search polls far more often.
const MEMORY_INTERVAL_MS: u64 = 10;
const SLIP_TIME: Duration = Duration::from_millis(500);

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::time`].
    #[error("the time limit was reached")]
    Time,
    /// [`Limits::memory`].
    #[error("the memory limit was reached")]
    Memory,
    /// [`Control::cancel`].
    #[error("the search was cancelled")]
    Cancelled,
    /// The answer would be larger than a certificate may be. The text says in which way.
    #[error("a size limit was reached: {0}")]
    Size(String),
    /// The problem has order, and the search has come to its bound. The text says what was tried.
    #[error("the search reached its bound: {0}")]
    Bound(String),
}

/// What one call may use. There is no limit until one is set.
///
/// ```
/// use std::time::Duration;
/// use datalasso::{Error, Limit, Limits, Problem};
///
/// let limits = Limits::new().time(Duration::ZERO).memory(2 << 30);
/// let outcome = Problem::parse("props p  ltl G F p")?.solve(&limits);
/// assert_eq!(outcome.unwrap_err(), Error::Limit(Limit::Time));
/// # Ok::<(), datalasso::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Limits {
    time: Option<Duration>,
    memory: Option<usize>,
    slip_time: Option<Duration>,
    has_one_thread: bool,
    control: Control,
}

impl Limits {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the wall-clock time of each call.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Limits the resident memory of the whole process, in bytes.
    #[must_use]
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Limits the search for [slips](crate::Slips). Without this, it may take half a second, or as long as the
    /// answers did.
    #[must_use]
    pub fn slip_time(self, time: Duration) -> Self {
        Self { slip_time: Some(time), ..self }
    }

    /// Keeps the search on the calling thread. It is still complete, but slower, and its witnesses are longer.
    #[must_use]
    pub fn one_thread(self) -> Self {
        Self { has_one_thread: true, ..self }
    }

    /// Lets the handle watch and cancel the search.
    #[must_use]
    pub fn control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }

    /// Starts the clock of the search for slips, after answers that took this long.
    pub(crate) fn start_slips(&self, answer_time: Duration) -> Meter {
        self.start().part(self.slip_time.unwrap_or(answer_time.max(SLIP_TIME)))
    }

    /// Starts the clock.
    pub(crate) fn start(&self) -> Meter {
        let (next_memory_check, reached) = (AtomicU64::new(0), OnceLock::new());
        Meter { limits: self.clone(), is_timed: self.time.is_some(), start: Instant::now(), next_memory_check, reached }
    }
}

/// Limits with a running clock. Once one is reached, it stays so.
pub(crate) struct Meter {
    limits: Limits,
    is_timed: bool,
    start: Instant,
    /// In milliseconds since the start.
    next_memory_check: AtomicU64,
    reached: OnceLock<Limit>,
}

impl Meter {
    /// A meter for a part of the work, which also has a time limit of its own.
    pub fn part(&self, time: Duration) -> Self {
        let part = self.limits.clone().time(self.left().map_or(time, |left| left.min(time))).start();
        Self { is_timed: self.is_timed, ..part }
    }

    /// Whether the caller has set a time limit on the whole work.
    pub fn is_timed(&self) -> bool {
        self.is_timed
    }

    /// The time that is left, if it is limited.
    pub fn left(&self) -> Option<Duration> {
        self.limits.time.map(|whole| whole.saturating_sub(self.start.elapsed()))
    }

    pub fn monitor(&self) -> &Monitor {
        self.limits.control.monitor()
    }

    pub fn has_one_thread(&self) -> bool {
        self.limits.has_one_thread
    }

    pub fn should_stop(&self) -> bool {
        self.reached().is_some()
    }

    pub fn reached(&self) -> Option<&Limit> {
        self.reached.get().or_else(|| self.measure().map(|limit| self.reached.get_or_init(|| limit)))
    }

    /// Says which limit made the search or the verifier give up.
    pub fn blame(&self, limit: stated::Limit) -> Limit {
        match self.reached.get() {
            Some(reached) if limit == stated::Limit::Stopped => reached.clone(),
            _ => Limit::Size(limit.to_string()),
        }
    }

    fn measure(&self) -> Option<Limit> {
        let Limits { time, memory, control, .. } = &self.limits;
        if control.is_cancelled() {
            return Some(Limit::Cancelled);
        }
        if time.is_none() && memory.is_none() {
            return None;
        }
        let elapsed = self.start.elapsed();
        if time.is_some_and(|time| elapsed >= time) {
            return Some(Limit::Time);
        }
        let (allowed, now) = ((*memory)?, elapsed.as_millis() as u64);
        if now < self.next_memory_check.load(Relaxed) {
            return None;
        }
        self.next_memory_check.store(now + MEMORY_INTERVAL_MS, Relaxed);
        (memory_stats::memory_stats()?.physical_mem > allowed).then_some(Limit::Memory)
    }
}
