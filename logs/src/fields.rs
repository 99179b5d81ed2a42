//! Splits one record of a table into its fields, as RFC 4180 does, with any delimiter and any line ending.
//!
//! The crate `csv` is not used for this, because by design it never fails. After a stray quote it takes the rows up
//! to the next quote for one field, and those rows are lost in silence. Here a field that has a line break must end
//! at its closing quote. A test holds the two to the same fields on well-formed files.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr2, memchr3};

/// Where a field is in its record, without its quotes and without the spaces around it.
pub struct Field {
    range: Range<usize>,
    has_doubled_quotes: bool,
}

impl Field {
    pub fn is_empty(&self) -> bool {
        self.range.is_empty()
    }

    pub fn text<'r>(&self, record: &'r [u8]) -> Cow<'r, [u8]> {
        let text = &record[self.range.clone()];
        if !self.has_doubled_quotes {
            return text.into();
        }
        let mut is_second = false;
        let is_kept = |&byte: &u8| {
            is_second ^= byte == b'"';
            byte != b'"' || is_second
        };
        text.iter().copied().filter(is_kept).collect()
    }
}

/// Why there is no record.
pub enum Stop {
    /// It goes on past the text at hand, which does not end the file.
    Incomplete,
    /// The same, inside quotes.
    InQuotes,
    /// A quote opens a field, and none closes it.
    StrayQuote,
}

/// Splits the record that `text` starts with, and returns its length with its line ending.
pub fn split(text: &[u8], is_all: bool, delimiter: u8, fields: &mut Vec<Field>) -> Result<usize, Stop> {
    let skip_spaces = |from: usize| from + text[from..].iter().take_while(|&&byte| byte == b' ').count();
    fields.clear();
    let mut at = 0;
    loop {
        let start = skip_spaces(at);
        let mut quoted = None;
        if text.get(start) == Some(&b'"') {
            let field = in_quotes(text, start + 1).ok_or(if is_all { Stop::StrayQuote } else { Stop::InQuotes })?;
            at = skip_spaces(field.range.end + 1);
            if text.get(at).is_none_or(|byte| [delimiter, b'\n', b'\r'].contains(byte)) {
                quoted = Some(field);
            } else if memchr2(b'\n', b'\r', &text[field.range]).is_some() {
                return Err(Stop::StrayQuote);
            }
        }
        // Without quotes around all of it, as in `"Yes" was chosen`, a field is taken as it is.
        fields.push(quoted.unwrap_or_else(|| {
            at = memchr3(delimiter, b'\n', b'\r', &text[start..]).map_or(text.len(), |length| start + length);
            let end = start + text[start..at].trim_ascii_end().len();
            Field { range: end - text[start..end].trim_ascii_start().len()..end, has_doubled_quotes: false }
        }));
        match text.get(at) {
            Some(&byte) if byte == delimiter => at += 1,
            Some(b'\r') if text.get(at + 1) == Some(&b'\n') => return Ok(at + 2),
            Some(_) => return Ok(at + 1),
            None if is_all => return Ok(at),
            None => return Err(Stop::Incomplete),
        }
    }
}

/// The field from `start` up to the first quote that is not doubled.
fn in_quotes(text: &[u8], start: usize) -> Option<Field> {
    let mut at = start;
    loop {
        let end = at + memchr(b'"', &text[at..])?;
        if text.get(end + 1) != Some(&b'"') {
            return Some(Field { range: start..end, has_doubled_quotes: at > start });
        }
        at = end + 2;
    }
}
