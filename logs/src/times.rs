//! The column that the rows are sorted by.
//!
//! An entry may have two readings: `01/02/2024` has its day or its month first, and the comma of `1,500` marks
//! decimals or thousands. One entry that has only one reading, such as `13/02/2024`, settles it for all.

use crate::error::{Error, quoted};
use crate::instant::{self, Entry, Kind};

/// Which comes first in a date such as `01/02/2024`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// The first of February.
    DayFirst,
    /// The second of January.
    MonthFirst,
}

pub(crate) struct Times {
    order: Option<DateOrder>,
    /// The kind of the first entry, and its line.
    first: Option<(Kind, u64)>,
    /// The entries in the first reading, or in the only one that is left.
    keys: Vec<i128>,
    /// The first entry whose readings differ, and all entries in the second reading.
    doubt: Option<(Error, Vec<i128>)>,
    /// The only reading that is left, and the line that showed it.
    settled: Option<(usize, u64)>,
    /// Among numbers without any comma, a point marks decimals.
    has_comma: bool,
}

impl Times {
    pub fn new(order: Option<DateOrder>) -> Self {
        Self { order, first: None, keys: Vec::new(), doubt: None, settled: None, has_comma: false }
    }

    pub fn push(&mut self, line: u64, text: &str) -> Result<(), Error> {
        let fault = |reason: &str| Error::at(line, format!("the time {} {reason}", quoted(text)));
        let broken = || {
            let error = if text.is_empty() { Error::at(line, "the time is empty") } else { fault("cannot be read") };
            error.with_help("a time is a number, or a date such as 2024-01-31 or 2024-01-31T14:30:00+01:00")
        };
        let Entry { kind, mut readings } = instant::parse(text.trim()).ok_or_else(broken)?;
        self.has_comma |= text.contains(',');
        let (first_kind, first_line) = *self.first.get_or_insert((kind, line));
        if kind != first_kind {
            return Err(fault(&format!("is {}, and that on line {first_line} is {}", kind.name(), first_kind.name())));
        }
        if let Some(order) = self.order.filter(|_| kind != Kind::Number) {
            readings = [readings[usize::from(order == DateOrder::MonthFirst)]; 2];
        }
        match (self.settled, readings) {
            (_, [None, None]) => return Err(broken()),
            (Some((reading, by)), _) => self.keys.push(readings[reading].ok_or_else(|| {
                let parts = if kind == Kind::Number { "comma and point" } else { "day and month" };
                fault(&format!("has {parts} the other way round than that on line {by}"))
            })?),
            (None, [Some(first), Some(second)]) => {
                if first != second && self.doubt.is_none() {
                    self.doubt = Some((ambiguous(kind, fault), self.keys.clone()));
                }
                self.keys.push(first);
                self.doubt.iter_mut().for_each(|(_, keys)| keys.push(second));
            }
            (None, [Some(key), None] | [None, Some(key)]) => {
                let reading = usize::from(readings[0].is_none());
                if let Some((_, keys)) = self.doubt.take().filter(|_| reading == 1) {
                    self.keys = keys;
                }
                self.settled = Some((reading, line));
                self.keys.push(key);
            }
        }
        Ok(())
    }

    /// The rows by their time, and among equal times as they came. `None` if they are in order already.
    pub fn order(self) -> Result<Option<Vec<u32>>, Error> {
        let keys = match (self.doubt, self.first) {
            (None, _) => self.keys,
            (Some((_, keys)), Some((Kind::Number, _))) if !self.has_comma => keys,
            (Some((error, _)), _) => return Err(error),
        };
        Ok((!keys.is_sorted()).then(|| {
            let mut rows: Vec<u32> = (0..keys.len() as u32).collect();
            rows.sort_by_key(|&row| keys[row as usize]);
            rows
        }))
    }
}

fn ambiguous(kind: Kind, fault: impl Fn(&str) -> Error) -> Error {
    if kind == Kind::Number {
        return fault("may have decimals or thousands, and no other row tells")
            .with_help("write numbers with a decimal point, and without separators");
    }
    fault("may have its day or its month first, and no other row tells")
        .with_help("say which with --dates day-first or --dates month-first")
}
