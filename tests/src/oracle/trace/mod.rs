//! The oracle for every form of the language, order included.
//!
//! A [`Trace`] gives no values. Each position says how far back the previous one of its class lies, which is all that
//! a problem can ask. A [`Theory`] says whether a trace is a model, and searches for one that is.

mod first_order;
mod kleene;
mod links;
mod run;
mod search;
mod temporal;
mod theory;
mod window;

pub use kleene::Kleene;
pub use links::{Ending, Event, States, Trace};
pub use theory::Theory;
