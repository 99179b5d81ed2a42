//! From input text to a problem that can be solved.

use std::sync::Arc;

use datalasso_certificates::problem as lowered;
use datalasso_certificates::source::Span;

use crate::hints::{self, Texts};
use crate::{Diagnostic, Input, Source};

impl Input {
    /// Parses the texts, and stops at the first error.
    pub fn parse(self) -> Result<Problem, Diagnostic> {
        let Self { ref sources, is_finite, dialect, .. } = self;
        let texts = Texts { sources, claim: self.claim_text(), is_finite, dialect };
        match hints::read(texts) {
            Ok((lowered, warnings)) => Ok(Problem(Arc::new(Parsed { input: self, lowered, warnings }))),
            Err(error) => Err(Diagnostic::new(&error.message, error.help, error.span, &self)),
        }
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

    pub(crate) fn input(&self) -> &Input {
        &self.0.input
    }

    pub(crate) fn lowered(&self) -> &lowered::Problem {
        &self.0.lowered
    }
}
