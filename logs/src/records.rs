//! Rows whose fields carry their own names: those of JSON, of XES, and of a caller's memory.

use crate::builder::{Builder, Log};
use crate::columns::{PROPOSITIONS, Request, is_like};
use crate::error::{Error, quoted};
use crate::text::decode;

/// Collects rows of named fields. The first row decides which are the label, the value and the time, and every
/// row must have those. A proposition does not hold where its field is missing.
pub struct Records<'r> {
    request: &'r Request,
    started: Option<Started>,
}

struct Started {
    builder: Builder,
    /// The name of each slot's field, if it is read.
    keys: Vec<Option<String>>,
}

impl<'r> Records<'r> {
    /// No rows yet.
    pub fn new(request: &'r Request) -> Self {
        Self { request, started: None }
    }

    /// Adds a row of names and fields.
    pub fn push<'f>(&mut self, line: u64, row: impl Iterator<Item = Pair<'f>> + Clone) -> Result<(), Error> {
        self.push_with_defaults(line, row, [].into_iter())
    }

    /// The first of the `defaults` with a name stands in for a field that the row lacks.
    pub(crate) fn push_with_defaults<'f>(
        &mut self,
        line: u64,
        row: impl Iterator<Item = Pair<'f>> + Clone,
        defaults: impl Iterator<Item = Pair<'f>> + Clone,
    ) -> Result<(), Error> {
        let Started { builder, keys } = match &mut self.started {
            Some(started) => started,
            none => none.insert(Started::new(self.request, line, row.clone().chain(defaults.clone()))?),
        };
        let mut fields = vec![None; keys.len()];
        for (slot, key) in keys.iter().enumerate() {
            let Some(key) = key else { continue };
            let mut own = row.clone().filter(|&(name, _)| is_named(name, key));
            let mut found = own.next().or_else(|| defaults.clone().find(|&(name, _)| is_named(name, key)));
            if own.next().is_some() {
                return Err(Error::at(line, format!("the row has {} twice", quoted(key))));
            }
            // A proposition may first turn up in a later row, in any letter case.
            let is_other_proposition = |name: &[u8]| keys.iter().flatten().any(|key| is_named(name, key));
            found = found
                .or_else(|| row.clone().find(|&(name, _)| is_like(&decode(name), key) && !is_other_proposition(name)));
            if found.is_none() && slot < PROPOSITIONS {
                return Err(Error::at(line, format!("the row has no {}", quoted(key))));
            }
            fields[slot] = found.map(|(_, field)| field);
        }
        builder.push(line, |slot| fields[slot])
    }

    /// The names of the fields that are read, once there is a row.
    pub(crate) fn keys(&self) -> impl Iterator<Item = &str> {
        self.started.iter().flat_map(|started| started.keys.iter().flatten()).map(String::as_str)
    }

    /// Whether a field whose name starts like this may be read.
    pub(crate) fn wants(&self, prefix: &str) -> bool {
        let starts = |key: &str| key.get(..prefix.len()).is_some_and(|start| is_like(start, prefix));
        self.started.is_none() || self.keys().any(starts)
    }

    /// The value of the latest row, and the number of different ones so far.
    pub(crate) fn latest_value(&self) -> Option<(u32, usize)> {
        self.started.as_ref()?.builder.latest_value()
    }

    /// Puts the rows in order.
    pub fn finish(self) -> Result<Log, Error> {
        self.started.ok_or_else(Error::no_rows)?.builder.finish()
    }
}

/// A name and its field.
type Pair<'f> = (&'f [u8], &'f [u8]);

fn is_named(name: &[u8], key: &str) -> bool {
    name == key.as_bytes()
}

impl Started {
    fn new<'f>(request: &Request, line: u64, row: impl Iterator<Item = Pair<'f>>) -> Result<Self, Error> {
        let mut seen = foldhash::HashSet::default();
        let columns: Vec<String> =
            row.filter(|&(name, _)| seen.insert(name)).map(|(name, _)| decode(name).into_owned()).collect();
        let chosen = request.choose(&columns, line)?;
        let roles = chosen[..PROPOSITIONS].iter().map(|column| column.map(|column| columns[column].clone()));
        let keys = roles.chain(request.propositions.iter().cloned().map(Some)).collect();
        Ok(Self { builder: Builder::new(request, &columns, &chosen), keys })
    }
}
