//! The search on numbers: it keeps how many values are in each condition, and hands out the values afterwards.
//!
//! What a class remembers and still owes is its *colour*, and each value is a token of its colour. A position takes a
//! token or a fresh value, and puts a token back. With three requests that wait for an answer, a state is "the
//! automaton is in `busy`, and there are 3 tokens that owe `own F answer`", whichever requests they are.
//!
//! [`moves`] says what a position can do, [`states`] explores, [`fair`] looks for components in which a run can stay,
//! and [`round`] walks through one so that every token is served.

mod fair;
mod markers;
mod moves;
mod novelty;
mod round;
mod search;
mod states;

pub(super) use search::search;
