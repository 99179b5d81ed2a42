//! Kleene's three truth values.

use std::ops::{BitAnd, BitOr, Not};

use crate::tree::Connective;

/// `True` and `False` are certain, however the word goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kleene {
    False,
    Unknown,
    True,
}

impl Kleene {
    pub(super) fn connect(self, connective: Connective, right: Self) -> Self {
        match connective {
            Connective::Iff => self & right | !self & !right,
            Connective::Implies => !self | right,
            Connective::Or => self | right,
            Connective::And => self & right,
        }
    }

    /// The conjunction. It stops at the first that is false.
    pub(super) fn all(mut truths: impl Iterator<Item = Self>) -> Self {
        let so_far = truths.try_fold(Self::True, |all, truth| (truth != Self::False).then_some(all & truth));
        so_far.unwrap_or(Self::False)
    }

    /// The disjunction.
    pub(super) fn any(truths: impl Iterator<Item = Self>) -> Self {
        !Self::all(truths.map(Self::not))
    }

    /// Whether a number between `least` and `most` reaches `bound`.
    pub(super) fn reaches([least, most]: [usize; 2], bound: usize) -> Self {
        Self::from(least >= bound) | Self::from(most >= bound) & Self::Unknown
    }

    /// What it adds to a count, at least and at most.
    pub(super) fn amount(self) -> [usize; 2] {
        [usize::from(self == Self::True), usize::from(self != Self::False)]
    }
}

impl From<bool> for Kleene {
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

impl Not for Kleene {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::Unknown => Self::Unknown,
            Self::True => Self::False,
        }
    }
}

impl BitAnd for Kleene {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.min(other)
    }
}

impl BitOr for Kleene {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.max(other)
    }
}
