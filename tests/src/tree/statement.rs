//! Statements other than automata.

use super::{Formula, Sentence};

/// Something that must hold of a model.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Key(Formula),
    Include(Formula, Formula),
    Deny(Formula, Formula),
    Ltl(Formula),
    EachLtl(Formula),
    /// The sets that the sentence chooses, and the sentence.
    Fo(Vec<char>, Sentence),
}

impl Statement {
    /// Whether the values of a word can matter to it.
    pub fn mentions_data(&self) -> bool {
        match self {
            Self::Key(_) | Self::Include(..) | Self::Deny(..) | Self::EachLtl(_) => true,
            Self::Ltl(formula) => formula.mentions_data(),
            Self::Fo(_, sentence) => sentence.mentions_data(),
        }
    }

    /// The same form of statement, on what `change` makes of each temporal formula.
    pub fn map(&self, mut change: impl FnMut(&Formula) -> Formula) -> Self {
        match self {
            Self::Key(p) => Self::Key(change(p)),
            Self::Include(p, q) => Self::Include(change(p), change(q)),
            Self::Deny(p, q) => Self::Deny(change(p), change(q)),
            Self::Ltl(formula) => Self::Ltl(change(formula)),
            Self::EachLtl(formula) => Self::EachLtl(change(formula)),
            Self::Fo(..) => self.clone(),
        }
    }
}
