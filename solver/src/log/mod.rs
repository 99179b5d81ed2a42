//! Checks an event log against the statements and the claims of a problem.
//!
//! A log is one finite word: a row is a position, with a label and a value. Each verdict is the verifier's
//! evaluation of a rule on that word.
//!
//! ```
//! use datalasso::log::{Checker, Verdict};
//! use datalasso::{Input, Limits, Source};
//!
//! let rules = Source::new("files.dw", "labels open, close  closed: each ltl G (open -> F close)");
//! let checker = Checker::new(Input::new().source(rules))?.value("file");
//! let log = "file,event\na.txt,open\nb.txt,open\na.txt,close\n";
//! let report = checker.check("files.csv", log.as_bytes(), &Limits::new())?;
//! assert_eq!((report.verdict(), report.events(), report.values()), (Verdict::Fails, 3, 2));
//!
//! let rule = report.rules().next().expect("there is one rule");
//! let row = rule.first_offender().expect("it fails");
//! assert_eq!((rule.violating_values(), row.value(), row.line()), (Some(1), "b.txt", 3));
//!
//! // Rows may come from memory too.
//! let rows = [[("file", "a.txt"), ("event", "open")], [("file", "a.txt"), ("event", "close")]];
//! assert_eq!(checker.check_rows(rows, &Limits::new())?.verdict(), Verdict::Holds);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blame;
mod checker;
mod error;
mod guess;
mod json;
mod judge;
mod names;
mod report;
mod rules;
mod violations;

pub use checker::Checker;
pub use datalasso_logs::DateOrder;
pub use error::{BadLog, Error};
pub use report::{Report, Row, Rule, Verdict};
