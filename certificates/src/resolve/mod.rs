//! From the syntax tree to the resolved problem, in which each name has its number and each `let` is expanded.

mod expand;
mod scope;
mod states;

pub(crate) use expand::{Resolved, Term, resolve};
pub use scope::{Name, NameKind};
pub use states::States;
