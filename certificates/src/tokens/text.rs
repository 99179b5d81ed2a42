//! What both lexers share: blanks and strings.

use std::borrow::Cow;

use crate::source::{Diagnostic, Fault, Parsed, Span, quoted};

/// What ends a comment, and a line of a Declare model.
pub const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// The inside of the string that `rest` starts with. A backslash takes the next character as it is.
pub(crate) fn string(rest: &str, closing: char, quote: Span) -> Parsed<&str> {
    let mut is_escaped = false;
    let closes = |c: char| {
        let was_escaped = is_escaped;
        is_escaped = c == '\\' && !was_escaped;
        c == closing && !was_escaped
    };
    let length = rest[1..].find(closes).ok_or_else(|| Diagnostic::at(quote, "this quote is never closed"))?;
    Ok(&rest[1..=length])
}

/// A name is the same whether its file ends lines with LF or with CRLF.
pub(crate) fn unescape(inside: &str) -> Cow<'_, str> {
    if !inside.contains(['\\', '\r']) {
        return inside.into();
    }
    let inside = inside.replace("\r\n", "\n");
    let mut rest = inside.chars();
    std::iter::from_fn(|| rest.next().and_then(|c| if c == '\\' { rest.next() } else { Some(c) })).collect()
}

/// The error for a character that starts no token.
pub(crate) fn stray(character: char, span: Span) -> Diagnostic {
    let message = match character {
        char::REPLACEMENT_CHARACTER => "this text is neither UTF-8 nor UTF-16".to_owned(),
        _ => format!("unexpected character {}", quoted(&character.to_string())),
    };
    Diagnostic::at(span, message).of(Fault::Stray)
}

/// Refuses a name that holds bytes of an unknown encoding.
pub(crate) fn decoded(name: &str, span: Span) -> Parsed<&str> {
    if name.contains(char::REPLACEMENT_CHARACTER) { Err(stray(char::REPLACEMENT_CHARACTER, span)) } else { Ok(name) }
}

/// The error for finding the text of a token, which is empty at the end, in the place of something else.
pub(crate) fn unexpected(wanted: &str, found: &str, span: Span) -> Diagnostic {
    let found = if found.is_empty() { "the end of the input".into() } else { quoted(found) };
    Diagnostic::at(span, format!("expected {wanted}, found {found}"))
}
