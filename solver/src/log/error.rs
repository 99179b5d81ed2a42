//! Why a log got no verdict.

use std::fmt;

use datalasso_certificates::source::printable;

use crate::{Diagnostic, Limit};

/// Why a log got no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The log cannot be read.
    #[error(transparent)]
    BadLog(#[from] BadLog),
    /// A rule has no meaning on this log: the guards of its automaton define the states through themselves.
    #[error(transparent)]
    BadRule(#[from] Diagnostic),
    /// The verdict is unknown.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// The verifier rejected the solver's answer about a sentence with sets. That is a bug in datalasso.
    #[error("the verifier rejected the solver's answer: {0}")]
    Rejected(String),
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        match error {
            crate::Error::Limit(limit) => Self::Limit(limit),
            crate::Error::Rejected(reason) => Self::Rejected(reason),
        }
    }
}

/// A fault of a log. It displays as the place, the message and the help, and is safe to show on a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadLog {
    /// The name of the log, or `rows` for rows from memory.
    pub source: String,
    /// From 1, unless it is about the log as a whole. For rows from memory it is the number of the row.
    pub line: Option<u64>,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
}

impl BadLog {
    pub(super) fn new(source: &str, error: datalasso_logs::Error) -> Self {
        let (message, help) = (printable(&error.message), error.help.as_deref().map(printable));
        Self { source: source.into(), line: error.line, message, help }
    }

    pub(super) fn unreadable(source: &str, reason: impl fmt::Display) -> Self {
        Self { source: source.into(), line: None, message: format!("cannot read it: {reason}"), help: None }
    }
}

impl fmt::Display for BadLog {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", printable(&self.source))?;
        self.line.iter().try_for_each(|line| write!(out, ":{line}"))?;
        write!(out, ": {}", self.message)?;
        self.help.iter().try_for_each(|help| write!(out, "\nhelp: {help}"))
    }
}

impl std::error::Error for BadLog {}
