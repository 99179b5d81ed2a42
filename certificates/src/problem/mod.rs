//! A problem: one automaton and some formulas, all of which a model must satisfy.

mod first_order;
mod logic;
mod lower;
mod outside;
mod parts;
mod runs;
mod transitions;

pub use outside::{Marking, markings};
pub use parts::{Claim, Form, Problem, Statement};

pub use crate::automaton::{
    Automaton, Condition, ConditionId, Mark, MarksId, StateId, Transition, TransitionId, occurring,
};
pub use crate::description::{Description, State, Step, UNMARKED};
pub use crate::resolve::{Name, NameKind, States};
