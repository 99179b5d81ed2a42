//! Second opinions, written from the definitions. Nothing here uses the product's code.
//!
//! There are two evaluators. That of a [`Word`] is exact on values that move at any rates, and takes the problems of
//! the paper's logics. That of a [`Trace`] takes every problem, and is three-valued where it sees only a prefix.

mod candidate;
mod first_order;
mod model;
mod paper;
mod search;
mod temporal;
mod trace;
mod truth;
mod word;

pub use candidate::Candidate;
pub use model::{holds, is_model};
pub use paper::paper_verdict;
pub use search::short_model;
pub use trace::{Ending, Event, Kleene, States, Theory, Trace};
pub use word::{Names, Position, Value, Word};
