//! Propositional search, with proofs.
//!
//! There are two searchers. [`Flags`] is varisat, for the one long search of a stage. [`Cdcl`] answers the many
//! small queries under assumptions, where the caller steers the decisions: varisat allows neither (it returns
//! wrong cores under two or more assumptions, and has no hook for decisions).

mod analysis;
mod cdcl;
mod clauses;
mod flags;
mod lit;
mod log;
mod order;
#[cfg(test)]
mod tests;

pub(crate) use cdcl::{Cdcl, Guide, InOrder, Outcome, Values};
pub(crate) use flags::Flags;
pub(crate) use lit::Lit;
pub(crate) use log::{Log, Why};
