//! Order within a class. `docs/order.md` has the proofs.
//!
//! A refutation adds [`Lemmas`], which every model satisfies, and then erases the order: each question about the next
//! or the previous position of a class becomes a fresh name. The [`Reduced`] problem has no order. Its product is a
//! [`Net`], from which counting tokens removes edges. Counts are read [`along`] the class, for witnesses too.

mod along;
mod erase;
mod lemmas;
mod net;
mod places;
mod reduce;

pub use along::{along, without_counts};
pub use lemmas::Lemmas;
pub use net::{Flaw, Net};
pub use places::{Effect, Effects, Place};
pub use reduce::Reduced;
