//! A word for either evaluator.

use std::fmt;

use super::model::is_model;
use super::search::short_model;
use super::trace::{Kleene, Theory, Trace};
use super::word::Word;
use crate::tree::Problem;

#[derive(Clone, Debug)]
pub enum Candidate {
    /// Only for a basic problem.
    Word(Word),
    Trace(Trace),
}

impl Candidate {
    /// A model that a search with so many tries finds.
    pub fn search(problem: &Problem, tries: usize) -> Option<Self> {
        if problem.is_basic() {
            short_model(problem, tries).map(Self::Word)
        } else {
            Theory::new(problem).short_model(tries).map(Self::Trace)
        }
    }

    /// Whether it is certainly a model.
    pub fn satisfies(&self, problem: &Problem) -> bool {
        match self {
            Self::Word(word) => is_model(problem, word),
            Self::Trace(trace) => Theory::new(problem).truth(trace) == Kleene::True,
        }
    }
}

impl fmt::Display for Candidate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Word(word) => word.fmt(out),
            Self::Trace(trace) => trace.fmt(out),
        }
    }
}
