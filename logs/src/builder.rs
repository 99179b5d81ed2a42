//! Collects the rows of any format, and puts them in order.

use std::borrow::Cow;

use crate::columns::{LABEL, PROPOSITIONS, Request, TIME, VALUE, list};
use crate::error::{Error, quoted};
use crate::limits::{FIELD_BYTES, LINES};
use crate::text::decode;
use crate::texts::{Interner, Texts};
use crate::times::Times;

/// The rows of a log, column by column, in the order in which they count. There is at least one.
#[derive(Clone, Debug, Default)]
pub struct Log {
    /// For each row, a number of `label_texts`. Without a column of labels, each row has the empty one.
    pub labels: Vec<u32>,
    /// For each row, a number of `value_texts`.
    pub values: Vec<u32>,
    /// For each row, the line on which it starts.
    pub lines: Vec<u32>,
    /// The different labels.
    pub label_texts: Texts,
    /// The different values.
    pub value_texts: Texts,
    /// For each proposition of the request, the rows at which it holds; `None` if the log has no such column.
    pub propositions: Vec<Option<Vec<u32>>>,
    /// The names of the log's columns, listed for a message.
    pub columns: String,
    /// What the reader assumed or passed over.
    pub notes: Vec<String>,
}

pub(crate) struct Builder {
    log: Log,
    /// The name of each slot's column.
    names: Vec<String>,
    labels: Interner,
    values: Interner,
    times: Option<Times>,
    first_legacy_line: Option<u64>,
}

impl Builder {
    /// `chosen` has the column of each slot.
    pub fn new(request: &Request, columns: &[String], chosen: &[Option<usize>]) -> Self {
        let propositions = chosen[PROPOSITIONS..].iter().map(|column| column.map(|_| Vec::new())).collect();
        let roles =
            chosen[..PROPOSITIONS].iter().map(|column| column.map(|at| columns[at].clone()).unwrap_or_default());
        Self {
            log: Log { propositions, columns: list(columns), ..Log::default() },
            names: roles.chain(request.propositions.iter().cloned()).collect(),
            labels: Interner::default(),
            values: Interner::default(),
            times: chosen[TIME].map(|_| Times::new(request.dates)),
            first_legacy_line: None,
        }
    }

    /// The value of the latest row, and the number of different ones so far.
    pub fn latest_value(&self) -> Option<(u32, usize)> {
        Some((*self.log.values.last()?, self.values.texts.iter().len()))
    }

    /// Adds a row, given the field of each slot.
    pub fn push<'f>(&mut self, line: u64, field: impl Fn(usize) -> Option<&'f [u8]>) -> Result<(), Error> {
        if line.max(self.log.lines.len() as u64) > LINES {
            return Err(Error::at(line, format!("the log has more than the limit of {LINES} lines or rows")));
        }
        let label = self.text(line, LABEL, field(LABEL))?;
        self.log.labels.push(self.labels.intern(&label));
        let value = self.text(line, VALUE, field(VALUE))?;
        if value.trim_start().is_empty() {
            let error = Error::at(line, format!("the row has no id: its {} is empty", quoted(&self.names[VALUE])));
            return Err(error.with_help("give an event without an id a filler, such as `-`"));
        }
        self.log.values.push(self.values.intern(&value));
        let time = self.text(line, TIME, field(TIME))?;
        self.times.iter_mut().try_for_each(|times| times.push(line, &time))?;
        for slot in PROPOSITIONS..self.names.len() {
            let Some(field) = field(slot) else { continue };
            let text = self.text(line, slot, Some(field))?;
            let holds = truth(&text).ok_or_else(|| {
                let message = format!("{} in column {} is no truth value", quoted(&text), quoted(&self.names[slot]));
                Error::at(line, message).with_help("write true or false, yes or no, or 1 or 0")
            })?;
            let rows = self.log.propositions[slot - PROPOSITIONS].get_or_insert_default();
            rows.extend(holds.then_some(self.log.lines.len() as u32));
        }
        self.log.lines.push(line as u32);
        Ok(())
    }

    fn text<'f>(&mut self, line: u64, slot: usize, field: Option<&'f [u8]>) -> Result<Cow<'f, str>, Error> {
        let field = field.unwrap_or_default();
        if field.len() > FIELD_BYTES {
            let (name, limit) = (quoted(&self.names[slot]), FIELD_BYTES >> 10);
            return Err(Error::at(line, format!("the field {name} is longer than the limit of {limit} KiB")));
        }
        let text = decode(field);
        if let Cow::Owned(_) = text {
            self.first_legacy_line.get_or_insert(line);
        }
        Ok(text)
    }

    pub fn finish(self) -> Result<Log, Error> {
        let mut log = Log { label_texts: self.labels.texts, value_texts: self.values.texts, ..self.log };
        if log.lines.is_empty() {
            return Err(Error::no_rows());
        }
        log.notes.extend(self.first_legacy_line.map(legacy_note));
        if let Some(order) = self.times.map(Times::order).transpose()?.flatten() {
            log.rearrange(&order);
        }
        Ok(log)
    }
}

impl Log {
    /// `order` lists the rows as they are to follow one another.
    fn rearrange(&mut self, order: &[u32]) {
        for column in [&mut self.labels, &mut self.values, &mut self.lines] {
            *column = order.iter().map(|&row| column[row as usize]).collect();
        }
        if self.propositions.iter().any(Option::is_some) {
            let mut moved_to = vec![0; order.len()];
            (0..).zip(order).for_each(|(new, &old)| moved_to[old as usize] = new);
            self.propositions.iter_mut().flatten().flatten().for_each(|row| *row = moved_to[*row as usize]);
        }
    }
}

pub(crate) fn legacy_note(line: u64) -> String {
    format!("text that is not UTF-8, first on line {line}, was read as Windows-1252")
}

fn truth(text: &str) -> Option<bool> {
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text.trim()));
    let holds = is_among(&["1", "true", "yes", "t", "y", "1.0"]);
    (holds || is_among(&["", "0", "false", "no", "f", "n", "0.0"])).then_some(holds)
}
