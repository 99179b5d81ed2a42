//! What all pages share: the heading, the warnings, the styles, and the two forms in which a page is given out.

use std::fmt::Display;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::details::Details;
use super::words::{self, LONGEST_NAME};
use crate::Diagnostic;
use crate::picture::text::shown;
use crate::picture::timeline::figure;

const STYLE: &str = include_str!("page.css");
/// A browser is to fetch nothing and run nothing, whatever the page holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";
/// The sources that a heading names.
const MOST_SOURCES: usize = 3;

/// An answer as HTML.
#[derive(Clone, Debug)]
pub struct Page {
    title: String,
    body: Markup,
}

impl Page {
    pub(super) fn new(verdict: impl Display, sources: &[&str], summary: &str, details: Details, body: Markup) -> Self {
        let mut names: Vec<&str> = details.title.map_or_else(|| sources.to_vec(), |title| vec![title]);
        names.dedup();
        let names = names.iter().map(|&name| if name == "-f" { "a formula" } else { name });
        let more = (names.len() > MOST_SOURCES).then_some("…");
        let subject = names.take(MOST_SOURCES).chain(more).collect::<Vec<_>>().join(", ");
        let body = html! {
            header {
                h1 { (words::verdict(&verdict)) " " span.subject { (words::name(&subject)) } }
                p { (words::prose(summary)) }
            }
            "\n" (body)
            footer { "datalasso " (env!("CARGO_PKG_VERSION")) }
        };
        Self { title: format!("{verdict} {}", shown(&subject, LONGEST_NAME)), body }
    }

    /// A whole file.
    pub fn document(&self) -> String {
        let document = html! {
            (DOCTYPE)
            html.datalasso-page lang="en" {
                head {
                    meta charset="utf-8";
                    meta http-equiv="Content-Security-Policy" content=(POLICY);
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (self.title) }
                    (style())
                }
                body { main.datalasso { (self.body) } }
            }
            "\n"
        };
        document.into_string()
    }

    /// One element to put into another page, such as a notebook. Its styles apply to nothing outside it.
    pub fn fragment(&self) -> String {
        html! { div.datalasso { (style()) (self.body) } }.into_string()
    }
}

fn style() -> Markup {
    html! { style { "\n" (PreEscaped(STYLE)) (PreEscaped(figure::STYLE)) } }
}

/// The warnings about the input and the slips, if there are any.
pub(super) fn warnings(details: Details) -> Markup {
    let slips = details.slips.iter().flat_map(|slips| &slips.found).map(|slip| &slip.diagnostic);
    let all: Vec<&Diagnostic> = details.warnings.iter().chain(slips).collect();
    let may_be_vacuous = details.slips.is_some_and(|slips| slips.is_vacuous.is_none());
    html! {
        @if !all.is_empty() || may_be_vacuous {
            section.warnings {
                h2 { "Warnings" }
                ul {
                    @for warning in all {
                        li {
                            (words::prose(warning.message()))
                            @if let Some(location) = warning.location() { " " (words::place(location)) }
                            @if let Some(help) = warning.help() { p.aside { (words::prose(help)) } }
                        }
                    }
                    @if may_be_vacuous {
                        li { "a short search did not tell whether the problem has a model; without one, every claim holds" }
                    }
                }
            }
            "\n"
        }
    }
}
