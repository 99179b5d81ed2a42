//! Refutes by lemmas: with enough of them, a problem has no model even after its order is erased.
//!
//! A [`survey`] of the problem says which lemmas could matter, and a [`plan`] chooses some. The first plans follow from
//! the problem's shape. After them, each word that a plan lets through chooses what is added next ([`refinement`]).

mod focus;
mod plan;
mod refinement;
mod survey;

pub(super) use plan::{Plan, attempt, first_plans};
pub(super) use refinement::refine;
pub(super) use survey::Survey;
