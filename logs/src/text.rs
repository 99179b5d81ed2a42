//! A window that slides over the text of a log, and knows its line.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::WINDOWS_1252;

use crate::error::Error;
use crate::limits::ROW_BYTES;
use crate::source::{self, Source};

const CHUNK: usize = 256 << 10;

/// A field as text. One that is not UTF-8 is in Windows-1252, and only then is it owned.
pub fn decode(field: &[u8]) -> Cow<'_, str> {
    str::from_utf8(field).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(field).0, Cow::Borrowed)
}

/// The text of a log, in an encoding that extends ASCII.
pub struct Text<'a> {
    source: Source<'a>,
    buffer: Vec<u8>,
    /// Where the window starts. It ends with the buffer.
    start: usize,
    is_finished: bool,
    /// How much of the buffer `lines` has seen.
    counted: usize,
    lines: LineCounter,
}

impl<'a> Text<'a> {
    pub fn open(reader: impl Read + 'a) -> Result<Self, Error> {
        let (source, lines) = (source::open(reader)?, LineCounter::default());
        let mut text = Self { source, buffer: Vec::new(), start: 0, is_finished: false, counted: 0, lines };
        text.extend()?;
        while text.window().starts_with("\u{feff}".as_bytes()) {
            text.advance(3);
        }
        Ok(text)
    }

    /// What has been read and not yet passed.
    pub fn window(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// Whether the window reaches to the end of the text.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    pub fn advance(&mut self, length: usize) {
        self.start += length;
    }

    /// The line on which the window starts.
    pub fn line(&mut self) -> u64 {
        self.lines.count(&self.buffer[self.counted..self.start]);
        self.counted = self.start;
        self.lines.breaks + 1
    }

    /// At least doubles the window, for a row that it does not hold in full.
    pub fn extend(&mut self) -> Result<(), Error> {
        let line = self.line();
        self.buffer.drain(..self.start);
        (self.start, self.counted) = (0, 0);
        if self.buffer.len() > ROW_BYTES {
            return Err(Error::long_row(line));
        }
        let wanted = CHUNK.max(self.buffer.len());
        match self.source.by_ref().take(wanted as u64).read_to_end(&mut self.buffer) {
            Ok(length) => self.is_finished = length < wanted,
            Err(error) => {
                self.start = self.buffer.len();
                return Err(Error::at(self.line(), format!("cannot read on: {error}")));
            }
        }
        Ok(())
    }
}

/// LF, CR and CRLF each end a line.
#[derive(Default)]
struct LineCounter {
    breaks: u64,
    last: u8,
}

impl LineCounter {
    fn count(&mut self, bytes: &[u8]) {
        for at in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let before = if at == 0 { self.last } else { bytes[at - 1] };
            self.breaks += u64::from((before, bytes[at]) != (b'\r', b'\n'));
        }
        self.last = bytes.last().copied().unwrap_or(self.last);
    }
}
