//! Why a log cannot be read.

use crate::limits::{NESTING, ROW_BYTES};

/// A fault of a log. Its texts quote the log, so they may hold control characters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// What is wrong.
    pub message: String,
    /// Where, from 1, unless it is about the log as a whole.
    pub line: Option<u64>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Error {
    pub(crate) fn at(line: u64, message: impl Into<String>) -> Self {
        Self { message: message.into(), line: Some(line), help: None }
    }

    pub(crate) fn general(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, help: None }
    }

    pub(crate) fn no_rows() -> Self {
        Self::general("the log has no rows")
    }

    pub(crate) fn long_row(line: u64) -> Self {
        Self::at(line, format!("the row is longer than the limit of {} MiB", ROW_BYTES >> 20))
    }

    pub(crate) fn too_deep(line: u64) -> Self {
        Self::at(line, format!("this is nested deeper than the limit of {NESTING}"))
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

/// The start of a piece of the log, in backticks.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// A number with its noun.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
