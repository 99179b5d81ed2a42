//! The slips, and the words for each.

use std::fmt;

use datalasso_certificates::index::Index;
use datalasso_certificates::problem::{Description, StateId, Statement};
use datalasso_certificates::source::{Span, quoted};
use serde::Serialize;

use crate::hints::closest;
use crate::{Diagnostic, Input};

/// Of each kind, only the first few slips are kept.
const MOST_OF_A_KIND: usize = 5;

/// What the search for slips found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slips {
    /// At most five of each kind.
    pub found: Vec<Slip>,
    /// Whether the problem has no model, if that was told in time.
    pub is_vacuous: Option<bool>,
    /// Whether every question was settled. If not, more time may find more slips.
    pub is_complete: bool,
}

/// What is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SlipKind {
    /// A state that is never reached.
    UnreachedState,
    /// A state from which no run goes on to accept.
    DeadState,
    /// A label that occurs in no model, although a transition or a rule asks for it.
    AbsentLabel,
    /// A claim `G (p -> …)` whose `p` never holds.
    IdleClaim,
    /// The problem has no model.
    NoModel,
}

/// Something that is legal, but probably makes a claim hold for no good reason. It displays as its diagnostic.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Slip {
    /// What is wrong.
    pub kind: SlipKind,
    /// The state, the label or the claim; or the first of the statements that conflict.
    pub name: Option<String>,
    /// The message and the place.
    #[serde(flatten)]
    pub diagnostic: Diagnostic,
}

impl fmt::Display for Slip {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.diagnostic.fmt(out)
    }
}

/// Puts slips into words, and keeps the first few of each kind.
pub(super) struct Findings<'a> {
    pub input: &'a Input,
    pub found: Vec<Slip>,
}

impl Findings<'_> {
    fn has_room(&self, kind: SlipKind) -> bool {
        self.found.iter().filter(|slip| slip.kind == kind).count() < MOST_OF_A_KIND
    }

    fn add(&mut self, kind: SlipKind, name: Option<String>, span: Option<Span>, message: &str, help: String) {
        if self.has_room(kind) {
            self.found.push(Slip { kind, name, diagnostic: Diagnostic::new(message, Some(help), span, self.input) });
        }
    }

    /// A state that is a slip by its transitions alone is often a misspelt one.
    pub fn state(&mut self, kind: SlipKind, automaton: &Description, id: StateId, is_by_paths: bool) {
        if !self.has_room(kind) {
            return;
        }
        let state = &automaton.states[id.index()];
        let name = state.display_name();
        let owner = automaton.name.as_deref().map_or(String::new(), |owner| format!(" of {}", quoted(owner)));
        let subject = format!("the state {}{owner}", quoted(&name));
        let (message, cause) = match (kind, is_by_paths) {
            (SlipKind::DeadState, _) => {
                (format!("no run goes on to accept from {subject}"), "so no model passes through it")
            }
            (_, true) => (format!("{subject} is never reached"), "no path leads to it from an initial state"),
            (_, false) => (
                format!("{subject} is never reached in a model"),
                "the guards and the other statements let no run enter it and go on to accept",
            ),
        };
        let others =
            automaton.states.iter().filter(|other| other.number.is_none()).filter_map(|other| other.name.as_deref());
        let guess = closest(&name, others).filter(|_| is_by_paths);
        let help =
            guess.map_or(cause.to_owned(), |guess| format!("{cause}; is it the same state as {}?", quoted(guess)));
        self.add(kind, Some(name), Some(state.span), &message, help);
    }

    /// `asker` is a transition or a statement.
    pub fn label(&mut self, name: &str, asker: Span, is_transition: bool) {
        let noun = if is_transition { "transition" } else { "rule" };
        let message = format!("the label {} occurs in no model, although this {noun} asks for it", quoted(name));
        let help = "each automaton must read every position, so one may lack a transition or an `ignore` for it";
        let help = if is_transition { help } else { "another statement may rule it out" };
        self.add(SlipKind::AbsentLabel, Some(name.to_owned()), Some(asker), &message, help.into());
    }

    pub fn claim(&mut self, claim: &Statement) {
        let subject = claim.name.as_deref().map_or("the claim".into(), |name| format!("the claim {}", quoted(name)));
        let message = format!("{subject} is never put to the test: its premise never holds in a model");
        self.add(
            SlipKind::IdleClaim,
            claim.name.clone(),
            Some(claim.span),
            &message,
            "it would hold whatever it asked for".into(),
        );
    }

    /// The statements cannot all hold.
    pub fn no_model(&mut self, conflict: &[Statement]) {
        let option = if self.input.claim.is_some() { "without --prove" } else { "with --no-claims" };
        let help = format!("to see which statements conflict, use --explain {option}");
        let (name, span) = conflict.first().map_or((None, None), |first| (first.name.clone(), Some(first.span)));
        self.add(SlipKind::NoModel, name, span, "the problem has no model, so every claim holds", help);
    }
}
