//! An error in the input, with what to do about it.

use datalasso_certificates::source::Span;

pub(crate) struct Error {
    pub message: String,
    pub help: Option<String>,
    pub span: Option<Span>,
}

impl Error {
    pub(super) fn at(span: Span, message: String, help: Option<String>) -> Self {
        Self { message, help, span: Some(span) }
    }
}
