//! Why a certificate is not accepted.

use datalasso_certificates::format::Verdict;
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::Limit;
use datalasso_certificates::order::Flaw;

/// A certificate that was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file is not a certificate of a known version.
    #[error("not a readable certificate: {0}")]
    Unreadable(String),
    /// The certificate does not show its verdict.
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

/// The first part of a certificate that failed its check.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {reason}")]
#[non_exhaustive]
pub struct Rejection {
    /// The part, such as `stage 2, word step 17`. Positions count from 1, and all else from 0.
    pub place: String,
    /// What is wrong with it.
    pub reason: Reason,
}

/// What is wrong with a part of a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant is documented by its message")]
pub enum Reason {
    #[error("evidence of this kind can only show {0}")]
    WrongVerdict(Verdict),
    #[error("the problem does not parse: {0}")]
    BadProblem(String),
    #[error("there is no such {0}")]
    OutOfRange(&'static str),
    #[error("{0}")]
    Malformed(&'static str),
    #[error(transparent)]
    Limit(#[from] Limit),

    #[error("the problem has no name {0}")]
    UnknownName(String),
    #[error("the start and stride do not give each value of the family one segment in this role")]
    RoleNotCovered,
    #[error("a value is taken from a queue that is empty, in this round or a later one")]
    EmptyQueue,
    #[error("a value waits in it for ever")]
    WaitsForEver,
    #[error("the transition does not start where the run is")]
    BrokenRun,
    #[error("the transition's guard is not certainly true")]
    GuardFails,
    #[error("the run is not accepting")]
    NotAccepting,
    #[error("the witness does not certainly satisfy it")]
    NotSatisfied,

    #[error("hint {0} is neither unit nor false")]
    HintNotUnit(usize),
    #[error("the hints end without a conflict")]
    NoConflict,
    #[error("a multiplier is not positive")]
    BadMultiplier,
    #[error("the inequalities do not add up to a contradiction")]
    NoContradiction,
    #[error("the clause lacks {0}")]
    Lacks(&'static str),
    #[error("the premise has a literal that the rule does not allow")]
    StrayPremise,
    #[error("the problem does not require this")]
    NotRequired,
    #[error("a variable that stands for being stuck is used as a formula")]
    NotFresh,
    #[error("the cube does not promise every formula of its target")]
    TargetNotPromised,
    #[error("a move leaves the trap, or does not postpone its formula")]
    TrapLeaks,
    #[error("node {0} has no cover for a guard that the automaton offers there")]
    Uncovered(usize),
    #[error("the potentials fail at edge {0}")]
    PotentialAtEdge(usize),
    #[error("the potentials fail for a run that is at node {0}")]
    PotentialAtEnd(usize),
    #[error("a run can reach edge {0}")]
    Reachable(usize),
    #[error("a run can end in the component of node {0}")]
    CanSettle(usize),
    #[error("the letter can recur on edge {0}")]
    CanRecur(usize),
    #[error("the case is not refuted")]
    NotRefuted,
    #[error(transparent)]
    Order(Flaw),
}

impl From<Flaw> for Reason {
    fn from(flaw: Flaw) -> Self {
        if let Flaw::Limit(limit) = flaw { Self::Limit(limit) } else { Self::Order(flaw) }
    }
}

pub(crate) type Checked<T = ()> = Result<T, Reason>;

pub(crate) fn ensure(condition: bool, reason: Reason) -> Checked {
    if condition { Ok(()) } else { Err(reason) }
}

/// The entry of a table that a certificate refers to.
pub(crate) fn entry<'a, T>(table: &'a [T], index: impl Index, what: &'static str) -> Checked<&'a T> {
    table.get(index.index()).ok_or(Reason::OutOfRange(what))
}

/// Gives a failed check its place.
pub(crate) trait At<T> {
    fn at(self, place: std::fmt::Arguments) -> Result<T, Rejection>;
}

impl<T, E: Into<Reason>> At<T> for Result<T, E> {
    fn at(self, place: std::fmt::Arguments) -> Result<T, Rejection> {
        self.map_err(|reason| Rejection { place: place.to_string(), reason: reason.into() })
    }
}
