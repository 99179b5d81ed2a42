//! The XML of a XES file, piece by piece. Only XML's own five entities and character references are expanded, and
//! nothing is ever fetched.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event};

use crate::error::Error;
use crate::limits::ROW_BYTES;
use crate::text::{Text, decode};

pub enum Piece<'t> {
    Open(&'t BytesStart<'t>),
    /// It matches the latest tag that is open.
    Close,
    /// Not only white space.
    Text,
    End,
}

/// Hands each piece with its line to `take`.
pub fn read(text: Text, mut take: impl FnMut(Piece, u64) -> Result<(), Error>) -> Result<(), Error> {
    let (mut xml, mut buffer) = (quick_xml::Reader::from_reader(Input { text, taken: 0, fault: None }), Vec::new());
    loop {
        buffer.clear();
        xml.get_mut().taken = 0;
        let line = xml.get_mut().text.line();
        let event = xml.read_event_into(&mut buffer);
        match event.map_err(|error| xml.get_mut().fault.take().unwrap_or_else(|| malformed(line, error)))? {
            Event::Start(tag) => take(Piece::Open(&tag), line)?,
            Event::Empty(tag) => take(Piece::Open(&tag), line).and_then(|()| take(Piece::Close, line))?,
            Event::End(_) => take(Piece::Close, line)?,
            Event::Text(text) if text.iter().all(|byte| byte.is_ascii_whitespace() || *byte == 0x1a) => {}
            Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) => take(Piece::Text, xml.get_mut().text.line())?,
            Event::DocType(text) if memchr::memmem::find(&text, b"<!ENTITY").is_some() => {
                return Err(Error::at(line, "the log declares entities, which are never expanded"));
            }
            Event::DocType(_) | Event::Decl(_) | Event::Comment(_) | Event::PI(_) => {}
            Event::Eof => return take(Piece::End, line),
        }
    }
}

/// The XML attributes `key`, `value` and `scope` of a tag.
pub fn attributes<'t>(tag: &'t BytesStart) -> Result<[Option<Cow<'t, [u8]>>; 3], String> {
    let mut found = [None, None, None];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| error.to_string())?;
        let slot = match attribute.key.into_inner() {
            b"key" => 0,
            b"value" => 1,
            b"scope" => 2,
            _ => continue,
        };
        let mut text = attribute.value;
        if let Some(at) = memchr::memchr2(b'&', b'<', &text) {
            // After a lost quote, the tags that follow would be taken for a part of the value.
            if text[at..].contains(&b'<') {
                return Err("a value has a `<`, or lacks its closing quote".into());
            }
            let escaped = decode(&text);
            text = quick_xml::escape::unescape(&escaped).map_err(|error| error.to_string())?.as_bytes().to_vec().into();
        }
        if found[slot].replace(text).is_some() {
            return Err("a tag has an attribute twice".into());
        }
    }
    Ok(found)
}

pub fn malformed(line: u64, reason: impl ToString) -> Error {
    let reason: String = reason.to_string().chars().take(200).collect();
    Error::at(line, format!("malformed XES: {reason}"))
}

/// The text as the XML parser takes it, with a limit on what one tag or comment may take.
struct Input<'a> {
    text: Text<'a>,
    taken: usize,
    fault: Option<Error>,
}

impl Input<'_> {
    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        let result = if self.taken > ROW_BYTES { Err(Error::long_row(self.text.line())) } else { self.text.extend() };
        self.fault = result.err();
        if self.fault.is_some() { Err(io::ErrorKind::Other.into()) } else { Ok(()) }
    }
}

impl BufRead for Input<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.taken > ROW_BYTES || (self.text.window().is_empty() && !self.text.is_finished()) {
            self.refill()?;
        }
        Ok(self.text.window())
    }

    fn consume(&mut self, length: usize) {
        self.taken += length;
        self.text.advance(length);
    }
}

impl Read for Input<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?.read(out).inspect(|&length| self.consume(length))
    }
}
