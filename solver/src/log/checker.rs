//! The rules and the options, and the way from a log to its report.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use datalasso_certificates::problem::Statement;
use datalasso_certificates::source::printable;
use datalasso_logs::{DateOrder, Log, Records, Request};
use datalasso_verifier::log::Word;

use super::error::{BadLog, Error};
use super::report::Report;
use super::{judge, names, rules};
use crate::engine::Phase;
use crate::limits::Meter;
use crate::{Diagnostic, Input, Limits, Problem};

/// What stands for a file's name in messages about rows from memory.
const ROWS: &str = "rows";

/// Rules, and how to read logs for them. One checker can check many logs.
#[derive(Clone, Debug)]
pub struct Checker {
    problem: Problem,
    rules: Vec<Statement>,
    request: Request,
    is_ongoing: bool,
}

impl Checker {
    /// Parses the input with finite words. Its statements and its claims are the rules; a `possible` is left out.
    pub fn new(input: Input) -> Result<Self, Diagnostic> {
        let problem = input.finite(true).parse()?;
        let rules = rules::choose(&problem, None)?;
        Ok(Self { request: names::request(problem.lowered()), problem, rules, is_ongoing: false })
    }

    /// Checks the statements, and of the claims just those with these names. A name that no `claim` has is an error.
    pub fn only(self, names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Diagnostic> {
        let chosen = self.problem.claims().only(names)?;
        Ok(Self { rules: rules::choose(&self.problem, Some(&chosen))?, ..self })
    }

    /// What is legal in the rules, but probably a mistake.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.problem.warnings()
    }

    /// Names the column of the labels. By default it is `concept:name`, or has a usual name such as `activity`.
    #[must_use]
    pub fn label(mut self, column: impl Into<String>) -> Self {
        self.request.label = Some(column.into());
        self
    }

    /// Names the column of the values. By default it is `case:concept:name`, or has a usual name such as `case`.
    #[must_use]
    pub fn value(mut self, column: impl Into<String>) -> Self {
        self.request.value = Some(column.into());
        self
    }

    /// Sorts the rows stably by a column of numbers or instants. By default they count as they come.
    #[must_use]
    pub fn time(mut self, column: impl Into<String>) -> Self {
        self.request.time = Some(column.into());
        self
    }

    /// Says how to read a date such as `01/02/2024`. By default some other row must show it.
    #[must_use]
    pub fn dates(mut self, order: DateOrder) -> Self {
        self.request.dates = Some(order);
        self
    }

    /// Lets the log go on, so that a rule fails only if the rows so far break it whatever follows.
    #[must_use]
    pub fn ongoing(self, is_ongoing: bool) -> Self {
        Self { is_ongoing, ..self }
    }

    /// Checks a file of CSV, TSV, JSON lines or XES, which may be gzipped.
    pub fn check_file(&self, path: impl AsRef<Path>, limits: &Limits) -> Result<Report, Error> {
        let source = path.as_ref().to_string_lossy().into_owned();
        let opened = File::open(&path).and_then(|file| Ok((file.metadata()?, file)));
        let (metadata, file) = opened.map_err(|error| BadLog::unreadable(&source, error))?;
        if metadata.is_dir() {
            return Err(BadLog::unreadable(&source, "it is a directory").into());
        }
        self.read(&source, file, metadata.len(), &limits.start())
    }

    /// Checks the bytes of such a file. The name appears in messages. It buffers by itself.
    pub fn check(&self, name: &str, reader: impl Read, limits: &Limits) -> Result<Report, Error> {
        self.read(name, reader, 0, &limits.start())
    }

    /// Checks rows from memory, each a list of columns with their fields. A row's line is its number, from 1.
    pub fn check_rows<Column: AsRef<str>, Field: AsRef<str>>(
        &self,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = (Column, Field)>>,
        limits: &Limits,
    ) -> Result<Report, Error> {
        let (meter, mut records, mut pairs) = (limits.start(), Records::new(&self.request), Vec::new());
        meter.monitor().enter(Phase::Reading);
        let mut numbered = (1..).zip(rows).take_while(|(number, _)| number % 1024 != 0 || !meter.should_stop());
        let pushed = numbered.try_for_each(|(number, row)| {
            pairs.clear();
            pairs.extend(row);
            records
                .push(number, pairs.iter().map(|(name, field)| (name.as_ref().as_bytes(), field.as_ref().as_bytes())))
        });
        self.report(ROWS, pushed.and_then(|()| records.finish()), &meter)
    }

    /// For a caller that must turn its fields into text: the places of the columns that are read, first that of the
    /// values and then all of them.
    #[doc(hidden)]
    pub fn columns_read(&self, columns: &[String]) -> Result<(usize, Vec<usize>), Error> {
        Ok(self.request.columns_read(columns).map_err(|error| BadLog::new(ROWS, error))?)
    }

    fn read(&self, name: &str, reader: impl Read, size: u64, meter: &Meter) -> Result<Report, Error> {
        meter.monitor().enter(Phase::Reading);
        meter.monitor().log_size.add(size as usize);
        self.report(name, datalasso_logs::read(name, Metered { reader, meter }, &self.request), meter)
    }

    fn report(&self, name: &str, log: Result<Log, datalasso_logs::Error>, meter: &Meter) -> Result<Report, Error> {
        // A limit cuts the reading short, so what was read, or seemed wrong, is not the log.
        if let Some(limit) = meter.reached() {
            return Err(limit.clone().into());
        }
        let mut log = log.map_err(|error| BadLog::new(name, error))?;
        meter.monitor().enter(Phase::Checking);
        let holds = names::bind(self.problem.lowered(), &mut log).map_err(|error| BadLog::new(name, error))?;
        let word = Word::new(&std::mem::take(&mut log.values), holds);
        let findings = judge::findings(&self.problem, &self.rules, &word, self.is_ongoing, meter)?;
        log.notes.extend(rules::lost_states(self.problem.lowered(), &self.rules, &findings));
        log.notes.iter_mut().for_each(|note| *note = printable(note));
        Ok(Report::new(log, word, findings, self.is_ongoing))
    }
}

/// Counts the bytes, and fails once a limit is reached.
struct Metered<'a, R> {
    reader: R,
    meter: &'a Meter,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.meter.should_stop() {
            return Err(io::ErrorKind::Other.into());
        }
        self.reader.read(out).inspect(|&length| self.meter.monitor().log_bytes.add(length))
    }
}
