//! Problem text, how it is read from bytes, and messages that point into it.

use std::io::{self, Read};

use serde::{Deserialize, Serialize};

use crate::limits::TEXT_BYTES;

/// One input. The name decides how the text is parsed: `.ltl`, `.pltl`, `.ltlf` and the name `-f` mean one
/// temporal formula, `.hoa` or a text that starts with `HOA:` an automaton, `.decl` a Declare model, and anything
/// else statements.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Source {
    /// The file name, `-` for standard input, or `-f` for a formula.
    pub name: String,
    /// The text, without a byte-order mark.
    pub text: String,
}

impl Source {
    /// An input with the given text.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    /// An input that is one temporal formula.
    pub fn formula(text: impl Into<String>) -> Self {
        Self::new("-f", text)
    }

    /// Reads UTF-8, UTF-16 or UTF-32. Bytes of another encoding become U+FFFD, which only comments may hold;
    /// but a Declare model, like the logs that it is for, may be in Windows-1252.
    pub fn read(name: impl Into<String>, reader: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        reader.take(TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > TEXT_BYTES {
            return Err(io::Error::other(format!("it is larger than the limit of {} MiB", TEXT_BYTES >> 20)));
        }
        let mut source = Self::new(name, "");
        source.text = decode(bytes, source.stem_and_extension().1 == "decl");
        if source.text.starts_with('\u{feff}') {
            source.text.remove(0);
        }
        Ok(source)
    }

    /// The name without its folders, split at its last dot. The extension is in lower case.
    pub(crate) fn stem_and_extension(&self) -> (&str, String) {
        let file = self.name.rsplit(['/', '\\']).next().unwrap_or_default();
        file.rsplit_once('.').map_or((file, String::new()), |(stem, extension)| (stem, extension.to_lowercase()))
    }

    /// The line and the column of a byte offset, both from 1. LF, CR and CRLF each end a line.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..offset];
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        (breaks + 1, line.chars().count() + 1)
    }
}

/// Without a byte-order mark, the zero byte of a first ASCII character shows UTF-16.
fn decode(bytes: Vec<u8>, may_be_legacy: bool) -> String {
    let units = |width: usize, big_endian: bool| {
        bytes.chunks(width).map(move |unit| {
            let append = |sum: u32, byte: &u8| sum << 8 | u32::from(*byte);
            if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) }
        })
    };
    let utf16 = |big| String::from_utf16_lossy(&units(2, big).map(|unit| unit as u16).collect::<Vec<_>>());
    let utf32 = |big| units(4, big).map(|unit| char::from_u32(unit).unwrap_or('\u{fffd}')).collect();
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => utf32(false),
        [0, 0, 0xfe, 0xff, ..] => utf32(true),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(false),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(true),
        _ if may_be_legacy && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) => {
            bytes.into_iter().map(windows_1252).collect()
        }
        _ => String::from_utf8(bytes).unwrap_or_else(|bad| String::from_utf8_lossy(bad.as_bytes()).into()),
    }
}

fn windows_1252(byte: u8) -> char {
    const FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    byte.checked_sub(128).and_then(|place| FROM_128.chars().nth(place.into())).unwrap_or(byte.into())
}

/// A stretch of text. A claim counts as one more source after the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The position in the list of sources.
    pub source: u32,
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

impl Span {
    /// The byte offsets.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The kinds of error that there is more to say about than their message. The solver says it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A character that starts no token.
    Stray,
    /// A token in the place of another.
    Unexpected,
    /// A token that starts no statement.
    NoStatement,
    /// A word of the language in the place of a new name.
    Reserved,
    /// A name that nothing declares.
    Undeclared,
    /// In a sentence: a third variable.
    ThirdVariable,
    /// In a sentence: a free variable.
    FreeVariable,
    /// In HOA: universal branching.
    Alternation,
    /// In HOA: marks on transitions, with finite words.
    TransitionMarks,
    /// In a Declare model: an unknown template.
    Template,
}

/// An error in the input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// Its kind, if it has one.
    pub fault: Option<Fault>,
    /// Where, unless it is about the input as a whole.
    pub span: Option<Span>,
}

pub(crate) type Parsed<T> = Result<T, Diagnostic>;

impl Diagnostic {
    pub(crate) fn at(span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), fault: None, span: Some(span) }
    }

    pub(crate) fn general(message: impl Into<String>) -> Self {
        Self { message: message.into(), fault: None, span: None }
    }

    pub(crate) fn of(self, fault: Fault) -> Self {
        Self { fault: Some(fault), ..self }
    }
}

/// Text that is safe to show on a terminal: control and direction characters are escaped.
pub fn printable(text: &str) -> String {
    let hidden = |c: char| {
        c.is_control() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let mut shown = String::with_capacity(text.len());
    text.chars().for_each(|c| if hidden(c) { shown.extend(c.escape_default()) } else { shown.push(c) });
    shown
}

/// The start of a piece of input, in backticks, for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}…`", printable(&text[..cut])),
        None => format!("`{}`", printable(text)),
    }
}
