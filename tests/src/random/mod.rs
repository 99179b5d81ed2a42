//! Random trees and words, drawn from quickcheck's seeded generator.

mod automaton;
mod dice;
mod formula;
mod kind;
mod models;
mod order;
mod ordered;
mod planted;
mod problem;
mod sentence;
mod twin;
mod witness;

pub use dice::{Dice, seeded};
pub use formula::{Logic, Vocabulary};
pub use kind::{Kind, Suite};
pub use models::named;
pub use ordered::{ordered_formula, ordered_statement};
pub use planted::{lasso, planted};
pub use problem::{any_statement, declarations};
pub use sentence::{any_sentence, sentence};
pub use twin::neighbour;
pub use witness::{queued_witness, witness};
