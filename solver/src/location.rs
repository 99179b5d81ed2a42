//! Lines and columns in the input.

use std::fmt;

use datalasso_certificates::source::{Span, printable};
use serde::Serialize;

use crate::{Input, Source};

/// A place in the input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The name of the source, or `--prove` for the claim.
    pub source: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}:{}", printable(&self.source), self.line, self.column)
    }
}

/// Goes on from the last span that it located, so spans in the order of the input take one pass over it.
pub(crate) struct Locator<'a> {
    input: &'a Input,
    last: Span,
    line: usize,
    column: usize,
}

impl<'a> Locator<'a> {
    pub fn new(input: &'a Input) -> Self {
        Self { input, last: Span::default(), line: 1, column: 1 }
    }

    pub fn locate(&mut self, span: Span) -> Location {
        if span.source != self.last.source || span.start < self.last.start {
            *self = Self::new(self.input);
        }
        let source = self.input.source_of(span);
        let between = &source.text[self.last.range().start..span.range().start];
        (self.line, self.column) = match Source::new("", between).line_and_column(between.len()) {
            (1, columns) => (self.line, self.column + columns - 1),
            (lines, column) => (self.line + lines - 1, column),
        };
        self.last = span;
        Location { source: source.name.clone(), line: self.line, column: self.column }
    }
}
