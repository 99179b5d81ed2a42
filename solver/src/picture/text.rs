//! Users' text, cut to size and with nothing invisible in it. Markup is escaped later, by the templates.

use datalasso_certificates::source::printable;

/// At most `length` characters of the text, with an ellipsis if there were more. Control and direction characters
/// are spelt out, and so are those that XML forbids.
pub fn shown(text: &str, length: usize) -> String {
    let cut = text.char_indices().nth(length).map(|(cut, _)| cut);
    let mut shown = String::new();
    for c in printable(&text[..cut.unwrap_or(text.len())]).chars() {
        match c {
            '\u{61c}' | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fff9}'..='\u{fffb}' | '\u{fffe}' | '\u{ffff}' => {
                shown.extend(c.escape_default());
            }
            _ => shown.push(c),
        }
    }
    shown + if cut.is_some() { "…" } else { "" }
}

/// The same, but at most `length` characters after the escaping too, for where room is short.
pub fn label(text: &str, length: usize) -> String {
    shown(&shown(text, length), length)
}

/// The text with single spaces between its words.
pub fn one_line(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// Breaks the text at spaces, into lines of at most `length` characters unless a word is longer.
pub fn wrap(text: &str, length: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < length => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// Such as "1 row" or "12,000 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// With commas between the thousands.
pub fn grouped(count: usize) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", grouped(count / 1000), count % 1000) }
}
