//! All search. Nothing here is trusted: each answer comes with evidence for the verifier.
//!
//! The [`complete`] search explores a [`tableau`] of the formulas, and refutes its graph or finds a run by
//! [`counting`], which rests on [`sat`] and [`arithmetic`]. A run with its classes becomes a [`witness`]. It is in a
//! [`race`] with the [`shortcuts`]: [`bounded`] model checking, [`abstraction`], [`induction`] and [`pigeonhole`]
//! arguments.

mod abstraction;
pub(crate) mod arithmetic;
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

pub(crate) use bounded::shorten;
pub(crate) use counting::{Counted, count};
pub(crate) use decide::{decide, decide_within};
pub(crate) use decision::{Decision, Tally};
pub(crate) use monitor::{Gauge, Monitor, Phase};
pub(crate) use polarity::{Polarity, operands};
pub(crate) use tableau::{Product, Successor, Tableau};
pub(crate) use witness::Columns;
