//! Automata with formulas as guards, and any Boolean acceptance condition on their transitions.

use crate::formula::Formula;
use crate::index::{Groups, Index, Interner, Map, push};

crate::indices! {
    /// A state of the automaton.
    pub StateId;
    /// A transition, numbered in the order of the input.
    pub TransitionId;
    /// An acceptance set.
    pub Mark;
    /// A sorted list of marks.
    pub MarksId;
    /// A part of an acceptance condition.
    pub ConditionId;
}

/// A part of an acceptance condition. A condition is a list of parts, with operands first and the whole last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// Every run, or none.
    Constant(bool),
    /// Infinitely many steps have the mark (`true`), or lack it (`false`).
    Inf(Mark, bool),
    /// Finitely many steps have the mark (`true`), or lack it (`false`).
    Fin(Mark, bool),
    /// Both.
    And(ConditionId, ConditionId),
    /// Either.
    Or(ConditionId, ConditionId),
}

impl Condition {
    /// Conjoins `Inf(mark, is_marked)` to a condition.
    pub fn require(parts: &mut Vec<Self>, mark: Mark, is_marked: bool) {
        let whole = ConditionId::new(parts.len() - 1);
        let recurs = push(parts, Self::Inf(mark, is_marked));
        parts.push(Self::And(whole, recurs));
    }

    /// Evaluates a condition, given the truth of `Inf` and of `Fin` for each set.
    pub fn holds(parts: &[Self], inf: impl Fn(Mark, bool) -> bool, fin: impl Fn(Mark, bool) -> bool) -> bool {
        let mut truth: Vec<bool> = Vec::with_capacity(parts.len());
        for part in parts {
            truth.push(match *part {
                Self::Constant(value) => value,
                Self::Inf(mark, is_marked) => inf(mark, is_marked),
                Self::Fin(mark, is_marked) => fin(mark, is_marked),
                Self::And(a, b) => truth[a.index()] && truth[b.index()],
                Self::Or(a, b) => truth[a.index()] || truth[b.index()],
            });
        }
        truth.last() == Some(&true)
    }
}

/// Says whether one of these lists of marks has a mark (`true`), or lacks it (`false`).
pub fn occurring<'a>(lists: impl Iterator<Item = &'a Vec<Mark>>) -> impl Fn(Mark, bool) -> bool {
    let (mut carriers, mut count) = (Map::<Mark, usize>::default(), 0);
    for list in lists {
        list.iter().for_each(|&mark| *carriers.entry(mark).or_default() += 1);
        count += 1;
    }
    move |mark, is_marked| carriers.get(&mark).copied().unwrap_or(0) != if is_marked { 0 } else { count }
}

/// A transition reads one position.
#[derive(Clone, Copy, Debug)]
pub struct Transition {
    /// The state before.
    pub source: StateId,
    /// The state after.
    pub target: StateId,
    /// What holds at the position: a Boolean combination of names and the profile.
    pub guard: Formula,
    /// Its own marks and those of its source.
    pub marks: MarksId,
}

/// An automaton over infinite words.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The names of the states, by [`StateId`]. A state that the input does not have has an empty name.
    pub states: Vec<String>,
    /// The start states.
    pub initial: Vec<StateId>,
    /// By [`TransitionId`].
    pub transitions: Vec<Transition>,
    /// The lists of marks that transitions carry.
    pub marks: Interner<MarksId, Vec<Mark>>,
    /// The acceptance condition.
    pub acceptance: Vec<Condition>,
    /// For finite words, the state that reads the tail. The final states are those with a transition to it.
    pub sink: Option<StateId>,
    /// Whether the input has an automaton.
    pub is_given: bool,
}

impl Automaton {
    /// The automaton with one state and one transition, which accepts every word.
    pub fn universal() -> Self {
        let (state, mut marks) = (StateId(0), Interner::default());
        let transition =
            Transition { source: state, target: state, guard: Formula::TRUE, marks: marks.intern(Vec::new()) };
        Self {
            states: vec![String::new()],
            initial: vec![state],
            transitions: vec![transition],
            marks,
            acceptance: vec![Condition::Constant(true)],
            sink: None,
            is_given: false,
        }
    }

    /// The transitions, by their source.
    pub fn outgoing(&self) -> Groups<TransitionId> {
        Groups::new(self.states.len(), self.transitions.iter().map(|transition| transition.source.index()))
    }
}
