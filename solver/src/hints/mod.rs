//! Refusals of slips, suggestions and warnings about the input. Nothing here bears on what a problem means.

mod automaton;
mod chains;
mod context;
mod definitions;
mod error;
mod help;
mod misplaced;
mod readings;
mod review;
mod rewording;
mod spelling;
mod states;
mod texts;
mod warnings;

pub(crate) use review::read;
pub(crate) use spelling::{closest, did_you_mean};
pub(crate) use texts::Texts;
