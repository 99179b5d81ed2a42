//! Clauses over a table, and the steps that derive them.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use crate::index::Index;

crate::indices! {
    /// A step of the same list, from 0.
    pub StepId;
    /// An entry of the table that literals refer to, from 0.
    pub VariableId;
}

/// Entry `n - 1` of a table of variables or atoms as `n`, and its negation as `-n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Literal(pub i32);

impl Literal {
    /// The variable itself if `positive`, else its negation.
    pub fn new(variable: VariableId, positive: bool) -> Self {
        let number = i32::try_from(variable.index() + 1).expect("the limits keep tables below 2^31 entries");
        Self(if positive { number } else { -number })
    }

    /// The variable. For the literal 0 it is out of every table's range.
    pub fn variable(self) -> VariableId {
        VariableId(self.0.unsigned_abs().checked_sub(1).unwrap_or(u32::MAX))
    }

    /// Whether this is the variable itself.
    pub fn is_positive(self) -> bool {
        self.0 > 0
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

/// A clause and the rule that it follows by.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step<R>(pub Vec<Literal>, pub R);
