//! XES (IEEE 1849). Each `<event>` is a row, a trace's attribute KEY is the column `case:KEY`, and `<global>` gives
//! defaults.

use std::ops::Range;

use quick_xml::events::BytesStart;

use crate::builder::Log;
use crate::columns::Request;
use crate::error::{Error, counted, quoted};
use crate::limits::{NESTING, ROW_BYTES};
use crate::records::Records;
use crate::text::{Text, decode};
use crate::xml::{self, Piece, malformed};

/// A trace's attributes may follow its events, so the events wait for its end, or until they take this much room.
const WAITING_BYTES: usize = 16 << 20;
/// So many attributes are searched faster than they are pruned.
const FEW: usize = 32;

pub fn read(text: Text, request: &Request) -> Result<Log, Error> {
    let mut reader = Reader::new(request);
    xml::read(text, |piece, line| match piece {
        Piece::Open(tag) => reader.open(tag, line),
        Piece::Close => reader.close(),
        Piece::Text if reader.open.last() == Some(&Element::Other) => Ok(()),
        Piece::Text => Err(malformed(line, "there is text outside the tags")),
        Piece::End if reader.open.is_empty() => Ok(()),
        Piece::End => Err(malformed(line, "the file ends before `</log>`")),
    })?;
    reader.finish()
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

    /// Every event searches the defaults, so a long list keeps only the first attribute of each key that is read.
    fn prune(&mut self, records: &Records) {
        if self.bounds.len() > FEW {
            let mut unseen = foldhash::HashSet::from_iter(records.keys().map(str::as_bytes));
            self.bounds.retain(|&[key, value, _]| unseen.remove(&self.bytes[key..value]));
        }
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
        let [key, value, scope] = xml::attributes(tag).map_err(|reason| malformed(line, reason))?;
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
            self.trace.prune(&self.records);
            self.defaults.prune(&self.records);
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
