//! The tokens of the Hanoi Omega-Automata format, version 1.

use super::text::{is_blank, stray, string, unexpected};
use crate::source::{Diagnostic, Parsed, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// An identifier before a colon.
    Header(&'a str),
    /// Also `t`, `f`, an alias with its `@`, and a marker such as `--BODY--`.
    Identifier(&'a str),
    Integer(u32),
    /// The text between double quotes, with its escapes.
    Quoted(&'a str),
    Sign(u8),
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    pub text: &'a str,
    pub token: Token<'a>,
    pub span: Span,
    /// Where the token before this one ends.
    pub previous_end: u32,
}

impl<'a> Lexer<'a> {
    pub fn new(source: u32, text: &'a str) -> Parsed<Self> {
        let mut lexer = Self { text, token: Token::End, span: Span { source, start: 0, end: 0 }, previous_end: 0 };
        lexer.advance().map(|()| lexer)
    }

    pub fn advance(&mut self) -> Parsed<()> {
        self.previous_end = self.span.end;
        let start = self.skip_blanks()?;
        let rest = &self.text[start..];
        let Some(first) = rest.chars().next() else {
            (self.token, self.span.start) = (Token::End, self.span.end);
            return Ok(());
        };
        self.span = Span { start: start as u32, end: (start + first.len_utf8()) as u32, ..self.span };
        let run = |belongs: fn(&u8) -> bool| &rest[..1 + rest.bytes().skip(1).take_while(belongs).count()];
        let (token, length) = match first {
            '0'..='9' => {
                let digits = run(u8::is_ascii_digit);
                let number = digits.parse::<u32>().ok().filter(|&number| number < 1 << 31);
                let too_large = || Diagnostic::at(self.span, "an HOA number must be less than 2^31");
                (Token::Integer(number.ok_or_else(too_large)?), digits.len())
            }
            '[' | ']' | '{' | '}' | '(' | ')' | '!' | '&' | '|' => (Token::Sign(first as u8), 1),
            '"' => string(rest, '"', self.span).map(|inside| (Token::Quoted(inside), inside.len() + 2))?,
            'a'..='z' | 'A'..='Z' | '_' | '@' | '-' => {
                let marker = ["--BODY--", "--END--", "--ABORT--"].into_iter().find(|marker| rest.starts_with(marker));
                let word = marker.unwrap_or_else(|| run(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(byte)));
                match rest[word.len()..].starts_with(':') {
                    true => (Token::Header(word), word.len() + 1),
                    false => (Token::Identifier(word), word.len()),
                }
            }
            _ => return Err(stray(first, self.span)),
        };
        (self.token, self.span.end) = (token, (start + length) as u32);
        Ok(())
    }

    /// The offset of the next token. Comments nest.
    fn skip_blanks(&self) -> Parsed<usize> {
        let mut rest = self.text[self.span.end as usize..].trim_start_matches(is_blank);
        while rest.starts_with("/*") {
            let start = (self.text.len() - rest.len()) as u32;
            let unclosed = Diagnostic::at(Span { start, end: start + 2, ..self.span }, "this comment is never closed");
            let (mut depth, mut length) = (1, 2);
            while depth > 0 {
                (depth, length) = match rest.as_bytes()[length..] {
                    [b'/', b'*', ..] => (depth + 1, length + 2),
                    [b'*', b'/', ..] => (depth - 1, length + 2),
                    [_, ..] => (depth, length + 1),
                    [] => return Err(unclosed),
                };
            }
            rest = rest[length..].trim_start_matches(is_blank);
        }
        Ok(self.text.len() - rest.len())
    }

    /// Moves past the token if it is this one.
    pub fn eat(&mut self, token: Token) -> Parsed<bool> {
        if self.token == token { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, token: Token, wanted: &str) -> Parsed<()> {
        if self.eat(token)? { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    /// A number below `bound`, which counts things of the kind `what`.
    pub fn integer(&mut self, what: &str, bound: u32) -> Parsed<u32> {
        let Token::Integer(number) = self.token else { return Err(self.unexpected(&format!("a {what}"))) };
        if number >= bound {
            return Err(Diagnostic::at(self.span, format!("there is no {what} {number}: the header declares {bound}")));
        }
        self.advance().map(|()| number)
    }

    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        if self.token == Token::Identifier("--ABORT--") {
            return Diagnostic::at(self.span, "the tool that wrote this automaton gave up on it");
        }
        unexpected(wanted, &self.text[self.span.range()], self.span)
    }
}
