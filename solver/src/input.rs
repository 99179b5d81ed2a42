//! The texts of a problem, and the options that bear on how they are read.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::source::{Source, Span};

/// The texts of a problem, all of which a model must satisfy, and what is asked about them.
///
/// ```
/// use datalasso::{Input, Limits, Source, Verdict};
///
/// let rules = Source::new("rules.dw", "labels req, ack  key req  ltl G (ack -> Y req)");
/// let problem = Input::new().source(rules).claim("key ack").parse()?;
/// assert_eq!(problem.solve(&Limits::new())?.verdict(), Verdict::Fails);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub(crate) sources: Vec<Source>,
    pub(crate) claim: Option<Source>,
    pub(crate) is_finite: bool,
    pub(crate) dialect: Dialect,
}

impl Input {
    /// An input without any text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a text. Its name decides how it is parsed, and appears in messages and in the certificate.
    #[must_use]
    pub fn source(mut self, source: Source) -> Self {
        self.sources.push(source);
        self
    }

    /// Asks whether every model satisfies the claim, which is a temporal formula or one statement.
    #[must_use]
    pub fn claim(self, claim: impl Into<String>) -> Self {
        Self { claim: Some(Source::new("--prove", claim)), ..self }
    }

    /// Makes the models non-empty finite words, as `words finite` does.
    #[must_use]
    pub fn finite(self, is_finite: bool) -> Self {
        Self { is_finite, ..self }
    }

    /// Reads the claim, and each text that is one formula, as another tool does.
    #[must_use]
    pub fn syntax(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    pub(crate) fn claim_text(&self) -> Option<&str> {
        self.claim.as_ref().map(|claim| claim.text.as_str())
    }

    /// The text that a span points into.
    pub(crate) fn source_of(&self, span: Span) -> &Source {
        let mut all = self.sources.iter().chain(&self.claim);
        all.nth(span.source as usize).expect("a span points into a source or the claim")
    }
}
