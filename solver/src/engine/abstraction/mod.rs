//! Abstraction: decides a problem by a few of its conjuncts. Each one multiplies the nodes or the letters, and a
//! contradiction seldom needs many. A refutation of some conjuncts is a refutation of all, as it stands.
//!
//! There are two ways to choose them. [`Refinement`] follows witnesses, and [`ProofBased`] follows the failures of
//! the bounded search.

mod conjuncts;
mod proof_based;
mod refinement;

pub(super) use conjuncts::Conjuncts;
pub(super) use proof_based::ProofBased;
pub(super) use refinement::Refinement;
