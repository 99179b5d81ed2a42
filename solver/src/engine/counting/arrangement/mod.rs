//! From a run and its classes to a lasso with values.

mod arrange;
mod colouring;
mod lasso;
mod plain;
mod track;

pub(super) use lasso::Lasso;
pub(super) use plain::Plain;
pub(super) use track::Track;
