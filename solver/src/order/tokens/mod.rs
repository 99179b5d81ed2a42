//! Refutes by counting tokens. The product of a plan is a Petri net with states: each edge puts and takes tokens.
//!
//! [`weights`] finds linear invariants and ranking functions, which [`prune`] applies until nothing changes.
//! [`backward`] then decides whether an accepting component can be reached. On a finite word, a way there is a witness.

mod backward;
mod prune;
mod search;
mod weights;

pub(super) use search::{plans, search};
