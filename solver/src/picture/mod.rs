//! Answers for the eye: the timeline of `solve --svg`, and the page of `solve --html`.
//!
//! Both are self-contained text without scripts, and follow the reader's light or dark scheme. Long witnesses and
//! large logs are cut, with a line that says so.
//!
//! ```
//! use datalasso::{Limits, Problem, picture};
//!
//! let answer = Problem::parse("labels req, ack  key req  ltl G F req")?.solve(&Limits::new())?;
//! let svg = picture::timeline(&answer).expect("SAT comes with a witness");
//! assert!(svg.starts_with("<svg"));
//!
//! let page = picture::answer(&answer, picture::Details::new());
//! assert!(page.document().starts_with("<!DOCTYPE html>"));
//! assert!(page.fragment().contains("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod page;
mod text;
mod timeline;

pub use page::{Details, Page, answer, log, report, unknown};
pub use timeline::{log_timeline, timeline};
