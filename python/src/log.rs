//! Checks a log, which is a file or comes from Python in batches of rows.

use std::path::PathBuf;
use std::sync::mpsc;

use datalasso::log::{self, DateOrder};
use datalasso::picture;
use pyo3::prelude::*;
use serde_json::json;

use crate::failure::{Failure, described};
use crate::input::Texts;
use crate::task::{Budget, Task};

/// Rows, each a list of columns with their fields.
type Batch = Vec<Vec<(String, String)>>;

/// The attributes of `Reading` in `_logs.py`.
#[derive(FromPyObject)]
struct Reading {
    label: Option<String>,
    value: Option<String>,
    time: Option<String>,
    is_day_first: Option<bool>,
    is_ongoing: bool,
}

impl Reading {
    fn apply(self, checker: log::Checker) -> log::Checker {
        let checker = self.label.into_iter().fold(checker.ongoing(self.is_ongoing), log::Checker::label);
        let checker = self.value.into_iter().fold(checker, log::Checker::value);
        let checker = self.time.into_iter().fold(checker, log::Checker::time);
        let order = |is_day_first| if is_day_first { DateOrder::DayFirst } else { DateOrder::MonthFirst };
        self.is_day_first.map(order).into_iter().fold(checker, log::Checker::dates)
    }
}

#[pyclass(frozen, module = "datalasso._native")]
pub struct Checker(log::Checker);

#[pymethods]
impl Checker {
    #[new]
    fn new(py: Python, texts: Texts, reading: Reading, budget: Budget) -> PyResult<Self> {
        let input = texts.into_input()?;
        Task::start(budget, move |_, _| Ok(Self(reading.apply(log::Checker::new(input)?))))?.wait(py, None)
    }

    /// About the rules, as a JSON array.
    fn warnings(&self) -> String {
        json!(self.0.warnings().map(|warning| described(&warning)).collect::<Vec<_>>()).to_string()
    }

    /// The places of the columns that are read: that of the values, and all of them.
    fn columns_read(&self, columns: Vec<String>) -> PyResult<(usize, Vec<usize>)> {
        Ok(self.0.columns_read(&columns).map_err(Failure::from)?)
    }

    fn check_file(&self, py: Python, path: PathBuf, budget: Budget) -> PyResult<Checked> {
        let checker = self.0.clone();
        Task::start(budget, move |clock, _| Ok(Checked(checker.check_file(path, &clock.limits(1))?)))?.wait(py, None)
    }

    /// The batches are drawn on the caller's thread, which a database cursor may insist on.
    fn check_rows(&self, py: Python, batches: &Bound<PyAny>, budget: Budget) -> PyResult<Checked> {
        let (checker, (sender, receiver)) = (self.0.clone(), mpsc::sync_channel::<Batch>(2));
        let task = Task::start(budget, move |clock, _| {
            Ok(Checked(checker.check_rows(receiver.into_iter().flatten(), &clock.limits(1))?))
        })?;
        for batch in batches.try_iter()? {
            let batch: Batch = batch?.extract()?;
            if task.is_overdue() || py.detach(|| sender.send(batch)).is_err() {
                break;
            }
        }
        drop(sender);
        task.wait(py, None)
    }
}

#[pyclass(frozen, module = "datalasso._native")]
pub struct Checked(log::Report);

#[pymethods]
impl Checked {
    /// The object of `solve --log --json`.
    fn summary(&self, py: Python) -> String {
        py.detach(|| json!(self.0).to_string())
    }

    /// The page of `solve --log --html`, as a document or as a part of one.
    fn html(&self, py: Python, is_document: bool) -> String {
        py.detach(|| {
            let page = picture::log(&self.0, picture::Details::new());
            if is_document { page.document() } else { page.fragment() }
        })
    }

    /// The timeline of the first offenders of the rule at this index.
    fn svg(&self, py: Python, place: usize) -> Option<String> {
        py.detach(|| picture::log_timeline(self.0.rules().nth(place)?))
    }

    /// The value, the label, the line and the position of each offending row of the rule at this index.
    fn offenders(&self, py: Python, place: usize) -> Vec<(&str, &str, u64, usize)> {
        py.detach(|| {
            let rows = self.0.rules().nth(place).into_iter().flat_map(log::Rule::offenders);
            rows.map(|row| (row.value(), row.label(), row.line(), row.number())).collect()
        })
    }
}
