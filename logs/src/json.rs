//! JSON lines: one object on each line. The member `id` of a member `request` is the column `request.id`.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::builder::{Log, legacy_note};
use crate::columns::Request;
use crate::error::Error;
use crate::limits::{NESTING, ROW_BYTES};
use crate::records::Records;
use crate::text::{Text, decode};

type Row<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

pub fn read(mut text: Text, request: &Request) -> Result<Log, Error> {
    let (mut records, mut first_legacy_line) = (Records::new(request), None);
    loop {
        let end = memchr::memchr2(b'\n', b'\r', text.window());
        if end.is_none() && !text.is_finished() {
            text.extend()?;
            continue;
        }
        let (line, window) = (text.line(), text.window());
        let length = end.unwrap_or(window.len());
        if length > ROW_BYTES {
            return Err(Error::long_row(line));
        }
        let object = decode(&window[..length]);
        if let Cow::Owned(_) = object {
            first_legacy_line.get_or_insert(line);
        }
        add(&mut records, line, object.trim_start_matches('\u{feff}'))?;
        if end.is_none() {
            break;
        }
        text.advance(length + 1);
    }
    let mut log = records.finish()?;
    log.notes.extend(first_legacy_line.map(legacy_note));
    Ok(log)
}

fn add(records: &mut Records, line: u64, object: &str) -> Result<(), Error> {
    if object.trim_matches([' ', '\t', '\x1a']).is_empty() {
        return Ok(());
    }
    if is_too_deep(object.as_bytes()) {
        return Err(Error::too_deep(line));
    }
    let mut row = Row::new();
    flatten(object, "", records, &mut row).map_err(|error| {
        let reason = error.to_string();
        let reason = reason.rsplit_once(" at line ").map_or(&*reason, |(reason, _)| reason);
        let error = Error::at(line, format!("this is not one JSON object: {reason}, in column {}", error.column()));
        error.with_help("a log has one object on each line, as `jq -c .` writes them")
    })?;
    records.push(line, row.iter().map(|(name, field)| (name.as_bytes(), field.as_bytes())))
}

/// A string is its text, `null` is empty, and anything else is as it was written, so that no digit of an id is lost.
fn flatten<'a>(object: &'a str, prefix: &str, records: &Records, row: &mut Row<'a>) -> serde_json::Result<()> {
    for (Borrowed(name), member) in serde_json::from_str::<Members>(object)?.0 {
        let (name, member) = (if prefix.is_empty() { name } else { format!("{prefix}{name}").into() }, member.get());
        if member.starts_with('{') {
            let prefix = format!("{name}.");
            // Long names in front of many members would take far more room than the row does.
            if prefix.len() <= 256 && records.wants(&prefix) {
                flatten(member, &prefix, records, row)?;
            }
        }
        let field = match member.strip_prefix('"') {
            Some(rest) if !rest.contains('\\') => rest[..rest.len() - 1].into(),
            Some(_) => serde_json::from_str::<String>(member)?.into(),
            None if member == "null" => "".into(),
            None => member.into(),
        };
        row.push((name, field));
    }
    Ok(())
}

fn is_too_deep(object: &[u8]) -> bool {
    if memchr::memchr2_iter(b'{', b'[', object).nth(NESTING).is_none() {
        return false;
    }
    let (mut depth, mut in_string, mut bytes) = (0_usize, false, object.iter());
    while let Some(byte) = bytes.next().filter(|_| depth <= NESTING) {
        match (byte, in_string) {
            (b'"', _) => in_string = !in_string,
            (b'\\', true) => _ = bytes.next(),
            (b'{' | b'[', false) => depth += 1,
            (b'}' | b']', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    depth > NESTING
}

#[derive(Deserialize)]
struct Borrowed<'a>(#[serde(borrow)] Cow<'a, str>);

/// The members of an object, in their order and with any repeats.
struct Members<'a>(Vec<(Borrowed<'a>, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::with_capacity(8)))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<Self, A::Error> {
        while let Some(member) = members.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
