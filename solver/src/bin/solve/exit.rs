//! The exit codes, and the failures that lead to them.

use std::fmt::Display;
use std::io;
use std::path::Path;

use datalasso::{Limit, Verdict};
use datalasso_certificates::source::printable;

/// How the process ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Answered = 0,
    Fails = 1,
    BadInput = 2,
    Unknown = 3,
    Bug = 4,
}

impl From<Verdict> for Code {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Fails => Self::Fails,
            Verdict::Unknown => Self::Unknown,
            _ => Self::Answered,
        }
    }
}

/// Why the command cannot do all that it was asked.
#[derive(Debug)]
pub enum Failure {
    /// Bad input, or a file that cannot be read or written.
    Refused(String),
    Limit(Limit),
    Bug(String),
}

impl Failure {
    pub fn cannot_write(path: &Path, reason: impl Display) -> Self {
        Self::Refused(printable(&format!("cannot write {}: {reason}", path.display())))
    }

    /// A reader that has gone has all that it wanted, so a closed pipe is no failure.
    pub fn of_printing(printed: io::Result<()>) -> Result<(), Self> {
        match printed {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Self::Refused(format!("cannot write the answer: {error}")))
            }
            _ => Ok(()),
        }
    }
}

impl From<datalasso::Error> for Failure {
    fn from(error: datalasso::Error) -> Self {
        match error {
            datalasso::Error::Limit(limit) => Self::Limit(limit),
            other => Self::Bug(other.to_string()),
        }
    }
}
