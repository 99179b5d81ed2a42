//! Errors and warnings about the input, with the place and the line that they point to.

use std::fmt;

use datalasso_certificates::source::{Span, printable};
use serde::{Serialize, Serializer};
use unicode_width::UnicodeWidthStr;

use crate::location::Locator;
use crate::{Input, Location};

/// The most characters that are shown before the marked text, of it, and after it.
const CONTEXT: usize = 50;

/// An error or a warning about the input. It displays as the message, the place, the marked line and the help.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    message: String,
    help: Option<String>,
    excerpt: Option<Box<Excerpt>>,
}

impl Diagnostic {
    pub(crate) fn new(message: &str, help: Option<String>, span: Option<Span>, input: &Input) -> Self {
        let excerpt = span.map(|span| Box::new(Excerpt::new(span, input)));
        Self { message: message.to_owned(), help, excerpt }
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Where, unless it is about the input as a whole.
    pub fn location(&self) -> Option<&Location> {
        self.excerpt.as_ref().map(|excerpt| &excerpt.location)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.message)?;
        if let Some(Excerpt { location, before, marked, after }) = self.excerpt.as_deref() {
            let margin = " ".repeat(location.line.to_string().len());
            let shown = format!("{} | {before}{marked}{after}", location.line);
            let (indent, marks) = (" ".repeat(before.width()), "^".repeat(marked.width().max(1)));
            write!(out, "\n{margin}--> {location}\n{}\n{margin} | {indent}{marks}", shown.trim_end())?;
        }
        self.help.iter().try_for_each(|help| write!(out, "\nhelp: {help}"))
    }
}

impl std::error::Error for Diagnostic {}

/// As `message`, `help`, and the fields of the [`Location`] if there is one.
impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            message: &'a str,
            help: Option<&'a str>,
            #[serde(flatten)]
            location: Option<&'a Location>,
        }
        Fields { message: self.message(), help: self.help(), location: self.location() }.serialize(serializer)
    }
}

/// The line that a span starts in, clipped and safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    location: Location,
    before: String,
    marked: String,
    after: String,
}

impl Excerpt {
    fn new(span: Span, input: &Input) -> Self {
        let (earlier, rest) = input.source_of(span).text.split_at(span.range().start);
        let before = earlier.rsplit(['\n', '\r']).next().unwrap_or_default();
        let rest = rest.split(['\n', '\r']).next().unwrap_or_default();
        let (marked, after) = rest.split_at(span.range().len().min(rest.len()));
        let show = |text: &str| printable(&text.replace('\t', "    "));
        Self {
            location: Locator::new(input).locate(span),
            before: show(&keep_end(before)),
            marked: show(&keep_start(marked)),
            after: show(&keep_start(after)),
        }
    }
}

fn keep_start(text: &str) -> String {
    text.char_indices().nth(CONTEXT).map_or_else(|| text.to_owned(), |(cut, _)| format!("{}…", &text[..cut]))
}

fn keep_end(text: &str) -> String {
    let last_dropped = text.char_indices().nth_back(CONTEXT);
    last_dropped.map_or_else(|| text.to_owned(), |(at, dropped)| format!("…{}", &text[at + dropped.len_utf8()..]))
}
