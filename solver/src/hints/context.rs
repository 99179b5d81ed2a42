//! The tokens around the place of an error.

use datalasso_certificates::parse::starts_statement;
use datalasso_certificates::source::Span;
use datalasso_certificates::tokens::Token::{self, Sign, Word};
use datalasso_certificates::tokens::{LINE_ENDS, Lexer};

use super::texts::Texts;

/// The words that start a declaration, a statement or a claim.
#[rustfmt::skip]
pub(super) const STARTERS: &[&str] = &[
    "labels", "props", "words", "automaton", "key", "include", "deny", "ltl", "fo", "each", "let", "claim", "possible",
];

/// A token, and what precedes it.
pub(super) struct Context<'a> {
    pub texts: Texts<'a>,
    pub span: Span,
    /// The token itself, unless the text ends there.
    pub here: Option<Lexer<'a>>,
    /// The last two tokens, the nearest first.
    pub tokens: [Token<'a>; 2],
    pub spans: [Span; 2],
    /// The last word that starts a statement, and where it ends.
    pub starter: Option<(&'a str, u32)>,
    /// Whether the token is between the braces of an automaton.
    pub is_in_automaton: bool,
    /// Where the last name starts, with all its parts, as in `unit.req[0]`.
    pub name_start: u32,
}

impl<'a> Context<'a> {
    pub fn new(span: Span, texts: Texts<'a>) -> Self {
        let (tokens, spans) = ([Token::End; 2], [Span { end: span.start, ..span }; 2]);
        let mut context =
            Self { texts, span, here: None, tokens, spans, starter: None, is_in_automaton: false, name_start: 0 };
        for lexer in texts.tokens(span.source) {
            if lexer.span.end > span.start {
                context.here = Some(lexer);
                break;
            }
            if let Sign(brace @ ("{" | "}")) = lexer.token {
                context.is_in_automaton = brace == "{" && context.tokens[0] == Word("automaton");
            }
            if let Word(word) = lexer.token {
                if STARTERS.contains(&word) && starts_statement(lexer) {
                    context.starter = Some((word, lexer.span.end));
                }
                if context.tokens[0] != Sign(".") {
                    context.name_start = lexer.span.start;
                }
            }
            (context.tokens, context.spans) = ([lexer.token, context.tokens[0]], [lexer.span, context.spans[0]]);
        }
        context
    }

    pub fn is_in(&self, statement: &str) -> bool {
        self.starter.is_some_and(|(word, _)| word == statement)
    }

    /// Whether the keyword before the token ended up in a list, as in `props p,  ltl p`.
    pub fn is_after_stray_comma(&self) -> bool {
        matches!(self.tokens, [Word(word), Sign(",")] if STARTERS.contains(&word))
    }

    /// The text from an offset up to the token.
    pub fn since(&self, start: u32) -> &'a str {
        self.texts.text(Span { start, end: self.span.start, ..self.span }).trim()
    }

    /// The text from an offset to the end of its line, or to a comment or a `;`.
    pub fn line_from(&self, start: u32) -> &'a str {
        let rest = &self.texts.whole(self.span.source)[start as usize..];
        let line = rest.split(|c| c == '#' || c == ';' || LINE_ENDS.contains(&c)).next().unwrap_or_default();
        line.split("//").next().unwrap_or_default().trim()
    }
}
