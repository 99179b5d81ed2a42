//! Has the verifier check a certificate.

use pyo3::prelude::*;
use serde_json::json;

use crate::task::{Budget, Task};

/// What the certificate shows, as a JSON object.
#[pyfunction]
pub fn verify(py: Python, certificate: &[u8], budget: Budget) -> PyResult<String> {
    let certificate = certificate.to_vec();
    let task = Task::start(budget, move |_, _| {
        let datalasso::Verified { verdict, sources, claim, finite, syntax, claims, .. } =
            datalasso::verify(&certificate)?;
        let object = json!({
            "verdict": verdict, "sources": sources, "prove": claim, "finite": finite, "syntax": syntax, "claims": claims,
        });
        Ok(object.to_string())
    })?;
    task.wait(py, None)
}
