//! What problems and certificates mean. With the verifier, this crate is the trusted base.
//!
//! Data flows one way: [`source`] text is parsed (`syntax`) and lowered to a [`problem`], which is one
//! automaton and some [`formula`]s. A refutation turns that into a [`graph`]. [`format`] is the file.
//!
//! The Rust items here serve the solver and the verifier, which pin this crate's exact version. The stable
//! interfaces are those two crates and the file format.

#![warn(missing_docs, clippy::wildcard_enum_match_arm, clippy::float_arithmetic)]

pub mod format;
pub mod formula;
pub mod graph;
pub mod index;
pub mod limits;
pub mod order;
pub mod problem;
pub mod source;
mod syntax;
