//! XES (IEEE 1849). Each `<event>` is a row, a trace's attribute KEY is the column `case:KEY`, and `<global>` gives
//! defaults. Only XML's own five entities and character references are expanded, and nothing is ever fetched.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

use crate::builder::Log;
use crate::columns::Request;
use crate::error::{Error, counted, quoted};
use crate::limits::{NESTING, ROW_BYTES};
use crate::records::Records;
use crate::text::{Text, decode};

/// A trace's attributes may follow its events, so the events wait for its end, or until they take this much room.
const WAITING_BYTES: usize = 16 << 20;

pub fn read(text: Text, request: &Request) -> Result<Log, Error> {
    let mut xml = quick_xml::Reader::from_reader(Input { text, taken: 0, fault: None });
    let (mut reader, mut buffer) = (Reader::new(request), Vec::new());
    loop {
        buffer.clear();
        xml.get_mut().taken = 0;
        let line = xml.get_mut().text.line();
        let event = xml.read_event_into(&mut buffer);
        match event.map_err(|error| xml.get_mut().fault.take().unwrap_or_else(|| malformed(line, error)))? {
            Event::Start(tag) => reader.open(&tag, line)?,
            Event::Empty(tag) => reader.open(&tag, line).and_then(|()| reader.close())?,
            Event::End(_) => reader.close()?,
            Event::Text(text) if text.iter().all(|byte| byte.is_ascii_whitespace() || *byte == 0x1a) => {}
            Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) => {
                if reader.open.last() != Some(&Element::Other) {
                    return Err(malformed(xml.get_mut().text.line(), "there is text outside the tags"));
                }
            }
            Event::DocType(text) if memchr::memmem::find(&text, b"<!ENTITY").is_some() => {
                return Err(Error::at(line, "the log declares entities, which are never expanded"));
            }
            Event::DocType(_) | Event::Decl(_) | Event::Comment(_) | Event::PI(_) => {}
            Event::Eof if reader.open.is_empty() => return reader.finish(),
            Event::Eof => return Err(malformed(line, "the file ends before `</log>`")),
        }
    }
}

fn malformed(line: u64, reason: impl ToString) -> Error {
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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Log,
    Trace,
    Event,
    TraceDefaults,
    EventDefaults,
    /// An attribute, whose own attributes are no columns, or anything else that makes no row.
    Other,
}

/// Keys and values, in one allocation.
#[derive(Default)]
struct Attributes {
    bytes: Vec<u8>,
    /// Where each key starts, where its value starts, and where that ends.
    bounds: Vec<[usize; 3]>,
}

impl Attributes {
    fn push(&mut self, prefix: &[u8], key: &[u8], value: &[u8]) {
        let start = self.bytes.len();
        [prefix, key, value].into_iter().for_each(|part| self.bytes.extend_from_slice(part));
        self.bounds.push([start, self.bytes.len() - value.len(), self.bytes.len()]);
    }

    fn pairs(&self, range: Range<usize>) -> impl Iterator<Item = (&[u8], &[u8])> + Clone {
        self.bounds[range].iter().map(|&[key, value, end]| (&self.bytes[key..value], &self.bytes[value..end]))
    }

    fn all(&self) -> impl Iterator<Item = (&[u8], &[u8])> + Clone {
        self.pairs(0..self.bounds.len())
    }

    /// The room that they take from this one on.
    fn size(&self, first: usize) -> usize {
        let bounds = &self.bounds[first..];
        bounds.first().map_or(0, |[start, ..]| self.bytes.len() - start + size_of_val(bounds))
    }

    fn clear(&mut self) {
        self.bytes.clear();
        self.bounds.clear();
    }
}

struct Reader<'r> {
    records: Records<'r>,
    open: Vec<Element>,
    defaults: Attributes,
    trace: Attributes,
    /// The attributes of the events that wait.
    events: Attributes,
    /// The line and the first attribute of each event that waits.
    waiting: Vec<(u64, usize)>,
    /// Whether events of the open trace have become rows.
    has_rows: bool,
    empty_traces: u64,
    /// Traces whose first row has the value of an earlier row.
    continuing_traces: u64,
}

impl<'r> Reader<'r> {
    fn new(request: &'r Request) -> Self {
        Self {
            records: Records::new(request),
            open: Vec::new(),
            defaults: Attributes::default(),
            trace: Attributes::default(),
            events: Attributes::default(),
            waiting: Vec::new(),
            has_rows: false,
            empty_traces: 0,
            continuing_traces: 0,
        }
    }

