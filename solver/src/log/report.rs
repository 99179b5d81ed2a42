//! What a check found: a verdict for each rule, and the rows that break it.

use std::fmt;

use datalasso_logs::Log;
use datalasso_verifier::log::{Bits, Word};
use serde::Serialize;

use crate::Location;

/// How a log stands to a rule, or to all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The log satisfies it.
    Holds,
    /// The log breaks it, and if it may go on, then whatever follows.
    Fails,
    /// The log may go on, and has not broken it for good.
    Pending,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Holds => "HOLDS",
            Self::Fails => "FAILS",
            Self::Pending => "PENDING",
        })
    }
}

/// What was found about one rule.
pub(super) struct Finding {
    pub name: Option<String>,
    pub text: String,
    pub location: Location,
    pub verdict: Verdict,
    pub is_broken_so_far: bool,
    pub violating_values: Option<usize>,
    /// The places of the offending rows, at most one in a class.
    pub offenders: Bits,
}

impl Finding {
    pub fn title(&self) -> String {
        self.name.clone().unwrap_or_else(|| self.text.split_whitespace().collect::<Vec<_>>().join(" "))
    }
}

/// A log with the verdicts on it. It keeps the label, the value and the line of each row, and serializes as the
/// object that `solve --log --json` prints.
pub struct Report {
    log: Log,
    word: Word,
    findings: Vec<Finding>,
    is_ongoing: bool,
}

impl Report {
    pub(super) fn new(log: Log, word: Word, findings: Vec<Finding>, is_ongoing: bool) -> Self {
        Self { log, word: Word { holds: Vec::new(), ..word }, findings, is_ongoing }
    }

    /// `Fails` if a rule does, and else `Holds`, or `Pending` if the log may go on.
    pub fn verdict(&self) -> Verdict {
        let otherwise = if self.is_ongoing { Verdict::Pending } else { Verdict::Holds };
        self.rules().map(Rule::verdict).find(|&verdict| verdict == Verdict::Fails).unwrap_or(otherwise)
    }

    /// The number of rows.
    pub fn events(&self) -> usize {
        self.word.length()
    }

    /// The number of different values.
    pub fn values(&self) -> usize {
        self.log.value_texts.iter().len()
    }

    /// What was assumed in reading the log, and what may be a mistake, such as labels that are not declared. A note
    /// quotes the log with its control characters escaped.
    pub fn notes(&self) -> impl ExactSizeIterator<Item = &str> {
        self.log.notes.iter().map(String::as_str)
    }

    /// The statements and the claims, in the order of the input.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = Rule<'_>> + Clone {
        self.findings.iter().map(|finding| Rule { report: self, finding })
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Report").field("verdict", &self.verdict()).finish_non_exhaustive()
    }
}

/// A statement or a claim, with how the log stands to it.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    report: &'a Report,
    finding: &'a Finding,
}

impl<'a> Rule<'a> {
    /// The word before the colon, or a Declare constraint as in `Response[a, b]`.
    pub fn name(self) -> Option<&'a str> {
        self.finding.name.as_deref()
    }

    /// Its text. An automaton is given by its first line.
    pub fn text(self) -> &'a str {
        &self.finding.text
    }

    /// Where it starts.
    pub fn location(self) -> &'a Location {
        &self.finding.location
    }

    /// Never `Holds` if the log may go on, and never `Pending` if not.
    pub fn verdict(self) -> Verdict {
        self.finding.verdict
    }

    /// Whether it fails, or would if the log ended here.
    pub fn is_broken_so_far(self) -> bool {
        self.finding.is_broken_so_far
    }

    /// How many values break it, or after `Pending`, would if the log ended here. Only a rule with `each`, `key`,
    /// `include`, `deny` or `ltl G` is broken by values.
    pub fn violating_values(self) -> Option<usize> {
        self.finding.violating_values
    }

    /// Its name, or else its text on one line.
    pub fn title(self) -> String {
        self.finding.title()
    }

    /// The first of the [`offenders`](Self::offenders), found without sorting them.
    pub fn first_offender(self) -> Option<Row<'a>> {
        self.unsorted().min_by_key(|row| row.number())
    }

    /// The first offending row of each value that breaks it, in the order of the log. A rule that is not broken by
    /// values has offenders only where a row is to blame: `F a` has none.
    pub fn offenders(self) -> impl ExactSizeIterator<Item = Row<'a>> {
        let mut rows: Vec<Row> = self.unsorted().collect();
        rows.sort_by_cached_key(|row| row.number());
        rows.into_iter()
    }

    fn unsorted(self) -> impl Iterator<Item = Row<'a>> {
        self.finding.offenders.ones().map(move |place| Row { report: self.report, place })
    }
}

impl fmt::Debug for Rule<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Rule").field("text", &self.text()).field("verdict", &self.verdict()).finish_non_exhaustive()
    }
}

/// A row of the log. Its texts are as the log has them, and may hold any character.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    report: &'a Report,
    place: usize,
}

impl<'a> Row<'a> {
    /// Its position in the word, from 1, after any sorting by time.
    pub fn number(self) -> usize {
        self.report.word.rows[self.place] as usize + 1
    }

    /// The line of the file on which it starts, from 1.
    pub fn line(self) -> u64 {
        self.report.log.lines[self.number() - 1].into()
    }

    /// Its label, declared or not.
    pub fn label(self) -> &'a str {
        self.report.log.label_texts.get(self.report.log.labels[self.number() - 1])
    }

    /// Its value.
    pub fn value(self) -> &'a str {
        self.report.log.value_texts.get(self.report.word.values[self.place])
    }

    /// All rows with its value, in their order.
    pub fn class(self) -> impl ExactSizeIterator<Item = Row<'a>> + DoubleEndedIterator + Clone {
        self.class_places().map(move |place| Row { place, ..self })
    }

    /// At most so many rows of its class, for showing it: the row itself, and mostly those that led up to it.
    pub fn context(self, most: usize) -> impl ExactSizeIterator<Item = Row<'a>> + DoubleEndedIterator + Clone {
        let class = self.class_places();
        let end = (self.place + 1 + most / 4).max(class.start.saturating_add(most)).min(class.end);
        (end.saturating_sub(most).max(class.start)..end).map(move |place| Row { place, ..self })
    }

    /// How many rows with its value come before it.
    pub fn index_in_class(self) -> usize {
        self.place - self.class_places().start
    }

    fn class_places(self) -> std::ops::Range<usize> {
        let (values, own) = (&self.report.word.values, self.report.word.values[self.place]);
        values.partition_point(|&value| value < own)..values.partition_point(|&value| value <= own)
    }
}

impl fmt::Debug for Row<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Row");
        fields.field("line", &self.line()).field("label", &self.label()).field("value", &self.value()).finish()
    }
}
