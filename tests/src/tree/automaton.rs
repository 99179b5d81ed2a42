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
}
