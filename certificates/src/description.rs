//! An automaton as the input gives it. Its guards are expressions in the syntax tree, and formulas in a problem.

use crate::automaton::{Condition, Mark, MarksId, StateId};
use crate::formula::{Formula, NameId};
use crate::index::{Interner, Set};
use crate::source::Span;

/// The empty list of marks, which every description has first.
pub const UNMARKED: MarksId = MarksId(0);

/// A state of a [`Description`].
#[derive(Clone, Debug, Default)]
pub struct State {
    /// In HOA, a state need not have one.
    pub name: Option<Box<str>>,
    /// Its number, in HOA.
    pub number: Option<u32>,
    /// Its `State:` in HOA, and otherwise its first mention.
    pub span: Span,
    /// Whether it is a state of HOA that has no `State:`.
    pub is_undefined: bool,
    /// The states of `accepting` line i have mark i. They count for each transition that leaves the state.
    pub marks: MarksId,
    /// The name `@q`. In the explicit automaton, only the states that the input asks for have one.
    pub entered: Option<NameId>,
}

impl State {
    /// What tells it from the other states: its number in HOA, and otherwise its name.
    pub fn id(&self) -> String {
        self.number.map_or_else(|| self.name.as_deref().unwrap_or_default().to_owned(), |number| number.to_string())
    }

    /// Its name, or its number if it has none.
    pub fn display_name(&self) -> String {
        self.name.as_deref().map_or_else(|| self.id(), str::to_owned)
    }
}

/// A transition of a [`Description`].
#[derive(Clone, Copy, Debug)]
pub struct Step<G = Formula> {
    /// The state before.
    pub source: StateId,
    /// The state after.
    pub target: StateId,
    /// The guard that was written, and nothing else.
    pub guard: G,
    /// Its own marks, which only HOA has.
    pub marks: MarksId,
    /// Its text, which several transitions may share.
    pub span: Span,
    /// Whether an `ignore` line adds it. Those come last, line by line and state by state.
    pub is_ignore: bool,
}

/// An automaton of the input.
#[derive(Clone, Debug, Default)]
pub struct Description<G = Formula> {
    /// The name of its statement, or the stem of its HOA file.
    pub name: Option<String>,
    /// Its first word.
    pub span: Span,
    /// Whether it runs on each class.
    pub is_each: bool,
    /// Whether it is the problem's one explicit automaton, whose states and transitions then have these numbers.
    pub is_explicit: bool,
    /// By [`StateId`].
    pub states: Vec<State>,
    /// The start states.
    pub initial: Vec<StateId>,
    /// In the order of the input.
    pub transitions: Vec<Step<G>>,
    /// The lists of marks that states and transitions carry.
    pub marks: Interner<MarksId, Vec<Mark>>,
    /// Unless it is explicit or no transition has marks: by [`MarksId`], the name for "the step has this list".
    pub mark_names: Vec<NameId>,
    /// The acceptance condition.
    pub acceptance: Vec<Condition>,
}

impl<G> Description<G> {
    /// Whether some transition has marks of its own.
    pub fn has_transition_marks(&self) -> bool {
        self.transitions.iter().any(|step| step.marks != UNMARKED)
    }

    /// By [`StateId`], whether a finite run may end in the state: its marks, seen for ever, would be accepting.
    pub fn final_states(&self) -> Vec<bool> {
        let accepts = |(_, marks): (MarksId, &Vec<Mark>)| {
            let marks: Set<Mark> = marks.iter().copied().collect();
            let recurs = |mark, is_marked| marks.contains(&mark) == is_marked;
            Condition::holds(&self.acceptance, recurs, |mark, is_marked| !recurs(mark, is_marked))
        };
        let is_final: Vec<bool> = self.marks.iter().map(accepts).collect();
        self.states.iter().map(|state| is_final[state.marks.0 as usize]).collect()
    }

    /// The same automaton with converted guards.
    pub(crate) fn map<H>(self, convert: impl Fn(G) -> H) -> Description<H> {
        let Self { name, span, is_each, is_explicit, states, initial, transitions, marks, mark_names, acceptance } =
            self;
        let step = |Step { source, target, guard, marks, span, is_ignore }| Step {
            guard: convert(guard),
            source,
            target,
            marks,
            span,
            is_ignore,
        };
        let transitions = transitions.into_iter().map(step).collect();
        Description { name, span, is_each, is_explicit, states, initial, transitions, marks, mark_names, acceptance }
    }
}
