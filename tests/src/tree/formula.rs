//! Temporal formulas, with one variant for each form of the language and no abbreviations.

use std::ops::{BitAnd, BitOr, Not};

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Constant(bool),
    Name(char),
    /// The run enters this state.
    State(usize),
    First,
    SamePrev,
    SameNext,
    Unary(Unary, Box<Formula>),
    Connect(Connective, Box<Formula>, Box<Formula>),
    Binary(Binary, Box<Formula>, Box<Formula>),
    Count(Box<Formula>, Comparison, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Not,
    Next,
    WeakNext,
    Finally,
    Globally,
    Yesterday,
    WeakYesterday,
    Once,
    Historically,
    NextSame,
    NextDifferent,
    Somewhere,
    Another,
    Every,
    Elsewhere,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Until,
    Release,
    WeakUntil,
    StrongRelease,
    Since,
    Triggered,
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Connective {
    Iff,
    Implies,
    Or,
    And,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    AtLeast,
    AtMost,
    Exactly,
}

impl Unary {
    pub fn of(self, operand: Formula) -> Formula {
        Formula::Unary(self, Box::new(operand))
    }
}

impl Binary {
    pub fn of(self, left: Formula, right: Formula) -> Formula {
        Formula::Binary(self, Box::new(left), Box::new(right))
    }
}

impl Connective {
    pub fn of(self, left: Formula, right: Formula) -> Formula {
        Formula::Connect(self, Box::new(left), Box::new(right))
    }

    pub fn truth(self, left: bool, right: bool) -> bool {
        match self {
            Self::Iff => left == right,
            Self::Implies => !left || right,
            Self::Or => left || right,
            Self::And => left && right,
        }
    }
}

impl Formula {
    pub fn implies(self, other: Self) -> Self {
        Connective::Implies.of(self, other)
    }

    pub fn count(self, comparison: Comparison, bound: usize) -> Self {
        Self::Count(Box::new(self), comparison, bound)
    }

    /// Whether the values of a word can matter to it.
    pub fn mentions_data(&self) -> bool {
        use Unary::{Another, Elsewhere, Every, NextDifferent, NextSame, Somewhere};
        match self {
            Self::Constant(_) | Self::Name(_) | Self::State(_) | Self::First => false,
            Self::SamePrev | Self::SameNext | Self::Count(..) => true,
            Self::Unary(operator, a) => {
                [NextSame, NextDifferent, Somewhere, Another, Every, Elsewhere].contains(operator) || a.mentions_data()
            }
            Self::Connect(_, a, b) | Self::Binary(_, a, b) => a.mentions_data() || b.mentions_data(),
        }
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Unary::Not.of(self)
    }
}

impl BitAnd for Formula {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Connective::And.of(self, other)
    }
}

impl BitOr for Formula {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Connective::Or.of(self, other)
    }
}