    fn open(&mut self, tag: &BytesStart, line: u64) -> Result<(), Error> {
        if self.open.len() >= NESTING {
            return Err(Error::too_deep(line));
        }
        let [key, value, scope] = xml_attributes(tag).map_err(|reason| malformed(line, reason))?;
        let name = tag.local_name().into_inner();
        let shown = || quoted(&format!("<{}>", decode(name)));
        let element = match (self.open.last(), name) {
            (None, b"log") => Element::Log,
            (None, _) => return Err(Error::at(line, format!("this is no XES log: it has {} for `<log>`", shown()))),
            (Some(Element::Log), b"trace") => Element::Trace,
            (Some(Element::Log | Element::Trace), b"event") => Element::Event,
            (Some(Element::Log), b"global") if scope.as_deref() == Some(b"trace") => Element::TraceDefaults,
            (Some(Element::Log), b"global") => Element::EventDefaults,
            (Some(_), b"log" | b"trace" | b"event") => {
                return Err(malformed(line, format!("{} is out of place", shown())));
            }
            (Some(_), _) if name.eq_ignore_ascii_case(b"event") || name.eq_ignore_ascii_case(b"trace") => {
                return Err(malformed(line, format!("{} must be in lower case", shown())));
            }
            (Some(&parent), _) => {
                if let (Some(key), Some(value)) = (key, value) {
                    self.add_attribute(parent, &key, &value, line)?;
                }
                Element::Other
            }
        };
        if element == Element::Event {
            self.waiting.push((line, self.events.bounds.len()));
        }
        self.open.push(element);
        Ok(())
    }

    fn add_attribute(&mut self, parent: Element, key: &[u8], value: &[u8], line: u64) -> Result<(), Error> {
        let (attributes, prefix, first): (_, &[u8], _) = match parent {
            Element::Log | Element::Other => return Ok(()),
            Element::Trace if self.has_rows => {
                return Err(Error::at(line, "in a trace as long as this, the attributes must come before the events"));
            }
            Element::Trace => (&mut self.trace, b"case:", 0),
            Element::Event => (&mut self.events, b"", self.waiting.last().map_or(0, |&(_, first)| first)),
            Element::TraceDefaults => (&mut self.defaults, b"case:", 0),
            Element::EventDefaults => (&mut self.defaults, b"", 0),
        };
        attributes.push(prefix, key, value);
        if attributes.size(first) > ROW_BYTES { Err(Error::long_row(line)) } else { Ok(()) }
    }

    fn close(&mut self) -> Result<(), Error> {
        match self.open.pop() {
            Some(Element::Event) if self.open.last() == Some(&Element::Log) => {
                self.make_rows(false)?;
                self.has_rows = false;
            }
            Some(Element::Event) if self.events.size(0) + size_of_val(&self.waiting[..]) > WAITING_BYTES => {
                self.make_rows(true)?;
            }
            Some(Element::Trace) => {
                self.make_rows(true)?;
                self.empty_traces += u64::from(!std::mem::take(&mut self.has_rows));
                self.trace.clear();
            }
            _ => {}
        }
        Ok(())
    }

    fn make_rows(&mut self, is_in_trace: bool) -> Result<(), Error> {
        let ends = self.waiting.iter().skip(1).map(|&(_, first)| first).chain([self.events.bounds.len()]);
        for (&(line, first), end) in self.waiting.iter().zip(ends) {
            let known = self.records.latest_value().map_or(0, |(_, count)| count);
            let defaults = self.trace.all().chain(self.defaults.all());
            self.records.push_with_defaults(line, self.events.pairs(first..end), defaults)?;
            let is_known = self.records.latest_value().is_some_and(|(value, _)| (value as usize) < known);
            self.continuing_traces += u64::from(is_in_trace && !self.has_rows && is_known);
            self.has_rows = true;
        }
        self.waiting.clear();
        self.events.clear();
        Ok(())
    }

    fn finish(self) -> Result<Log, Error> {
        let mut log = self.records.finish()?;
        if self.empty_traces > 0 {
            log.notes.push(format!("{} without events gave no row and no value", counted(self.empty_traces, "trace")));
        }
        if self.continuing_traces > 0 {
            let traces = counted(self.continuing_traces, "trace");
            log.notes.push(format!("{traces} started with the value of an earlier one; rows are grouped by value"));
        }
        Ok(log)
    }
}

/// The XML attributes `key`, `value` and `scope` of a tag.
fn xml_attributes<'t>(tag: &'t BytesStart) -> Result<[Option<Cow<'t, [u8]>>; 3], String> {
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
