//! Literals.

use std::ops::Not;

use datalasso_certificates::formula::Formula;
use datalasso_certificates::index::Index;

/// A variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(pub(super) u32);

impl Lit {
    pub fn new(variable: usize, positive: bool) -> Self {
        Self(2 * variable as u32 + u32::from(!positive))
    }

    pub fn variable(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_positive(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// This literal if `positive`, else its negation.
    pub fn signed(self, positive: bool) -> Self {
        if positive { self } else { !self }
    }

    pub(super) fn code(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Where variables stand for formulas, a node of the arena is the variable with its number.
impl From<Formula> for Lit {
    fn from(formula: Formula) -> Self {
        Self(formula.index() as u32)
    }
}

impl From<Lit> for Formula {
    fn from(lit: Lit) -> Self {
        <Self as Index>::new(lit.code())
    }
}
