//! Automata, as `.dw` and HOA write them.

use super::Formula;

/// States are numbers from 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    pub states: usize,
    pub initial: Vec<usize>,
    /// Sorted by source, so that both printed forms list them in this order.
    pub transitions: Vec<Transition>,
    pub acceptance: Acceptance,
}

/// One of several automata. Number 1 is printed as `m1`, with the states `s0`, `s1` and so on.
#[derive(Clone, Debug, PartialEq)]
pub struct Named {
    /// From 1 to [`Self::MOST`].
    pub number: usize,
    /// Whether it reads each class, and not the whole word.
    pub is_each: bool,
    /// If it is printed as HOA, no two of its transitions may have the same source and target.
    pub automaton: Automaton,
    /// The guard of its `ignore` line.
    pub ignored: Option<Formula>,
}

impl Named {
    pub const MOST: usize = 3;
}

#[derive(Clone, Debug, PartialEq)]
pub struct Transition {
    pub source: usize,
    pub target: usize,
    pub guard: Formula,
    /// Only an HOA condition reads these.
    pub marks: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Acceptance {
    /// The `accepting` lines of a `.dw` automaton.
    Lines(Vec<Vec<usize>>),
    /// The automaton is printed as HOA.
    Hoa(Condition),
}

/// `Inf` and `Fin` speak of the transitions that have a mark (`true`), or of those that lack it.
#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Constant(bool),
    Inf(usize, bool),
    Fin(usize, bool),
    And(Box<Condition>, Box<Condition>),
    Or(Box<Condition>, Box<Condition>),
}

impl Condition {
    /// The number of marks that an HOA automaton declares.
    pub const MARKS: usize = 3;

    /// Whether a run is accepting that takes just these transitions infinitely often.
    pub fn is_met(&self, recurring: &[&Transition]) -> bool {
        let recurs = |mark, is_marked| recurring.iter().any(|transition| transition.marks.contains(mark) == is_marked);
        match self {
            Self::Constant(truth) => *truth,
            Self::Inf(mark, is_marked) => recurs(mark, *is_marked),
            Self::Fin(mark, is_marked) => !recurs(mark, *is_marked),
            Self::And(a, b) => a.is_met(recurring) && b.is_met(recurring),
            Self::Or(a, b) => a.is_met(recurring) || b.is_met(recurring),
        }
    }
}
