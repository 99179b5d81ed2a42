//! Readers of event logs: CSV, TSV, JSON lines and XES, each also gzipped. They are not trusted.
//!
//! Data flows one way. `source` undoes gzip and the encoding, and `text` slides a window over the result. `table`,
//! `json` or `xes` splits that into rows; `columns` picks the fields that the [`Request`] asks for; and `builder`
//! interns them and sorts the rows into a [`Log`].
//! No row is left out in silence: what cannot be read is an [`Error`] with its line.
//!
//! The items here serve the crate `datalasso`, whose module `log` is the stable interface.

#![warn(missing_docs)]

mod builder;
mod columns;
mod error;
mod fields;
mod instant;
mod json;
pub mod limits;
mod number;
mod records;
mod source;
mod table;
mod text;
mod texts;
mod times;
mod xes;
mod xml;

use std::io::Read;
use std::path::Path;

pub use builder::Log;
pub use columns::Request;
pub use error::Error;
pub use records::Records;
use text::Text;
pub use texts::Texts;
pub use times::DateOrder;

/// Reads a log. Its first character tells the format, unless the file's name says that it is a table or JSON.
pub fn read(name: &str, reader: impl Read, request: &Request) -> Result<Log, Error> {
    let mut text = Text::open(reader)?;
    let name = name.to_lowercase();
    let extension = Path::new(name.trim_end_matches(".gz")).extension().unwrap_or_default();
    let is_table = extension == "csv" || extension == "tsv";
    match text.window().trim_ascii_start() {
        [b'<', b'?', b'x', b'm', b'l', ..] => xes::read(text, request),
        [b'<', ..] if !is_table => xes::read(text, request),
        [b'{', ..] if !is_table => json::read(text, request),
        [b'[', rest @ ..] if !is_table && rest.trim_ascii_start().starts_with(b"{") => {
            let error = Error::at(text.line(), "this is one JSON array, and a log has one object on each line");
            Err(error.with_help("convert it with `jq -c '.[]'`"))
        }
        _ if extension == "jsonl" || extension == "ndjson" => json::read(text, request),
        _ => table::read(text, request),
    }
}
