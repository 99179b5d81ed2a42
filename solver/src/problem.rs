//! From input text to a problem that can be solved.

use std::sync::Arc;

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::problem as lowered;
use datalasso_certificates::source::Span;

use crate::hints::{self, Texts};
use crate::{Answer, Diagnostic, Error, Limits, Source};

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

    /// Parses the texts, and stops at the first error.
    pub fn parse(self) -> Result<Problem, Diagnostic> {
        let Self { ref sources, is_finite, dialect, .. } = self;
        let texts = Texts { sources, claim: self.claim_text(), is_finite, dialect };
        match texts.parse().and_then(|syntax| Ok((hints::warnings(&syntax, texts), lowered::Problem::lower(syntax)?))) {
            Ok((warnings, lowered)) => Ok(Problem(Arc::new(Parsed { input: self, lowered, warnings }))),
            Err(error) => Err(Diagnostic::new(&error.message, hints::help(&error, texts), error.span, &self)),
        }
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

#[derive(Debug)]
struct Parsed {
    input: Input,
    lowered: lowered::Problem,
    warnings: Vec<(Span, String)>,
}

/// A parsed problem. Clones are cheap, and may be solved on other threads.
#[derive(Clone, Debug)]
pub struct Problem(Arc<Parsed>);

impl Problem {
    /// Parses one text in the `.dw` language, or one HOA automaton. [`Input`] has the other ways.
    ///
    /// ```
    /// let error = datalasso::Problem::parse("labels request\nkey reqest").unwrap_err();
    /// assert_eq!(error.message(), "`reqest` is not declared");
    /// assert_eq!(error.location().map(|place| (place.line, place.column)), Some((2, 5)));
    /// ```
    pub fn parse(text: impl Into<String>) -> Result<Self, Diagnostic> {
        Input::new().source(Source::new("problem.dw", text)).parse()
    }

    /// What is legal in the input, but probably a mistake. Of each kind, only the first few are kept.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = Diagnostic> {
        self.0.warnings.iter().map(|(span, message)| Diagnostic::new(message, None, Some(*span), self.input()))
    }

    /// Decides the problem on two threads, and checks the answer with the verifier.
    pub fn solve(&self, limits: &Limits) -> Result<Answer, Error> {
        Answer::find(self, limits)
    }

    pub(crate) fn input(&self) -> &Input {
        &self.0.input
    }

    pub(crate) fn lowered(&self) -> &lowered::Problem {
        &self.0.lowered
    }
}
