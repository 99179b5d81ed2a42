//! The small pieces of a page: users' text, messages, places and verdicts.

use std::fmt::Display;

use maud::{Markup, html};

use crate::Location;
use crate::picture::text::{one_line, shown};

/// Characters of a name, a value or a label.
pub const LONGEST_NAME: usize = 100;
/// Characters of a statement or a message.
const LONGEST_TEXT: usize = 600;
/// The most claims or rules that get a section.
pub const MOST_SECTIONS: usize = 50;

/// Each run that is not ASCII is isolated, so names that read from right to left do not swap sides in `a -> b`.
fn isolated(text: &str) -> Markup {
    let characters: Vec<char> = text.chars().collect();
    html! {
        @for run in characters.chunk_by(|one, other| one.is_ascii() == other.is_ascii()) {
            @let text = String::from_iter(run);
            @if text.is_ascii() { (text) } @else { bdi { (text) } }
        }
    }
}

pub fn name(text: &str) -> Markup {
    isolated(&shown(text, LONGEST_NAME))
}

/// A statement or a formula. One with a comment keeps its lines, since the comment ends with its line.
pub fn code(text: &str) -> Markup {
    let text = if text.contains('#') { text.replace("\r\n", "\n") } else { one_line(text) };
    let kept: String = text.chars().take(LONGEST_TEXT).collect();
    html! {
        code {
            @for (number, line) in kept.split(['\n', '\r']).enumerate() {
                @if number > 0 { br; }
                (isolated(&shown(&one_line(line), LONGEST_TEXT)))
            }
            @if kept.len() < text.len() { "…" }
        }
    }
}

/// A message, in which backticks enclose code.
pub fn prose(message: &str) -> Markup {
    let message = shown(message, LONGEST_TEXT);
    let is_paired = message.matches('`').count().is_multiple_of(2);
    html! {
        @for (place, piece) in message.split(|c| is_paired && c == '`').enumerate() {
            @if place % 2 == 0 { (isolated(piece)) } @else { code { (isolated(piece)) } }
        }
    }
}

/// The file without its folders, and the line. The tooltip has all of it.
pub fn place(location: &Location) -> Markup {
    let file = location.source.rsplit(std::path::is_separator).next().unwrap_or_default();
    html! { span.place title=(shown(&location.to_string(), LONGEST_TEXT)) { (name(file)) ":" (location.line) } }
}

/// It has a sign as well as a colour.
pub fn verdict(verdict: impl Display) -> Markup {
    let word = verdict.to_string();
    let (class, sign) = match word.as_str() {
        "HOLDS" | "SAT" => ("good", "✓"),
        "FAILS" | "UNSAT" => ("bad", "✕"),
        _ => ("open", "?"),
    };
    html! { span class={ "verdict " (class) } { span aria-hidden="true" { (sign) } (word) } }
}

pub fn header(titles: &[&str]) -> Markup {
    html! { thead { tr { @for title in titles { th scope="col" { (title) } } } } }
}

/// The name in a row of the opening table, which leads to its section if it has one.
pub fn link(text: Markup, section: Option<usize>) -> Markup {
    html! { @if let Some(number) = section { a href={ "#section-" (number + 1) } { (text) } } @else { span { (text) } } }
}

pub fn section(number: usize, heading: Markup, body: Markup) -> Markup {
    html! { section id={ "section-" (number + 1) } { h2 { (heading) } (body) } "\n" }
}
