//! Temporal formulas, with one variant for each form of the language and no abbreviations.

use std::ops::{BitAnd, BitOr, Not};

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Constant(bool),
    Name(char),
    /// The run of the automaton without a name enters this state.
    State(usize),
    /// The run of the named automaton with this number enters this state.
    Enters(usize, usize),
    First,
    SamePrev,
    SameNext,
    Unary(Unary, Box<Formula>),
    Connect(Connective, Box<Formula>, Box<Formula>),
    Binary(Binary, Box<Formula>, Box<Formula>),
    Count(Box<Formula>, Comparison, usize),
    Active(Box<Formula>, Comparison, usize),
    /// The `let` with this number, and its arguments.
    Use(usize, Vec<Formula>),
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
    Own,
    Whole,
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
    MoreThan,
    FewerThan,
    OtherThan,
}

impl Comparison {
    pub const ALL: [Self; 6] =
        [Self::AtLeast, Self::AtMost, Self::Exactly, Self::MoreThan, Self::FewerThan, Self::OtherThan];

    pub fn truth(self, number: usize, bound: usize) -> bool {
        match self {
            Self::AtLeast => number >= bound,
            Self::AtMost => number <= bound,
            Self::Exactly => number == bound,
            Self::MoreThan => number > bound,
            Self::FewerThan => number < bound,
            Self::OtherThan => number != bound,
        }
    }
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

    pub fn active(self, comparison: Comparison, bound: usize) -> Self {
        Self::Active(Box::new(self), comparison, bound)
    }

    /// The same operator, on what `change` makes of each operand.
    pub fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Constant(_) | Self::Name(_) | Self::State(_) | Self::Enters(..) => self.clone(),
            Self::First | Self::SamePrev | Self::SameNext => self.clone(),
            Self::Unary(operator, a) => operator.of(change(a)),
            Self::Connect(connective, a, b) => connective.of(change(a), change(b)),
            Self::Binary(operator, a, b) => operator.of(change(a), change(b)),
            Self::Count(a, comparison, bound) => change(a).count(*comparison, *bound),
            Self::Active(a, comparison, bound) => change(a).active(*comparison, *bound),
            Self::Use(number, arguments) => Self::Use(*number, arguments.iter().map(change).collect()),
        }
    }

    pub fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Constant(_) | Self::Name(_) | Self::State(_) | Self::Enters(..) => Vec::new(),
            Self::First | Self::SamePrev | Self::SameNext => Vec::new(),
            Self::Unary(_, a) | Self::Count(a, ..) | Self::Active(a, ..) => vec![a],
            Self::Connect(_, a, b) | Self::Binary(_, a, b) => vec![a, b],
            Self::Use(_, arguments) => arguments.iter().collect(),
        }
    }

    /// Whether the values of a word can matter to it. It does not look into a `let`.
    pub fn mentions_data(&self) -> bool {
        use Unary::{Another, Elsewhere, Every, NextDifferent, NextSame, Own, Somewhere};
        match self {
            Self::Constant(_) | Self::Name(_) | Self::State(_) | Self::Enters(..) | Self::First => false,
            Self::SamePrev | Self::SameNext | Self::Count(..) | Self::Active(..) | Self::Use(..) => true,
            Self::Unary(operator, a) => {
                [NextSame, NextDifferent, Somewhere, Another, Every, Elsewhere, Own].contains(operator)
                    || a.mentions_data()
            }
            Self::Connect(_, a, b) | Self::Binary(_, a, b) => a.mentions_data() || b.mentions_data(),
        }
    }

    /// Whether it has `own`, `whole` or `active`. It does not look into a `let`.
    pub fn mentions_order(&self) -> bool {
        matches!(self, Self::Active(..) | Self::Unary(Unary::Own | Unary::Whole, _))
            || self.operands().into_iter().any(Self::mentions_order)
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
