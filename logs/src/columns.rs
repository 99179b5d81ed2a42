//! Which columns are asked for, and which of a log's columns they are.

use crate::error::{Error, quoted};
use crate::times::DateOrder;

/// The usual names, without case, spaces, `_` and `-`. A later group counts only if no earlier one has a match.
const LABELS: &[&[&str]] = &[
    &["concept:name"],
    &["activity", "activityname", "event", "eventname"],
    &["label", "action", "operation", "eventtype"],
];
const VALUES: &[&[&str]] = &[&["case:concept:name"], &["case", "caseid", "casename", "id"], &["trace", "traceid"]];

/// The most columns that a message lists.
const LISTED: usize = 40;

/// What to read from a log.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// The column of the labels, if it has none of the usual names.
    pub label: Option<String>,
    /// The column of the values, if it has none of the usual names.
    pub value: Option<String>,
    /// The column to sort by.
    pub time: Option<String>,
    /// How to read `01/02/2024`.
    pub dates: Option<DateOrder>,
    /// Whether a log without a column of labels will do.
    pub is_label_optional: bool,
    /// Columns of truth values. A log need not have them.
    pub propositions: Vec<String>,
}

/// A row reaches the builder as a list of fields, in these slots.
pub(crate) const LABEL: usize = 0;
pub(crate) const VALUE: usize = 1;
pub(crate) const TIME: usize = 2;
/// The first proposition, which the others follow.
pub(crate) const PROPOSITIONS: usize = 3;

impl Request {
    /// The places of the columns that are read: that of the values, and all of them.
    pub fn columns_read(&self, columns: &[String]) -> Result<(usize, Vec<usize>), Error> {
        let chosen = self.choose(columns, 1)?;
        Ok((chosen[VALUE].expect("a log has values"), chosen.into_iter().flatten().collect()))
    }

    /// For each slot, its column.
    pub(crate) fn choose(&self, columns: &[String], line: u64) -> Result<Vec<Option<usize>>, Error> {
        let choice = Choice { columns, line };
        let label = match choice.usual(self.label.as_deref(), LABELS, "label") {
            Err(_) if self.is_label_optional && self.label.is_none() => None,
            label => Some(label?),
        };
        let value = choice.usual(self.value.as_deref(), VALUES, "value")?;
        let time = self.time.as_deref().map(|name| choice.required(name, "time")).transpose()?;
        let propositions = self.propositions.iter().map(|name| choice.named(name));
        [label, Some(value), time].into_iter().map(Ok).chain(propositions).collect()
    }
}

/// Whether two names differ at most in letter case and in the space around them.
pub(crate) fn is_like(one: &str, other: &str) -> bool {
    one.trim().chars().flat_map(char::to_lowercase).eq(other.trim().chars().flat_map(char::to_lowercase))
}

fn plain(name: &str) -> String {
    name.chars().filter(|&c| !c.is_whitespace() && c != '_' && c != '-').flat_map(char::to_lowercase).collect()
}

/// The names of columns, for a message.
pub(crate) fn list<'a>(columns: impl IntoIterator<Item = &'a String>) -> String {
    let mut names: Vec<String> = columns.into_iter().take(LISTED + 1).map(|name| quoted(name)).collect();
    names.iter_mut().skip(LISTED).for_each(|name| *name = "…".into());
    names.join(", ")
}

struct Choice<'a> {
    columns: &'a [String],
    line: u64,
}

impl Choice<'_> {
    fn matching(&self, is_match: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|&column| is_match(&self.columns[column])).collect()
    }

    fn named(&self, name: &str) -> Result<Option<usize>, Error> {
        let exact = self.matching(|column| column == name);
        match (if exact.is_empty() { self.matching(|column| is_like(column, name)) } else { exact })[..] {
            [] => Ok(None),
            [column] => Ok(Some(column)),
            _ => Err(Error::at(self.line, format!("several columns are named {}", quoted(name)))),
        }
    }

    fn required(&self, name: &str, role: &str) -> Result<usize, Error> {
        self.named(name)?.ok_or_else(|| self.unclear(format!("there is no column {}", quoted(name)), role))
    }

    fn usual(&self, given: Option<&str>, groups: &[&[&str]], role: &str) -> Result<usize, Error> {
        if let Some(name) = given {
            return self.required(name, role);
        }
        let names: Vec<String> = self.columns.iter().map(|column| plain(column)).collect();
        let among = |group: &&[&str]| Vec::from_iter((0..names.len()).filter(|&at| group.contains(&&*names[at])));
        let mut matches = groups.iter().map(among);
        match matches.find(|found| !found.is_empty()).as_deref() {
            Some(&[column]) => Ok(column),
            Some(several) => {
                let names = list(several.iter().map(|&column| &self.columns[column]));
                Err(self.unclear(format!("each of {names} could be the column of the {role}s"), role))
            }
            None => Err(self.unclear(format!("no column has a usual name for the {role}s"), role)),
        }
    }

    fn unclear(&self, message: String, role: &str) -> Error {
        Error::at(self.line, message).with_help(format!("give --{role} one of the columns: {}", list(self.columns)))
    }
}
