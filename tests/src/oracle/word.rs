//! Data words that have a finite description.

use std::collections::BTreeSet;
use std::fmt;

/// The evaluator's tables grow with the square of a word's length, of its strides and of its first values.
const SHORT: usize = 100;

/// A set of one-letter names.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Names(u128);

impl Names {
    pub fn with(self, name: char) -> Self {
        Self(self.0 | 1 << u32::from(name))
    }

    pub fn contains(self, name: char) -> bool {
        self.with(name) == self
    }
}

/// In round r of the loop, the pair (`family`, `start + stride × r`). With stride 0 it is a constant.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Value {
    pub family: usize,
    pub start: usize,
    pub stride: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position {
    pub names: Names,
    pub value: Value,
    /// The transition that reads this position, if there is an automaton.
    pub transition: usize,
    /// The state that it enters.
    pub state: usize,
}

/// A prefix, then a loop for ever. If the loop is empty, the word is finite. Positions count from 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub positions: Vec<Position>,
    pub loop_start: usize,
}

impl Word {
    pub fn loop_length(&self) -> usize {
        self.positions.len() - self.loop_start
    }

    pub fn is_finite(&self) -> bool {
        self.loop_length() == 0
    }

    /// Whether formulas can be evaluated on it in good time.
    pub fn is_short(&self) -> bool {
        let values = || self.positions.iter().map(|position| position.value);
        let strides = BTreeSet::from_iter(values().map(|value| value.stride.max(1)));
        strides.into_iter().fold(self.positions.len(), usize::saturating_mul) <= SHORT
            && values().all(|value| value.start <= SHORT)
    }

    /// Whether the word has a position `i`.
    pub fn reaches(&self, i: usize) -> bool {
        !self.is_finite() || i < self.positions.len()
    }

    /// The number of positions in the prefix and so many rounds.
    pub fn after(&self, rounds: usize) -> usize {
        self.loop_start + rounds * self.loop_length()
    }

    /// The prefix counts as round 0 too.
    pub fn round(&self, i: usize) -> usize {
        if i < self.positions.len() { 0 } else { (i - self.loop_start) / self.loop_length() }
    }

    pub fn at(&self, i: usize) -> &Position {
        &self.positions[i - self.round(i) * self.loop_length()]
    }

    pub fn value(&self, i: usize) -> (usize, usize) {
        let Value { family, start, stride } = self.at(i).value;
        (family, start + stride * self.round(i))
    }

    pub fn same_value(&self, i: usize, j: usize) -> bool {
        self.value(i) == self.value(j)
    }
}

impl fmt::Display for Word {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (i, position) in self.positions.iter().enumerate() {
            let names: String = ('A'..='z').filter(|&name| position.names.contains(name)).collect();
            let Value { family, start, stride } = position.value;
            let mark = if i == self.loop_start { "loop: " } else { "" };
            write!(out, "{mark}[{{{names}}} q{} value {family}.{start}+{stride}r] ", position.state)?;
        }
        Ok(())
    }
}
