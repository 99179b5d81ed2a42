//! The tokens of statements and formulas. Keywords are plain words here: their place decides their meaning.

use super::text::{LINE_ENDS, decoded, is_blank, stray, string, unexpected};
use crate::dialect::{Dialect, Grammar};
use crate::source::{Diagnostic, Fault, Parsed, Span};

use Token::{Sign, Word};

/// A token of a statement or a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// A name, a keyword, or an operator in its main spelling.
    Word(&'a str),
    /// Decimal digits.
    Number(&'a str),
    /// The text between double quotes, with its escapes.
    Quoted(&'a str),
    /// Punctuation, in its main spelling.
    Sign(&'static str),
    /// The end of the text.
    End,
}

/// Spellings and their tokens. A spelling comes before those that it starts with.
#[rustfmt::skip]
const SPELLINGS: &[(&str, Token)] = &[
    ("->", Sign("->")), ("(", Sign("(")), (")", Sign(")")), (",", Sign(",")), ("&&", Sign("&")), ("&", Sign("&")),
    ("||", Sign("|")), ("|", Sign("|")), ("!=", Sign("!=")), ("!", Sign("!")), ("~", Sign("~")), ("{", Sign("{")),
    ("}", Sign("}")), (";", Sign(";")), (":", Sign(":")), (".", Sign(".")), ("@", Sign("@")), ("+", Sign("+")),
    ("<->", Sign("<->")), ("<=>", Sign("<->")), ("<=", Sign("<=")), ("<>", Word("F")), ("<", Sign("<")),
    ("=>", Sign("->")), ("==", Sign("=")), ("=", Sign("=")), (">=", Sign(">=")), (">", Sign(">")),
    ("[]", Word("G")), ("/\\", Sign("&")), ("\\/", Sign("|")),
    ("¬", Sign("!")), ("∧", Sign("&")), ("∨", Sign("|")), ("→", Sign("->")), ("⇒", Sign("->")),
    ("↔", Sign("<->")), ("⇔", Sign("<->")), ("≠", Sign("!=")), ("≤", Sign("<=")), ("≥", Sign(">=")),
    ("∼", Sign("∼")), ("≁", Sign("≁")), ("∀", Word("forall")), ("∃", Word("exists")),
    ("⊤", Word("true")), ("⊥", Word("false")),
    ("◇ʷ", Word("some")), ("◇ˢ", Word("another")), ("□ʷ", Word("every")), ("◇", Word("F")), ("□", Word("G")),
    ("○", Word("X")), ("[", Sign("[")), ("]", Sign("]")), ("*", Sign("*")), ("^", Sign("^")),
];

/// A position in a text, with the token that starts there.
#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    text: &'a str,
    pub(crate) grammar: &'static Grammar,
    /// The token at hand.
    pub token: Token<'a>,
    /// Its place.
    pub span: Span,
    /// The place of the token before it.
    pub previous: Span,
}

impl<'a> Lexer<'a> {
    /// Starts at the first token of the source with this position.
    pub fn new(source: u32, text: &'a str, dialect: Dialect) -> Parsed<Self> {
        let span = Span { source, start: 0, end: 0 };
        let mut lexer = Self { text, grammar: dialect.grammar(), token: Token::End, span, previous: span };
        lexer.advance().map(|()| lexer)
    }

    /// A piece of the text.
    pub fn text(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// The position one token on. Its token is the end if no token starts there.
    pub fn ahead(mut self) -> Self {
        if self.advance().is_ok() { self } else { Self { token: Token::End, ..self } }
    }

    /// The token after this one.
    pub fn peek(&self) -> Token<'a> {
        self.ahead().token
    }

    /// The text from the start of a token to the end of the last one that was read.
    pub(crate) fn since(&self, start: Span) -> Span {
        Span { end: self.previous.end, ..start }
    }

    /// Whether nothing stands between this token and the one before.
    pub(crate) fn is_attached(&self) -> bool {
        self.previous.end == self.span.start
    }

    pub(crate) fn advance(&mut self) -> Parsed<()> {
        self.previous = self.span;
        let rest = skip_blanks(&self.text[self.span.end as usize..]);
        let Some(first) = rest.chars().next() else {
            (self.token, self.span.start) = (Token::End, self.span.end);
            return Ok(());
        };
        let start = (self.text.len() - rest.len()) as u32;
        self.span = Span { start, end: start + first.len_utf8() as u32, ..self.span };
        let (token, length) = if first.is_alphabetic() || first == '_' {
            self.word(rest)
        } else if first.is_ascii_digit() {
            let length = rest.bytes().take_while(u8::is_ascii_digit).count();
            (Token::Number(&rest[..length]), length)
        } else if first == '"' || (first == '{' && self.grammar.has_braces) {
            let inside = string(rest, if first == '"' { '"' } else { '}' }, self.span)?;
            (Token::Quoted(decoded(inside, self.span)?), inside.len() + 2)
        } else {
            let known = SPELLINGS.iter().find(|(spelling, _)| rest.starts_with(spelling));
            known.map(|&(spelling, token)| (token, spelling.len())).ok_or_else(|| stray(first, self.span))?
        };
        (self.token, self.span.end) = (token, start + length as u32);
        Ok(())
    }

    /// The word that `rest` starts with, and its length.
    fn word(&self, rest: &'a str) -> (Token<'a>, usize) {
        let Grammar { glued: (operators, splits_before), any_case, name_signs, has_capitals_in_names, .. } =
            self.grammar;
        let is_inside = |c: char| is_in_word(c) && (*has_capitals_in_names || !c.is_uppercase());
        let is_whole = |word: &&&str| {
            let parts = rest.split_at_checked(word.len());
            parts.is_some_and(|(start, after)| start.eq_ignore_ascii_case(word) && !after.starts_with(is_inside))
        };
        let is_split = |word: &&&str| rest.strip_prefix(**word).is_some_and(|after| after.starts_with(splits_before));
        if let Some(word) = any_case.iter().find(is_whole).or_else(|| operators.iter().find(is_split))
            && !matches!(self.token, Sign("@" | "."))
        {
            return (Word(word), word.len());
        }
        let is_sign = |at: usize, c| name_signs.contains(c) && !rest[at..].starts_with("->");
        let is_inside = |c| is_inside(c) || (rest.starts_with(char::is_uppercase) && is_in_word(c));
        let is_after_overline = |at: usize| self.grammar.has_suffixes && rest[..at].ends_with('\u{305}');
        let end = rest.char_indices().find(|&(at, c)| is_after_overline(at) || !(is_inside(c) || is_sign(at, c)));
        let length = end.map_or(rest.len(), |(at, _)| at);
        (Word(&rest[..length]), length)
    }

    /// Moves past the token if it is this one.
    pub(crate) fn eat(&mut self, token: Token) -> Parsed<bool> {
        if self.token == token { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub(crate) fn expect(&mut self, token: Token, wanted: &str) -> Parsed<()> {
        if self.eat(token)? { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    /// The error for finding this token in the place of another.
    pub(crate) fn unexpected(&self, wanted: &str) -> Diagnostic {
        unexpected(wanted, self.text(self.span), self.span).of(Fault::Unexpected)
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36f}' | '\u{900}'..='\u{dff}')
}

fn skip_blanks(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start_matches(is_blank);
        if !rest.starts_with('#') && !rest.starts_with("//") {
            return rest;
        }
        rest = rest.trim_start_matches(|c| !LINE_ENDS.contains(&c));
    }
}
