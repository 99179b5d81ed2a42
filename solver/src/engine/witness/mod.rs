//! From a run and its classes to a witness.

mod columns;

pub(crate) use columns::Columns;
