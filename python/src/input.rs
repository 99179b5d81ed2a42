//! The texts of a problem.

use std::fs::File;
use std::path::PathBuf;

use datalasso::{Dialect, Input, Source};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The attributes of `Texts` in `_input.py`.
#[derive(FromPyObject)]
pub struct Texts {
    sources: Vec<(String, String)>,
    pub prove: Option<String>,
    finite: bool,
    syntax: Option<String>,
}

impl Texts {
    pub fn into_input(self) -> PyResult<Input> {
        let dialect = self.syntax.as_deref().map(dialect).transpose()?.unwrap_or_default();
        let input = self.prove.into_iter().fold(Input::new().finite(self.finite).syntax(dialect), Input::claim);
        Ok(self.sources.into_iter().map(|(name, text)| Source::new(name, text)).fold(input, Input::source))
    }
}

fn dialect(name: &str) -> PyResult<Dialect> {
    Dialect::named(name).ok_or_else(|| {
        let names: Vec<&str> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
        PyValueError::new_err(format!("syntax must be one of {}, not {name:?}", names.join(", ")))
    })
}

/// The name and the text of a file, which is decoded as the command does it.
#[pyfunction]
pub fn read_source(py: Python, path: PathBuf) -> PyResult<(String, String)> {
    let source = py.detach(|| Source::read(path.to_string_lossy(), File::open(&path)?))?;
    Ok((source.name, source.text))
}
