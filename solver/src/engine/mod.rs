//! All search. Nothing here is trusted: each answer comes with evidence for the verifier.
//!
//! The [`complete`] search explores a [`tableau`] of the formulas, and refutes its graph or finds a run by
//! [`counting`], which rests on [`sat`] and [`arithmetic`]. A run with its classes becomes a [`witness`]. It is in a
//! [`race`] with the [`shortcuts`]: [`bounded`] model checking, [`abstraction`], [`induction`] and [`pigeonhole`]
//! arguments.

mod abstraction;
mod arithmetic;
mod bounded;
mod complete;
mod counting;
mod decide;
mod decision;
mod induction;
mod monitor;
mod pigeonhole;
mod polarity;
mod race;
mod sat;
mod shortcuts;
mod tableau;
mod tally;
mod variables;
mod witness;
pub(crate) mod work;

pub(crate) use decide::decide;
#[allow(unused_imports, reason = "it is for searches that decide many problems")]
pub(crate) use decide::decide_within;
pub(crate) use decision::Decision;
pub(crate) use monitor::{Monitor, Phase};
pub(crate) use tally::Tally;
