//! Second opinions, written from the definitions. Nothing here uses the product's code.

mod first_order;
mod model;
mod paper;
mod search;
mod temporal;
mod truth;
mod word;

pub use model::{holds, is_model};
pub use paper::paper_verdict;
pub use search::short_model;
pub use word::{Names, Position, Value, Word};
