//! What to type instead of a line of an automaton that is written as in another notation.

use datalasso_certificates::source::quoted;
use datalasso_certificates::tokens::Token::{Sign, Word};

use super::context::Context;
use super::spelling::closest;

/// Words that start a line, each with our own.
#[rustfmt::skip]
const KEYWORDS: [(&str, &str); 10] = [
    ("initial", "initial"), ("init", "initial"), ("start", "initial"),
    ("accepting", "accepting"), ("accept", "accepting"), ("accepts", "accepting"), ("final", "accepting"),
    ("end", "accepting"), ("ignore", "ignore"), ("skip", "ignore"),
];

impl Context<'_> {
    pub(super) fn automaton_line(&self) -> Option<String> {
        let here = self.here.filter(|_| self.is_in_automaton)?;
        match (self.tokens, here.token) {
            ([_, Sign("->")], Sign(":" | "[" | "/") | Word("when" | "if")) => {
                Some(format!("the guard follows `on`, as in {}", quoted(&format!("… -> {} on a", self.previous()))))
            }
            ([Word("state" | "states"), _], Word(_) | Sign(":" | "=")) => {
                Some("states need no declaration; name them in `initial`, `accepting` and the transitions".into())
            }
            ([Word(word), _], Sign(":" | "=")) if keyword(word) == Some(word) => {
                Some(format!("`{word}` takes no {}", quoted(here.text(here.span))))
            }
            ([Word(word), _], Word(_) | Sign(":" | "=")) => {
                keyword(word).filter(|&ours| ours != word).map(|ours| format!("did you mean `{ours}`?"))
            }
            _ => None,
        }
    }

    /// Whether the token follows `-> name` in an automaton.
    pub(super) fn is_after_target(&self) -> bool {
        self.is_in_automaton && self.tokens[1] == Sign("->")
    }

    fn previous(&self) -> &str {
        self.texts.text(self.spans[0])
    }
}

fn keyword(word: &str) -> Option<&'static str> {
    let find = |word: &str| KEYWORDS.iter().find(|(theirs, _)| *theirs == word).map(|&(_, ours)| ours);
    find(word).or_else(|| find(closest(word, KEYWORDS.map(|(theirs, _)| theirs))?))
}
