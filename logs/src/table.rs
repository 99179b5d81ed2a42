//! CSV and TSV. The header is the first row that, split at some delimiter, has the columns that are asked for.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::builder::{Builder, Log};
use crate::columns::{LABEL, Request, VALUE};
use crate::error::{Error, counted};
use crate::fields::{Field, Stop, split};
use crate::limits::{HEADER_ROWS, ROW_BYTES};
use crate::text::{Text, decode};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
const CLOSE_THE_QUOTE: &str = "a field that starts with a quote must end with one; write a quote inside it as \"\"";

/// A row that may be the header.
struct Header {
    delimiter: u8,
    names: Vec<String>,
    /// Where it starts in the text.
    start: usize,
    length: usize,
    /// The rows above it that are not blank.
    titles: usize,
}

pub fn read(mut text: Text, request: &Request) -> Result<Log, Error> {
    let header = find_header(&mut text, request)?;
    text.advance(header.start);
    let header_line = text.line();
    let chosen = request.choose(&header.names, header_line)?;
    text.advance(header.length);
    // A spreadsheet may end the header with delimiters that the rows do not have, or the other way round.
    let width = header.names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
    let width = chosen.iter().flatten().fold(width, |width, column| width.max(column + 1));

    let (mut builder, mut fields, mut repeats) = (Builder::new(request, &header.names, &chosen), Vec::new(), 0);
    let mut unescaped: Vec<Vec<u8>> = vec![Vec::new(); chosen.len()];
    while let Some(length) = next_record(&mut text, header.delimiter, &mut fields)? {
        let (line, record) = (text.line(), text.window());
        if is_blank(&fields, record) {
            text.advance(length);
            continue;
        }
        if fields.len() < width || fields.iter().skip(header.names.len()).any(|field| !field.is_empty()) {
            let found = counted(fields.len() as u64, "field");
            return Err(Error::at(
                line,
                format!("the row has {found}, and the header on line {header_line} has {width}"),
            ));
        }
        for (column, copy) in chosen.iter().zip(&mut unescaped) {
            copy.clear();
            column.iter().for_each(|&column| copy.extend_from_slice(&fields[column].text(record)));
        }
        let is_named =
            |slot: usize| chosen[slot].is_none_or(|column| header.names[column].as_bytes() == unescaped[slot]);
        if (is_named(VALUE) || is_named(LABEL)) && names(&fields, record) == header.names {
            repeats += 1;
        } else {
            builder.push(line, |slot| chosen[slot].map(|_| &*unescaped[slot]))?;
        }
        text.advance(length);
    }
    let mut log = builder.finish()?;
    if header.titles > 0 {
        log.notes.push(format!("the header is on line {header_line}, and the text above it was taken for a title"));
    }
    if repeats > 0 {
        log.notes.push(format!("the header is repeated {}, which makes no row", counted(repeats, "time")));
    }
    Ok(log)
}

/// Splits the record at the start of the window, and returns its length.
fn next_record(text: &mut Text, delimiter: u8, fields: &mut Vec<Field>) -> Result<Option<usize>, Error> {
    loop {
        match split(text.window(), text.is_finished(), delimiter, fields) {
            Ok(length) if length > ROW_BYTES => return Err(Error::long_row(text.line())),
            Ok(length) => return Ok((length > 0).then_some(length)),
            Err(Stop::InQuotes) if text.window().len() > ROW_BYTES => {
                return Err(Error::long_row(text.line()).with_help(CLOSE_THE_QUOTE));
            }
            Err(Stop::Incomplete | Stop::InQuotes) => text.extend()?,
            Err(Stop::StrayQuote) => {
                return Err(Error::at(text.line(), "a quote in this row is not closed").with_help(CLOSE_THE_QUOTE));
            }
        }
    }
}

/// Old programs end a file with Ctrl-Z.
fn is_blank(fields: &[Field], record: &[u8]) -> bool {
    fields.iter().all(Field::is_empty) || matches!(fields, [only] if *only.text(record) == *b"\x1a")
}

fn names(fields: &[Field], record: &[u8]) -> Vec<String> {
    let name = |text: Cow<[u8]>| decode(&text).trim_start_matches('\u{feff}').trim_matches('"').trim().to_owned();
    fields.iter().map(|field| name(field.text(record))).collect()
}

/// If no row has the columns, the one that looks most like a header, so that the error lists its columns.
fn find_header(text: &mut Text, request: &Request) -> Result<Header, Error> {
    loop {
        let rows = || DELIMITERS.into_iter().flat_map(|delimiter| first_rows(text, delimiter));
        let fitting = rows().filter(|row| request.choose(&row.names, 0).is_ok());
        if let Some(header) = fitting.min_by_key(|row| (row.start, Reverse(row.names.len()))) {
            return Ok(header);
        }
        if text.is_finished() || text.window().len() > ROW_BYTES {
            let widths: Vec<(u8, usize)> = rows().map(|row| (row.delimiter, row.names.len())).collect();
            let likeness = |row: &Header| {
                let alike = widths.iter().filter(|&&width| width == (row.delimiter, row.names.len())).count();
                let named = row.names.iter().filter(|name| !name.is_empty()).count();
                (named > 1, alike, Reverse(row.start), named)
            };
            let likeliest = rows().max_by_key(likeness);
            return likeliest.map_or_else(|| no_header(text), Ok);
        }
        text.extend()?;
    }
}

/// Not one row could be split, so reading on finds the reason.
fn no_header(text: &mut Text) -> Result<Header, Error> {
    while let Some(length) = next_record(text, b',', &mut Vec::new())? {
        text.advance(length);
    }
    Err(Error::general("the log has no header and no rows"))
}

/// The first rows of the window that are not blank.
fn first_rows<'t>(text: &'t Text, delimiter: u8) -> impl Iterator<Item = Header> + 't {
    let (mut end, mut fields) = (0, Vec::new());
    (0..HEADER_ROWS).map_while(move |titles| {
        loop {
            let (start, record) = (end, &text.window()[end..]);
            let length = split(record, text.is_finished(), delimiter, &mut fields).ok().filter(|&length| length > 0)?;
            end += length;
            if !is_blank(&fields, record) {
                return Some(Header { delimiter, names: names(&fields, record), start, length, titles });
            }
        }
    })
}
