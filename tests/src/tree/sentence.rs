//! First-order formulas with two variables.

use std::ops::Not;

use super::Connective;

/// A sentence, or a part of one.
#[derive(Clone, Debug, PartialEq)]
pub enum Sentence {
    Constant(bool),
    /// A label, a proposition or a set.
    Holds(char, Variable),
    Related(Relation, Variable, Variable),
    Not(Box<Sentence>),
    Connect(Connective, Box<Sentence>, Box<Sentence>),
    Quantified(Quantifier, Variable, Box<Sentence>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variable {
    X,
    Y,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    SameValue,
    OtherValue,
    Equal,
    Unequal,
    /// The second is the position after the first.
    Successor,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantifier {
    Exists,
    Forall,
}

impl Variable {
    pub fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

impl Quantifier {
    pub fn of(self, variable: Variable, body: Sentence) -> Sentence {
        Sentence::Quantified(self, variable, Box::new(body))
    }
}

impl Sentence {
    pub fn connect(self, connective: Connective, right: Self) -> Self {
        Self::Connect(connective, Box::new(self), Box::new(right))
    }

    /// Whether the values of a word can matter to it.
    pub fn mentions_data(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Holds(..) => false,
            Self::Related(relation, ..) => matches!(relation, Relation::SameValue | Relation::OtherValue),
            Self::Not(a) | Self::Quantified(_, _, a) => a.mentions_data(),
            Self::Connect(_, a, b) => a.mentions_data() || b.mentions_data(),
        }
    }
}

impl Not for Sentence {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}
