//! A certifying solver for automata and logics over infinite data words.
//!
//! Parse a [`Problem`], solve it within [`Limits`], and read the [`Answer`]. Each answer has passed the verifier
//! before it is returned, and its certificate lets anyone [`verify`] it again.
//!
//! ```
//! use datalasso::{Limits, Problem, Verdict};
//!
//! let problem = Problem::parse("labels req, ack  key req  include req in ack  ltl G F req")?;
//! let answer = problem.solve(&Limits::new())?;
//! assert_eq!(answer.verdict(), Verdict::Sat);
//!
//! // No two requests share a value, however far the loop is unrolled.
//! let witness = answer.witness().expect("SAT comes with a witness");
//! let requests = witness.unroll().filter(|position| position.holds().any(|name| name == "req"));
//! let values: std::collections::HashSet<u64> = requests.take(100).map(|position| position.value()).collect();
//! assert_eq!(values.len(), 100);
//!
//! let mut certificate = Vec::new();
//! answer.write_certificate(&mut certificate)?;
//! assert_eq!(datalasso::verify(&certificate)?.verdict, Verdict::Sat);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The library prints nothing, never exits the process, and joins its threads before a call returns.

#![warn(missing_docs)]

mod answer;
mod breaking;
mod certificate;
mod checked;
mod claim;
mod control;
mod diagnostic;
mod drat;
mod engine;
mod explain;
mod hints;
mod input;
pub mod json;
mod limits;
mod location;
pub mod log;
mod order;
pub mod picture;
mod problem;
mod report;
mod rounds;
mod shrink;
mod slips;
mod states;
mod values;
mod witness;
mod wording;

pub use answer::Answer;
pub use checked::Error;
pub use claim::{Claim, ClaimKind, Claims};
pub use control::{Control, Progress};
pub use datalasso_verifier::{Dialect, Error as VerifyError, Source, Verdict, Verified, VerifiedClaim, verify};
pub use diagnostic::Diagnostic;
pub use explain::{Explanation, Statement, Tally, Transition};
pub use input::Input;
pub use limits::{Limit, Limits};
pub use location::Location;
pub use problem::Problem;
pub use report::{Outcome, Report};
pub use slips::{Slip, SlipKind, Slips};
pub use states::State;
pub use witness::{Link, Position, Witness};

/// Runs the code of the manual as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../docs/logs.md")]
struct Manual;
