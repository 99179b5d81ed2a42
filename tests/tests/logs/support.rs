//! Short ways to check a log, and to see how it was read.

use std::io::Write;

use datalasso::log::{Checker, Error, Report, Rule, Verdict};
use datalasso::{Input, Limits, Source};
use flate2::Compression;
use flate2::write::GzEncoder;

pub fn checker(rules: &str) -> Checker {
    Checker::new(Input::new().source(Source::new("rules.dw", rules))).unwrap_or_else(|error| panic!("{error}"))
}

/// Every value breaks its rule, so that the report has every row.
pub fn reader() -> Checker {
    checker("labels open  each ltl false")
}

pub fn check(checker: &Checker, log: impl AsRef<[u8]>) -> Result<Report, Error> {
    checker.check("log", log.as_ref(), &Limits::new())
}

/// The value, the label and the line of each row that a [`reader`] has read, in the order in which they count.
pub fn rows(report: &Report) -> Vec<(String, String, u64)> {
    let mut rows = Vec::from_iter(report.rules().flat_map(Rule::offenders).flat_map(|row| row.class()));
    rows.sort_by_key(|row| row.number());
    assert_eq!(rows.len(), report.events());
    rows.iter().map(|row| (row.value().into(), row.label().into(), row.line())).collect()
}

pub fn verdicts(report: &Report) -> Vec<(Verdict, Option<usize>)> {
    report.rules().map(|rule| (rule.verdict(), rule.violating_values())).collect()
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}
