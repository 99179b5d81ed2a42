//! Names as text that no terminal, spreadsheet or Graphviz takes for anything else.

use std::borrow::Cow;

use datalasso_certificates::source::printable;

/// A name as it is, if it is one word or a number; else in double quotes, with control characters escaped. So it
/// never starts with a sign that a spreadsheet would compute with, and a list of names splits in one way only.
pub fn name(text: &str) -> Cow<'_, str> {
    let is_word = !text.starts_with(char::is_numeric) && text.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !text.is_empty() && (is_word || text.bytes().all(|byte| byte.is_ascii_digit())) {
        return text.into();
    }
    format!("\"{}\"", printable(&text.replace('\\', "\\\\").replace('"', "\\\""))).into()
}

/// Names with spaces between them.
pub fn names<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    texts.map(name).collect::<Vec<_>>().join(" ")
}

/// At most `length` characters, and an ellipsis if there were more.
pub fn clip(text: &str, length: usize) -> Cow<'_, str> {
    text.char_indices().nth(length).map_or(text.into(), |(cut, _)| format!("{}…", &text[..cut]).into())
}
