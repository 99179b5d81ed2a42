//! Problems as syntax trees. The product only ever sees them printed.

mod automaton;
mod formula;
mod print;
mod sentence;
mod shrink;

pub use automaton::{Acceptance, Automaton, Condition, Transition};
pub use formula::{Binary, Comparison, Connective, Formula, Unary};
pub use print::Style;
pub use sentence::{Quantifier, Relation, Sentence, Variable};

/// Something that must hold of a model.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Key(Formula),
    Include(Formula, Formula),
    Deny(Formula, Formula),
    Ltl(Formula),
    /// The sets that the sentence chooses, and the sentence.
    Fo(Vec<char>, Sentence),
}

impl Statement {
    /// Whether the values of a word can matter to it.
    pub fn mentions_data(&self) -> bool {
        match self {
            Self::Key(_) | Self::Include(..) | Self::Deny(..) => true,
            Self::Ltl(formula) => formula.mentions_data(),
            Self::Fo(_, sentence) => sentence.mentions_data(),
        }
    }
}

/// A whole input. Each name is one ASCII letter.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    pub labels: Vec<char>,
    pub props: Vec<char>,
    pub automaton: Option<Automaton>,
    pub statements: Vec<Statement>,
    /// A model must violate the claim.
    pub claim: Option<Statement>,
    pub finite: bool,
}

impl Problem {
    /// The labels and the propositions.
    pub fn names(&self) -> Vec<char> {
        [&self.labels[..], &self.props[..]].concat()
    }

    /// The sets that its sentences choose.
    pub fn sets(&self) -> Vec<char> {
        let mut all = Vec::new();
        for statement in &self.statements {
            if let Statement::Fo(sets, _) = statement {
                all.extend(sets);
            }
        }
        all
    }

    /// The same problem with one more statement.
    pub fn with(&self, statement: Statement) -> Self {
        let mut larger = self.clone();
        larger.statements.push(statement);
        larger
    }
}
