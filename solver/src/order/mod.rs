//! The search for problems with order within a class. No method decides them all, so several run side by side.
//!
//! A witness comes from [`slots`], where few values are in use at a time, or from a search on their [`numbers`].
//! A refutation comes from [`lemmas`] that leave a problem without order, or from counting [`tokens`] on its graph.
//! Nothing here is trusted.

mod decide;
mod lemmas;
mod numbers;
mod race;
mod slots;
mod threads;
mod tokens;
mod tried;
mod variant;

pub(crate) use decide::{decide, has_order};
