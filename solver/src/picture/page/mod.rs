//! Pages. Each opens with the verdict and a table, and then has a section for what shows each row.

mod answers;
mod details;
mod evidence;
mod frame;
mod log;
mod words;

pub use answers::{answer, report, unknown};
pub use details::Details;
pub use frame::Page;
pub use log::log;
