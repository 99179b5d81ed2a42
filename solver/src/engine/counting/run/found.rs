//! What the search for a run returns.

use datalasso_certificates::graph::EdgeId;

use super::master::Solution;
use crate::engine::sat::Lit;

/// The run up to the cut, with the counts in cells, and the cycle that it repeats from then on.
pub(crate) struct Run {
    pub stem: Solution,
    pub cycle: Vec<EdgeId>,
}

pub(crate) enum Found<T> {
    Solved(T),
    /// Lemmas against the literals have been added.
    Refuted,
    /// A count is a fraction until this literal or its negation is asserted.
    Split(Lit),
}
