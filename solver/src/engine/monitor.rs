//! What a running search shows of itself, and how it is stopped.

use std::sync::atomic::{AtomicU8, AtomicU64, Ordering::Relaxed};

/// What the complete search is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Exploring,
    Pruning,
    Counting,
    Arranging,
    Verifying,
    Reading,
    Checking,
}

/// A figure that only grows.
#[derive(Debug, Default)]
pub(crate) struct Gauge(AtomicU64);

impl Gauge {
    pub fn get(&self) -> u64 {
        self.0.load(Relaxed)
    }

    pub fn add(&self, amount: usize) {
        self.0.fetch_add(amount as u64, Relaxed);
    }

    pub fn raise_to(&self, value: usize) {
        self.0.fetch_max(value as u64, Relaxed);
    }
}

/// Shared between the threads of one search and whoever watches it.
#[derive(Debug, Default)]
pub(crate) struct Monitor {
    phase: AtomicU8,
    /// Nodes of the tableau.
    pub nodes: Gauge,
    /// Edges of the largest graph.
    pub edges: Gauge,
    /// Letters of the largest graph.
    pub letters: Gauge,
    /// Stages of counting.
    pub stages: Gauge,
    /// The longest lasso that the bounded search has tried.
    pub lasso_length: Gauge,
    /// Bytes of logs that were read.
    pub log_bytes: Gauge,
    /// Bytes of the logs that are files.
    pub log_size: Gauge,
    /// Rules that were checked on a log.
    pub rules: Gauge,
}

impl Monitor {
    pub fn enter(&self, phase: Phase) {
        self.phase.store(phase as u8, Relaxed);
    }

    pub fn phase(&self) -> Phase {
        use Phase::{Arranging, Checking, Counting, Exploring, Pruning, Reading, Verifying};
        [Exploring, Pruning, Counting, Arranging, Verifying, Reading, Checking][usize::from(self.phase.load(Relaxed))]
    }
}
