//! The texts that hints are about.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::source::{Diagnostic, Source, Span};
use datalasso_certificates::syntax::Syntax;
use datalasso_certificates::tokens::{Lexer, Token};

/// The arguments of [`Syntax::parse`].
#[derive(Clone, Copy)]
pub(crate) struct Texts<'a> {
    pub sources: &'a [Source],
    pub claim: Option<&'a str>,
    pub is_finite: bool,
    pub dialect: Dialect,
}

impl<'a> Texts<'a> {
    pub fn parse(self) -> Result<Syntax<'a>, Diagnostic> {
        Syntax::parse(self.sources, self.claim, self.is_finite, self.dialect)
    }

    /// The whole text of a source, or of the claim.
    pub fn whole(self, source: u32) -> &'a str {
        self.sources.get(source as usize).map_or(self.claim.unwrap_or_default(), |source| &source.text)
    }

    pub fn text(self, span: Span) -> &'a str {
        &self.whole(span.source)[span.range()]
    }

    /// Each token of a source by our own rules, up to the first character that starts none.
    pub fn tokens(self, source: u32) -> impl Iterator<Item = Lexer<'a>> {
        let first = Lexer::new(source, self.whole(source), Dialect::default()).ok();
        std::iter::successors(first, |lexer| Some(lexer.ahead())).take_while(|lexer| lexer.token != Token::End)
    }
}
