//! The part of a refutation that ties a graph to the formulas. Each of its clauses holds at every position of
//! every model.

use serde::{Deserialize, Serialize};

use super::axiom::Axiom;
use super::clause::{Literal, Step, StepId};
use crate::formula::Operator;
use crate::graph::{Direction, TableauNode};

crate::indices! {
    /// An entry of [`Tableau::traps`].
    pub TrapId;
}

/// Nodes, moves between them, and the proof that the moves leave nothing out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tableau {
    /// What the literals refer to.
    pub variables: Vec<Variable>,
    /// Laws whose conclusions are required, like the problem's own formulas.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub axioms: Vec<Axiom>,
    /// The formulas that are counted.
    pub counters: Vec<(Literal, Direction)>,
    /// Whether a cube with a label is read as denying the other labels.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub reads_labels: bool,
    /// Conjunctions of formulas. The first holds at the first position.
    pub nodes: Vec<Vec<Literal>>,
    /// The clauses.
    pub steps: Vec<Step<TableauRule>>,
    /// What [`TableauRule::Trap`] refers to.
    pub traps: Vec<Trap>,
    /// A cover for each pair of a node and a guard that the product reaches.
    pub covers: Vec<Cover>,
}

/// What a variable of the tableau stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Variable {
    /// Holds where none of its cubes does. [`TableauRule::Move`] steps give it its cubes.
    Stuck,
    /// A formula over earlier variables.
    #[serde(untagged)]
    Formula(Operator<Literal>),
}

/// Why a clause of the tableau holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TableauRule {
    /// It is part of the definition of its first literal's formula.
    Definition,
    /// It has a formula `G a` that the problem requires.
    Invariant,
    /// It says of the next position what an earlier clause says of this one.
    Shift(StepId),
    /// Its first literal is a negated [`Variable::Stuck`]. The rest, negated, is a cube that leads to this node.
    Move(TableauNode),
    /// It denies the premise of this member of a trap.
    Trap(TrapId, usize),
    /// Unit propagation along these clauses refutes its negation.
    Rup(Vec<StepId>),
}

/// A step whose clause says that where the node and the guard hold, so does one of the cubes of a `Stuck`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cover {
    /// The node.
    pub node: TableauNode,
    /// The guard. Without one, the cover serves for every guard.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub guard: Option<Literal>,
    /// The step.
    pub step: StepId,
}

/// Nodes from which every move leads to a member that has no moves, or postpones `until` and leads to a member.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Trap {
    /// A formula `a U b`.
    pub until: Option<Literal>,
    /// Each node, with the step that covers it under every guard.
    pub members: Vec<(TableauNode, StepId)>,
}
