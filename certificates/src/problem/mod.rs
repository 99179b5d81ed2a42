//! A problem: one automaton and some formulas, all of which a model must satisfy.

mod automaton;
mod first_order;
mod logic;
mod lower;
mod outside;
mod scope;
mod transitions;

pub use automaton::{Automaton, Condition, ConditionId, Mark, MarksId, StateId, Transition, TransitionId, occurring};
pub use outside::{Marking, markings};

use crate::formula::{Formula, Formulas, NameId};
use crate::limits::TEXT_BYTES;
use crate::source::{Diagnostic, Source, Span};
use crate::syntax::Syntax;

/// Where a name comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// Exactly one label holds at each position.
    Label,
    /// Any number of propositions hold at a position.
    Proposition,
    /// A set that a sentence chooses.
    Set,
    /// `@q`, which the automaton's guards tie to its run.
    State,
    /// Holds on a finite word, and not on the endless tail that pads it.
    Alive,
}

/// Something that holds or fails at each position.
#[derive(Clone, Debug)]
pub struct Name {
    /// No two names have the same text.
    pub text: String,
    /// Where it comes from.
    pub kind: NameKind,
}

/// A statement as the user wrote it.
#[derive(Clone, Debug)]
pub struct Statement {
    /// The word before the colon.
    pub name: Option<String>,
    /// Its text.
    pub span: Span,
    /// What it says of the first position. The statement that is the automaton has no formula.
    pub formula: Option<Formula>,
}

/// A parsed problem. Its models are infinite words; a finite word is followed by a tail that nothing sees.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The arena of all formulas.
    pub formulas: Formulas,
    /// By [`NameId`].
    pub names: Vec<Name>,
    /// If the input has none, one that accepts every word.
    pub automaton: Automaton,
    /// In the order of the input.
    pub statements: Vec<Statement>,
    /// A model must violate the claim.
    pub claim: Option<Statement>,
    /// What the declarations say: one label at a position, and the shape of the tail.
    pub background: Formula,
    /// The name of kind [`NameKind::Alive`], if the words are finite.
    pub alive: Option<NameId>,
    /// About input that is legal but probably a mistake.
    pub warnings: Vec<Diagnostic>,
}

impl Problem {
    /// Conjoins the sources and the negation of the claim.
    pub fn parse(sources: &[Source], claim: Option<&str>, finite: bool) -> Result<Self, Diagnostic> {
        if sources.iter().map(|source| source.text.len()).sum::<usize>() + claim.map_or(0, str::len) > TEXT_BYTES {
            return Err(Diagnostic::general(format!("the input is larger than the limit of {} MiB", TEXT_BYTES >> 20)));
        }
        let mut syntax = Syntax::default();
        for (position, source) in (0..).zip(sources) {
            syntax.add(position, source)?;
        }
        syntax.finite |= finite;
        let claim = claim.map(|text| syntax.claim(sources.len() as u32, text)).transpose()?;
        if syntax.statements.is_empty() && claim.is_none() {
            return Err(Diagnostic::general("the input is empty: it has no statement"));
        }
        lower::lower(syntax, claim)
    }

    /// The formulas that hold at the first position of a model.
    pub fn requirements(&self) -> Vec<Formula> {
        let stated = self.statements.iter().filter_map(|statement| statement.formula);
        let denied = self.claim.iter().filter_map(|claim| claim.formula).map(|claim| !claim);
        stated.chain(denied).chain([self.background]).collect()
    }
}
