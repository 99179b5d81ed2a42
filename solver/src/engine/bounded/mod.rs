//! Bounded model checking: a lasso of fixed length, with few values, as a SAT query. It finds most witnesses, and
//! the most readable ones, but it never shows that there is none.

mod circuit;
mod cores;
mod lasso;
mod lengths;

pub(super) use cores::{Cores, Reply};
pub(crate) use lengths::shorten;
pub(super) use lengths::{Bounded, is_promising};
