//! Evaluates the rules of a problem with finite words on one such word: a log.
//!
//! A [`Word`] arranges the rows so that `truth` can evaluate each operator on a whole column of [`Bits`] at once.
//! `runs` gives `@state` its truth, `ground` leaves the sets of a sentence to a certified search, and `rule` says
//! where a statement is broken.

mod bits;
mod ground;
mod rule;
mod runs;
mod truth;
mod word;

pub use bits::{Bits, Direction};
pub use rule::Breach;
pub use runs::Runs;
pub use truth::{Evaluation, LOWER, Truth, UPPER};
pub use word::Word;
