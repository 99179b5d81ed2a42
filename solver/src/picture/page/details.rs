//! What the caller adds to a page.

use crate::{Diagnostic, Explanation, Slips};

/// What a page holds beside verdicts and witnesses. Making a page starts no search, so the caller brings these.
#[derive(Clone, Copy, Debug, Default)]
pub struct Details<'a> {
    pub(super) title: Option<&'a str>,
    pub(super) warnings: &'a [Diagnostic],
    pub(super) slips: Option<&'a Slips>,
    pub(super) explanations: &'a [Option<Explanation>],
}

impl<'a> Details<'a> {
    /// Nothing more.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says what the page is about, in place of the names of the sources.
    #[must_use]
    pub fn title(self, title: &'a str) -> Self {
        Self { title: Some(title), ..self }
    }

    /// Shows warnings about the input.
    #[must_use]
    pub fn warnings(self, warnings: &'a [Diagnostic]) -> Self {
        Self { warnings, ..self }
    }

    /// Shows slips among the warnings.
    #[must_use]
    pub fn slips(self, slips: Option<&'a Slips>) -> Self {
        Self { slips, ..self }
    }

    /// Shows what answers without a witness rest on. There is one entry for an answer, and one for each outcome of a
    /// report.
    #[must_use]
    pub fn explanations(self, explanations: &'a [Option<Explanation>]) -> Self {
        Self { explanations, ..self }
    }
}
