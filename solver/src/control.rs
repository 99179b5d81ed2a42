//! Watching and cancelling a search from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::engine::{Monitor, Phase};

/// A handle on the searches whose [`Limits`](crate::Limits) have it. Clones are the same handle.
///
/// ```
/// use datalasso::{Control, Error, Limit, Limits, Problem};
///
/// let control = Control::new();
/// let limits = Limits::new().control(&control);
/// control.cancel(); // From any thread, at any time.
/// let outcome = Problem::parse("props p  ltl G F p")?.solve(&limits);
/// assert_eq!(outcome.unwrap_err(), Error::Limit(Limit::Cancelled));
/// # Ok::<(), datalasso::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    is_cancelled: AtomicBool,
    monitor: Monitor,
}

/// How far the searches under one [`Control`] have come. The figures may differ from run to run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// One word for what the complete search is busy with.
    pub phase: &'static str,
    /// Nodes of the tableau.
    pub nodes: u64,
    /// Edges of the largest graph.
    pub edges: u64,
    /// Letters of the largest graph.
    pub letters: u64,
    /// Stages of counting.
    pub stages: u64,
    /// The longest lasso that the bounded search has tried.
    pub lasso_length: u64,
    /// Bytes of logs that were read.
    pub log_bytes: u64,
    /// Bytes that those logs have in all, or 0 if they are no files.
    pub log_size: u64,
    /// Rules that were checked on a log.
    pub rules: u64,
}

impl Control {
    /// A handle that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes running and later searches end with [`Limit::Cancelled`](crate::Limit::Cancelled).
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// The figures of this moment.
    pub fn progress(&self) -> Progress {
        let monitor = self.monitor();
        Progress {
            phase: match monitor.phase() {
                Phase::Exploring => "exploring",
                Phase::Pruning => "pruning",
                Phase::Counting => "counting",
                Phase::Arranging => "arranging",
                Phase::Verifying => "verifying",
                Phase::Reading => "reading",
                Phase::Checking => "checking",
            },
            nodes: monitor.nodes.get(),
            edges: monitor.edges.get(),
            letters: monitor.letters.get(),
            stages: monitor.stages.get(),
            lasso_length: monitor.lasso_length.get(),
            log_bytes: monitor.log_bytes.get(),
            log_size: monitor.log_size.get(),
            rules: monitor.rules.get(),
        }
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Relaxed)
    }

    pub(crate) fn monitor(&self) -> &Monitor {
        &self.0.monitor
    }
}
