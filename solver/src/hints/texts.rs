//! The texts that hints are about.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::parse::Language;
use datalasso_certificates::source::{Diagnostic, Source, Span};
use datalasso_certificates::syntax::{Body, Symbol, Syntax};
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

    /// What a source holds. The claim is none of these.
    pub fn language(self, source: u32) -> Option<Language> {
        self.sources.get(source as usize).map(Language::of)
    }

    /// Whether the dialect applies to a source: it is one formula, or the claim.
    pub fn is_lone(self, source: u32, syntax: &Syntax) -> bool {
        syntax.formula_sources.contains(&source) || source as usize == self.sources.len()
    }

    /// Each token of a source, up to the first character that starts none. HOA and Declare models have none.
    pub fn tokens(self, source: u32) -> impl Iterator<Item = Lexer<'a>> {
        let dialect = match self.language(source) {
            Some(Language::Statements) => Some(Dialect::default()),
            Some(Language::Formula) | None => Some(self.dialect),
            Some(Language::Hoa | Language::Declare) => None,
        };
        let first = dialect.and_then(|dialect| Lexer::new(source, self.whole(source), dialect).ok());
        std::iter::successors(first, |lexer| Some(lexer.ahead())).take_while(|lexer| lexer.token != Token::End)
    }
}

/// The sets that the sentences choose.
pub(super) fn sets(syntax: &Syntax) -> impl Iterator<Item = (Symbol, Span)> {
    syntax.statements.iter().flat_map(|statement| match &statement.body {
        Body::Sentence(sentence) => sentence.sets.iter().copied(),
        _ => [].iter().copied(),
    })
}
