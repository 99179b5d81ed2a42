//! Order within a class. `docs/order.md` has the proofs.
//!
//! A refutation adds [`lemmas`], which every model satisfies, and then [`erase`]s the order: each question about the
//! next or the previous position of a class becomes a fresh name. What is left is a problem without order. Its graph
//! may be cut down further by counting [`tokens`]. Counts are read [`along`] the class, for witnesses too.

mod along;
mod erase;
mod lemmas;
mod tokens;

pub use along::{along, without_counts};
pub use erase::{Erased, erase};
pub use lemmas::{Lemma, Lemmas};
pub use tokens::{Effect, Place};

/// The work that is charged for a new formula node, so that the budget bounds memory as well.
const NODE_WORK: usize = 128;
