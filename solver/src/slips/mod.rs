//! Looks for the slips that make a claim hold for no good reason.
//!
//! [`paths`] finds the states that the transitions alone rule out, in linear time. [`occurrence`] asks the engine
//! what else occurs in no model, for as long as its share of the time lasts. Nothing is reported on a guess.

mod finding;
mod occurrence;
mod paths;
mod search;
mod subjects;

pub use finding::{Slip, SlipKind, Slips};
pub(crate) use search::find;
