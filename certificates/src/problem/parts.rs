//! What a lowered problem consists of.

use std::sync::Arc;

use crate::automaton::Automaton;
use crate::description::Description;
use crate::formula::{Formula, Formulas, NameId};
use crate::resolve::Name;
use crate::source::Span;

/// How a statement was written, once each `let` is expanded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The automaton with this position in [`Problem::automata`].
    Automaton(usize),
    /// `each ltl`, with what must hold at the first position of each class.
    Each(Formula),
    /// `key`, `include`, `deny` or `ltl G φ`, with what must hold at each position.
    Invariant(Formula),
    /// Anything else.
    Other,
}

/// A statement as the user wrote it.
#[derive(Clone, Debug)]
pub struct Statement {
    /// The word before the colon.
    pub name: Option<String>,
    /// Its text.
    pub span: Span,
    /// What it says of the first position. The statement that is the explicit automaton has no formula.
    pub formula: Option<Formula>,
    /// How it was written.
    pub form: Form,
    /// The `p` of `G (p -> …)`, also under `each ltl`, or the first operand of `key`, `include` or `deny`.
    pub trigger: Option<Formula>,
}

/// A `claim` or a `possible`.
#[derive(Clone, Debug)]
pub struct Claim {
    /// No two claims have the same name.
    pub name: String,
    /// Whether some model is to satisfy it, and not every model.
    pub is_possible: bool,
    /// What it says.
    pub statement: Statement,
}

/// A parsed problem. Its models are infinite words; a finite word is followed by a tail that nothing sees.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The arena of all formulas.
    pub formulas: Formulas,
    /// By [`NameId`].
    pub names: Vec<Name>,
    /// The one automaton that is not a formula. If the input has none, one that accepts every word.
    pub automaton: Automaton,
    /// Every automaton of the input, in its order.
    pub automata: Arc<Vec<Description>>,
    /// In the order of the input.
    pub statements: Vec<Statement>,
    /// A model must violate the claim.
    pub claim: Option<Statement>,
    /// The claims of the sources, in their order. They do not constrain the models.
    pub claims: Vec<Claim>,
    /// What the declarations say: one label at a position, and the shape of the tail.
    pub background: Formula,
    /// The name that holds on the word and not on its tail, if the words are finite.
    pub alive: Option<NameId>,
    /// The label for all other activities, if there is a Declare model.
    pub other: Option<NameId>,
}

impl Problem {
    /// The formulas that hold at the first position of a model.
    pub fn requirements(&self) -> Vec<Formula> {
        let stated = self.statements.iter().filter_map(|statement| statement.formula);
        let denied = self.claim.iter().filter_map(|claim| claim.formula).map(|claim| !claim);
        stated.chain(denied).chain([self.background]).collect()
    }

    /// The problem whose models are the counterexamples to a `claim`, or the examples of a `possible`.
    pub fn asking(&self, claim: &Claim) -> Self {
        let mut asked = claim.statement.clone();
        if claim.is_possible {
            (asked.formula, asked.form, asked.trigger) = (asked.formula.map(|formula| !formula), Form::Other, None);
        }
        Self { claim: Some(asked), ..self.clone() }
    }
}
