//! The tokens of statements and formulas. Keywords are plain words here: their place decides their meaning.

use std::borrow::Cow;

use super::Parsed;
use crate::source::{Diagnostic, Span, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Word(&'a str),
    Number(&'a str),
    /// The text between double quotes, with its escapes.
    Quoted(&'a str),
    /// Punctuation, in its main spelling.
    Sign(&'static str),
    End,
}

use Token::{Sign, Word};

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
];

/// A position in a text, with the token that starts there.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    pub token: Token<'a>,
    pub span: Span,
    /// The token before this one.
    pub previous: Span,
    /// In a sentence, `x` is no misspelt `X`.
    pub is_in_sentence: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: u32, text: &'a str) -> Parsed<Self> {
        let span = Span { source, start: 0, end: 0 };
        let mut lexer = Self { text, token: Token::End, span, previous: span, is_in_sentence: false };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// The token after this one, or the end if that is no token.
    pub fn peek(&self) -> Token<'a> {
        let mut ahead = *self;
        ahead.advance().map_or(Token::End, |()| ahead.token)
    }

    pub fn advance(&mut self) -> Parsed<()> {
        self.previous = self.span;
        let rest = skip_blanks(&self.text[self.span.end as usize..]);
        let Some(first) = rest.chars().next() else {
            (self.token, self.span.start) = (Token::End, self.span.end);
            return Ok(());
        };
        let start = (self.text.len() - rest.len()) as u32;
        self.span = Span { start, end: start + first.len_utf8() as u32, ..self.span };
        let run = |belongs: fn(char) -> bool| &rest[..rest.find(|c| !belongs(c)).unwrap_or(rest.len())];
        let (token, length) = if first.is_alphabetic() || first == '_' {
            let word = run(|c| c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36f}' | '\u{900}'..='\u{dff}'));
            (Word(word), word.len())
        } else if first.is_ascii_digit() {
            let digits = run(|c| c.is_ascii_digit());
            (Token::Number(digits), digits.len())
        } else if first == '"' {
            let inside = string(rest, self.span)?;
            if inside.contains(char::REPLACEMENT_CHARACTER) {
                return Err(stray(char::REPLACEMENT_CHARACTER, self.span));
            }
            (Token::Quoted(inside), inside.len() + 2)
        } else {
            let known = SPELLINGS.iter().find(|(spelling, _)| rest.starts_with(spelling));
            known.map(|&(spelling, token)| (token, spelling.len())).ok_or_else(|| stray(first, self.span))?
        };
        (self.token, self.span.end) = (token, start + length as u32);
        Ok(())
    }

    /// Moves past the token if it is this one.
    pub fn eat(&mut self, token: Token) -> Parsed<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, token: Token, wanted: &str) -> Parsed<()> {
        if self.eat(token)? { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    /// The error for finding this token in the place of another.
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let found = if self.token == Token::End { "the end of the input".into() } else { quoted(self.text(self.span)) };
        let before = self.text(self.previous);
        let operators = super::temporal::RESERVED.iter().filter(|_| !self.is_in_sentence);
        let keywords = super::statement::KEYWORDS.iter().chain(operators).copied();
        let miscased =
            |word: &str| super::did_you_mean(word, keywords.clone().filter(|k| k.eq_ignore_ascii_case(word)));
        let help = super::add_spaces(before, |_| false)
            .or_else(|| miscased(self.text(self.span)))
            .or_else(|| miscased(before));
        Diagnostic::at(self.span, format!("expected {wanted}, found {found}")).with_help(help)
    }
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

fn skip_blanks(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start_matches(is_blank);
        if !rest.starts_with('#') && !rest.starts_with("//") {
            return rest;
        }
        rest = rest.trim_start_matches(|c| !matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}'));
    }
}

/// The inside of the string that `rest` starts with. A backslash takes the next character as it is.
pub(super) fn string(rest: &str, quote: Span) -> Parsed<&str> {
    let mut is_escaped = false;
    let closes = |c: char| {
        let was_escaped = is_escaped;
        is_escaped = c == '\\' && !was_escaped;
        c == '"' && !was_escaped
    };
    let length = rest[1..].find(closes).ok_or_else(|| Diagnostic::at(quote, "this quote is never closed"))?;
    Ok(&rest[1..=length])
}

/// A name is the same whether its file ends lines with LF or with CRLF.
pub(super) fn unescape(inside: &str) -> Cow<'_, str> {
    if !inside.contains(['\\', '\r']) {
        return inside.into();
    }
    let inside = inside.replace("\r\n", "\n");
    let mut rest = inside.chars();
    std::iter::from_fn(|| rest.next().and_then(|c| if c == '\\' { rest.next() } else { Some(c) })).collect()
}

/// The error for a character that starts no token.
pub(super) fn stray(character: char, span: Span) -> Diagnostic {
    if character == char::REPLACEMENT_CHARACTER {
        let help = "outside comments the encoding matters: save the file as UTF-8";
        return Diagnostic::at(span, "this text is neither UTF-8 nor UTF-16").with_help(help.to_owned());
    }
    let help = matches!(character, '“' | '”' | '\'' | '-')
        .then(|| "a name with other characters goes in plain double quotes".into());
    Diagnostic::at(span, format!("unexpected character {}", quoted(&character.to_string()))).with_help(help)
}
