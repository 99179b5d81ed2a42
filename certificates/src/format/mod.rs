//! The certificate file, version 2. `docs/certificates.md` specifies it.

mod axiom;
mod clause;
mod counting;
mod number;
mod order;
mod tableau;
mod witness;

use std::fmt;
use std::ops::Not;

pub use axiom::{Axiom, FIRST_FRESH};
pub use clause::{Literal, Step, StepId, VariableId};
pub use counting::{Atom, Cell, CellId, ClassRule, Inequality, SetId, Stage, Term, Then, WordRule};
pub use number::Number;
pub use order::{Lemma, PlaceId, Reduction, TokenStep, Weighting};
use serde::{Deserialize, Serialize};
pub use tableau::{Cover, Tableau, TableauRule, Trap, TrapId, Variable};
pub use witness::{Member, QueueId, Turn, Value, Witness};

use crate::dialect::Dialect;
use crate::source::Source;

/// The value of `format`.
pub const FORMAT: &str = "datalasso-certificate";
/// The value of `version`. Each version only adds to the one before.
pub const VERSION: u64 = 2;

/// An answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// The problem has a model.
    #[serde(alias = "SAT")]
    Sat,
    /// The problem has no model.
    #[serde(alias = "UNSAT")]
    Unsat,
    /// Every model satisfies the claim.
    #[serde(alias = "HOLDS")]
    Holds,
    /// Some model violates the claim.
    #[serde(alias = "FAILS")]
    Fails,
    /// Of several claims, none is known to fail and some are undecided.
    #[serde(alias = "UNKNOWN")]
    Unknown,
}

impl Verdict {
    /// What a witness, or else a refutation, shows of a problem with or without a claim.
    pub fn of(has_witness: bool, has_claim: bool) -> Self {
        match (has_witness, has_claim) {
            (true, false) => Self::Sat,
            (false, false) => Self::Unsat,
            (true, true) => Self::Fails,
            (false, true) => Self::Holds,
        }
    }

    /// What a witness, or else a refutation, shows of a `possible`, or else of a `claim`.
    pub fn of_claim(has_witness: bool, is_possible: bool) -> Self {
        Self::of(has_witness != is_possible, true)
    }

    /// The verdict on several claims together.
    pub fn of_all(verdicts: impl Iterator<Item = Self> + Clone) -> Self {
        let occurs = |verdict: &Self| verdicts.clone().any(|other| other == *verdict);
        [Self::Fails, Self::Unknown].into_iter().find(occurs).unwrap_or(Self::Holds)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&format!("{self:?}").to_uppercase())
    }
}

/// A problem, a verdict, and the evidence for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    /// [`FORMAT`].
    pub format: String,
    /// [`VERSION`].
    pub version: u64,
    /// What the evidence is said to show.
    pub verdict: Verdict,
    /// The inputs.
    pub sources: Vec<Source>,
    /// The text of the claim.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claim: Option<String>,
    /// Whether finite words were asked for, beside any `words finite` in the sources.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub finite: bool,
    /// The tool whose syntax the formulas are in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub syntax: Option<Dialect>,
    /// The evidence, unless there are `claims`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub evidence: Option<Evidence>,
    /// The names of the claims that the verdict speaks of, unless those are all claims of the sources.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only: Option<Vec<String>>,
    /// Those of them that are decided.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claims: Option<Vec<Decided>>,
}

/// A `claim` or a `possible` of the sources, with its verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Decided<E = Evidence> {
    /// Its name.
    pub name: String,
    /// What the evidence is said to show.
    pub verdict: Verdict,
    /// The evidence.
    pub evidence: E,
}

/// Why a verdict is right.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Evidence {
    /// A model.
    Witness(Witness),
    /// A proof that there is none.
    Refutation(Refutation),
}

/// A proof that a problem has no model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Refutation {
    /// Gives a problem without order, of which the other fields then speak.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<Box<Reduction>>,
    /// Shows that every model follows a path of a graph.
    pub tableau: Tableau,
    /// Show, case by case and depth first, that no path of the graph has a model.
    pub stages: Vec<Stage>,
}
