//! JSON text that is safe on a terminal, and arrays that are written as they are produced.

use std::io::{self, Write};

use datalasso_certificates::source::printable;
use serde::{Serialize, Serializer};

/// The items of an iterator, as an array.
pub(super) struct List<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// Writes one line of JSON, and also escapes the control and direction characters that JSON allows in a string.
pub fn write(mut out: impl Write, object: &impl Serialize) -> io::Result<()> {
    object.serialize(&mut serde_json::Serializer::with_formatter(&mut out, TerminalSafe))?;
    writeln!(out)
}

struct TerminalSafe;

impl serde_json::ser::Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        if fragment.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(fragment.as_bytes());
        }
        fragment.split_inclusive(|_| true).try_for_each(|character| {
            if printable(character) == character {
                return out.write_all(character.as_bytes());
            }
            character.encode_utf16().try_for_each(|unit| write!(out, "\\u{unit:04x}"))
        })
    }
}
