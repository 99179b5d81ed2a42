//! From the bytes of a file to those of its text: gzip is undone, and UTF-16 or a declared encoding becomes UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

use crate::error::Error;

/// How the files start that are often taken for logs.
const OTHER_FORMATS: [(&[u8], &str); 9] = [
    (b"PK\x03\x04", "a ZIP archive or a workbook"),
    (b"\xd0\xcf\x11\xe0", "a workbook"),
    (b"PAR1\x15", "a Parquet file"),
    (b"SQLite format 3\0", "an SQLite database"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd"),
    (b"\xfd7zXZ", "compressed with xz"),
    (b"BZh91AY", "compressed with bzip2"),
    (b"\xff\xfe\0\0", "in UTF-32"),
    (b"\0\0\xfe\xff", "in UTF-32"),
];

pub type Source<'a> = Box<dyn Read + 'a>;

/// The text, in an encoding that extends ASCII.
pub fn open<'a>(reader: impl Read + 'a) -> Result<Source<'a>, Error> {
    let (mut head, mut source) = peek(Box::new(reader));
    // A browser may have compressed a .gz file once more.
    for _ in 0..2 {
        if head.starts_with(b"\x1f\x8b") {
            (head, source) = peek(Box::new(Gzip(MultiGzDecoder::new(source))));
        }
    }
    if let Some((_, kind)) = OTHER_FORMATS.iter().find(|(start, _)| head.starts_with(start)) {
        let help = "save it as CSV, JSON lines or XES, in UTF-8; of compressed files, only gzip is read";
        return Err(Error::general(format!("the log is {kind}")).with_help(help));
    }
    if let Some(encoding) = encoding(&head)?.filter(|&encoding| encoding != UTF_8) {
        let (source_bytes, decoder) = (BufReader::new(source), encoding.new_decoder_with_bom_removal());
        source = Box::new(BufReader::new(Transcoder {
            source: source_bytes,
            decoder,
            is_finished: false,
            is_malformed: false,
        }));
    }
    Ok(source)
}

/// The first bytes, and a source that still has them. An error is kept until the reading reaches it.
fn peek(mut source: Source) -> (Vec<u8>, Source) {
    let mut head = Vec::new();
    if let Err(error) = source.by_ref().take(256).read_to_end(&mut head) {
        source = Box::new(Failed(error));
    }
    (head.clone(), Box::new(Cursor::new(head).chain(source)))
}

struct Failed(io::Error);

impl Read for Failed {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other(self.0.to_string()))
    }
}

/// What a byte-order mark, the zero byte of a first ASCII character, or an XML declaration shows.
fn encoding(head: &[u8]) -> Result<Option<&'static Encoding>, Error> {
    match (Encoding::for_bom(head), head) {
        (Some((marked, _)), _) => return Ok(Some(marked)),
        (None, [1..=255, 0, ..]) => return Ok(Some(UTF_16LE)),
        (None, [0, 1..=255, ..]) => return Ok(Some(UTF_16BE)),
        (None, _) => {}
    }
    let head = String::from_utf8_lossy(head);
    let declaration = head.strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let declared = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(name) = declared else { return Ok(None) };
    let known = Encoding::for_label_no_replacement(name.as_bytes());
    // A declaration of UTF-16 that could be read as ASCII is left over from before the file was converted.
    known.map(|known| Some(known.output_encoding())).ok_or_else(|| Error::at(1, format!("unknown encoding `{name}`")))
}

/// Says in plain words what went wrong.
struct Gzip<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.0.read(out).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => io::Error::other("the gzip stream is cut short"),
            io::ErrorKind::InvalidInput => io::Error::other(format!("the gzip stream is damaged ({error})")),
            _ => error,
        })
    }
}

/// Converts to UTF-8. It must be given room for a whole character, which the buffer around it does.
struct Transcoder<R> {
    source: R,
    decoder: Decoder,
    is_finished: bool,
    /// The text before a fault is handed on first, so that the error gets its line.
    is_malformed: bool,
}

impl<R: BufRead> Read for Transcoder<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while !self.is_finished && !self.is_malformed {
            let bytes = self.source.fill_buf()?;
            self.is_finished = bytes.is_empty();
            let (result, read, written) = self.decoder.decode_to_utf8_without_replacement(bytes, out, self.is_finished);
            self.source.consume(read);
            self.is_malformed = matches!(result, DecoderResult::Malformed(..));
            if written > 0 {
                return Ok(written);
            }
        }
        if self.is_malformed {
            return Err(io::Error::other(format!("this is not valid {}", self.decoder.encoding().name())));
        }
        Ok(0)
    }
}
