//! Answers as the JSON objects that `solve --json` prints, for any serializer.
//!
//! ```
//! use datalasso::{Limits, Problem, json};
//!
//! let answer = Problem::parse("props p  ltl p & !p")?.solve(&Limits::new())?;
//! let mut text = Vec::new();
//! json::write(&mut text, &json::answer(&answer, json::Details::new()))?;
//! assert_eq!(text, b"{\"verdict\":\"unsat\"}\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answers;
mod text;
mod word;

pub use answers::{Details, answer, report, unknown};
pub use text::write;
