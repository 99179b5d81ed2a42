//! Timelines. A witness or the offenders in a log become a `chart`, `layout` wraps it into bands, `band` draws each,
//! and `figure` adds the heading and the legend.

mod band;
pub mod chart;
pub mod figure;
mod layout;
mod offenders;
mod pen;
mod reader;
pub mod word;

use crate::Answer;
use crate::log::Rule;

/// The witness as an SVG file, or `None` if the answer has no witness.
pub fn timeline(answer: &Answer) -> Option<String> {
    word::chart(answer).map(|chart| figure::file(&chart))
}

/// The first values that break a rule as an SVG file, or `None` if no row is to blame.
pub fn log_timeline(rule: Rule) -> Option<String> {
    offenders::chart(rule).map(|chart| figure::file(&chart))
}
