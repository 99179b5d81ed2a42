//! The claims that an input makes, and a choice of them to answer.

use std::iter::successors;
use std::ops::Deref;

use datalasso_certificates::index::Set;
use datalasso_certificates::source::quoted;
use datalasso_certificates::tokens::{Lexer, Token};
use serde::Serialize;

use crate::hints::did_you_mean;
use crate::location::Locator;
use crate::{Diagnostic, Dialect, Location, Problem};

/// The names that the error about an unknown claim lists.
const MOST_NAMES: usize = 12;

/// What a claim says of the models.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ClaimKind {
    /// Every model satisfies it.
    Claim,
    /// Some model satisfies it.
    Possible,
}

impl ClaimKind {
    /// The word that starts such a statement.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Claim => "claim",
            Self::Possible => "possible",
        }
    }
}

/// A `claim` or a `possible` as the user wrote it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Claim {
    /// The word before the colon.
    pub name: String,
    /// Which of the two it is.
    pub kind: ClaimKind,
    /// What follows the colon, on one line and without comments.
    pub text: String,
    /// Where it starts.
    #[serde(flatten)]
    pub location: Location,
    /// Its place among the problem's claims.
    #[serde(skip)]
    pub(crate) number: usize,
}

/// Claims of one problem, in the order of the input. They can be read as a slice, and [solved](Self::solve).
#[derive(Clone, Debug)]
pub struct Claims {
    pub(crate) problem: Problem,
    list: Vec<Claim>,
    /// Whether they were chosen by name.
    pub(crate) is_chosen: bool,
}

impl Problem {
    /// Each `claim` and `possible` of the input. [`Problem::solve`] does not look at them.
    pub fn claims(&self) -> Claims {
        let mut locator = Locator::new(self.input());
        let list = self.lowered().claims.iter().enumerate().map(|(number, claim)| Claim {
            name: claim.name.clone(),
            kind: if claim.is_possible { ClaimKind::Possible } else { ClaimKind::Claim },
            text: body(&self.input().source_of(claim.statement.span).text[claim.statement.span.range()]),
            location: locator.locate(claim.statement.span),
            number,
        });
        Claims { problem: self.clone(), list: list.collect(), is_chosen: false }
    }
}

/// The tokens after the first colon, with one space for whatever stands between two of them.
fn body(statement: &str) -> String {
    let all = successors(Lexer::new(0, statement, Dialect::default()).ok(), |lexer| Some(lexer.ahead()));
    let tokens = all.take_while(|lexer| lexer.token != Token::End).skip_while(|lexer| lexer.token != Token::Sign(":"));
    tokens.skip(1).fold(String::new(), |text, lexer| {
        let is_apart = !text.is_empty() && lexer.previous.end < lexer.span.start;
        text + if is_apart { " " } else { "" } + lexer.text(lexer.span)
    })
}

impl Claims {
    /// Keeps the claims with these names. A name that no claim has is an error.
    pub fn only(mut self, names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Diagnostic> {
        let names: Vec<String> = names.into_iter().map(|name| name.as_ref().to_owned()).collect();
        let known: Set<&String> = self.list.iter().map(|claim| &claim.name).collect();
        if let Some(unknown) = names.iter().find(|name| !known.contains(name)) {
            return Err(self.unknown(unknown));
        }
        let names: Set<String> = names.into_iter().collect();
        self.list.retain(|claim| names.contains(&claim.name));
        Ok(Self { is_chosen: true, ..self })
    }

    fn unknown(&self, name: &str) -> Diagnostic {
        let mut names: Vec<String> = self.list.iter().take(MOST_NAMES).map(|claim| quoted(&claim.name)).collect();
        names.extend((self.list.len() > MOST_NAMES).then(|| "and more".into()));
        let help = match did_you_mean(name, self.list.iter().map(|claim| claim.name.as_str())) {
            Some(guess) => guess,
            None if names.is_empty() => "the input has no `claim NAME: …`; to ask about a formula, use --prove".into(),
            None => format!("the claims are {}", names.join(", ")),
        };
        Diagnostic::new(&format!("there is no claim {}", quoted(name)), Some(help), None, self.problem.input())
    }
}

impl Deref for Claims {
    type Target = [Claim];

    fn deref(&self) -> &[Claim] {
        &self.list
    }
}
