//! What problems and certificates mean. With the verifier, this crate is the trusted base.
//!
//! Data flows one way. [`source`] text is cut into [`tokens`], which [`parse`] turns into a [`syntax`] tree. `resolve`
//! numbers its names and expands each `let`, and what results is lowered to a [`problem`]: one automaton and some
//! [`formula`]s. A refutation turns that into a [`graph`]. [`format`] is the file.
//!
//! The Rust items here serve the solver and the verifier, which pin this crate's exact version. The stable
//! interfaces are those two crates and the file format.

#![warn(missing_docs, clippy::wildcard_enum_match_arm, clippy::float_arithmetic)]

mod automaton;
mod description;
pub mod dialect;
pub mod format;
pub mod formula;
pub mod graph;
pub mod index;
pub mod limits;
pub mod order;
pub mod parse;
pub mod problem;
mod resolve;
pub mod source;
pub mod syntax;
pub mod tokens;
