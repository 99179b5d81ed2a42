//! Errors and warnings on their way to Python, where `_errors.py` gives each its class.

use std::fmt::Display;

use datalasso::{Diagnostic, Limit, VerifyError, log};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use serde_json::{Value, json};

pyo3::create_exception!(datalasso._native, NativeError, PyException, "Its arguments are a kind and a JSON object.");

/// An error that can be made without the GIL. The fields always have `text`, which is how it displays.
pub struct Failure {
    kind: &'static str,
    fields: Value,
}

impl Failure {
    fn new(kind: &'static str, text: impl Display, mut fields: Value) -> Self {
        fields["text"] = text.to_string().into();
        Self { kind, fields }
    }

    pub fn bug(text: impl Display) -> Self {
        Self::new("bug", text, json!({}))
    }
}

/// The fields of a diagnostic, with its text.
pub fn described(diagnostic: &Diagnostic) -> Value {
    Failure::from(diagnostic.clone()).fields
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        NativeError::new_err((failure.kind, failure.fields.to_string()))
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::new("input", &error, json!(error))
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::new("limit", limit, json!({}))
    }
}

impl From<datalasso::Error> for Failure {
    fn from(error: datalasso::Error) -> Self {
        match error {
            datalasso::Error::Limit(limit) => limit.into(),
            bug => Self::bug(bug),
        }
    }
}

impl From<log::Error> for Failure {
    fn from(error: log::Error) -> Self {
        match error {
            log::Error::BadLog(fault) => {
                let log::BadLog { source, line, message, help, .. } = &fault;
                Self::new("log", &fault, json!({"message": message, "help": help, "source": source, "line": line}))
            }
            log::Error::BadRule(fault) => fault.into(),
            log::Error::Limit(limit) => limit.into(),
            bug => Self::bug(bug),
        }
    }
}

impl From<VerifyError> for Failure {
    fn from(error: VerifyError) -> Self {
        let fields = match &error {
            VerifyError::Rejected(rejection) => {
                json!({"place": rejection.place, "reason": rejection.reason.to_string()})
            }
            unreadable => json!({"place": null, "reason": unreadable.to_string()}),
        };
        Self::new("certificate", error, fields)
    }
}
