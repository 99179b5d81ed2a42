//! The part of a refutation that counts: stages, each about one graph.
//!
//! A *class clause* holds for the letter counts of every valid finite class. A *word clause* holds for the counts
//! of one supposed model's run and classes. Those counts are natural numbers or infinite. Inequalities speak of
//! their values at the *cut*: a time when the run is at a join, every finite count is complete, every infinite
//! one has begun, and only edges that recur are still to come.

use serde::{Deserialize, Serialize};

use super::clause::{Literal, Step, StepId};
use super::number::Number;
use crate::graph::{CounterId, Description, Graph, LetterId, NodeId, Restriction, Tag};
use crate::index::Index;
use crate::problem::{ConditionId, Mark};

crate::indices! {
    /// Cell 0 has every class, and cell `n` is entry `n - 1` of [`Stage::cells`].
    pub CellId;
    /// An entry of [`Stage::sets`].
    pub SetId;
}

/// The sum of some variables times their coefficients is at least a bound. The variables are strictly sorted,
/// and no coefficient is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Inequality<V>(pub Vec<(V, Number)>, pub Number);

/// The classes of an earlier cell that meet a threshold, which is a literal over the class atoms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell(pub CellId, pub Literal);

/// A count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Term {
    /// The classes in a cell.
    Classes(CellId),
    /// The copies of a letter in the classes of a cell. For cell 0, the steps of the run that emit it.
    Letters(CellId, LetterId),
    /// The steps of the run that have the mark (`true`), or lack it (`false`).
    Marked(Mark, bool),
    /// The steps of the run along a set of edges.
    Edges(SetId),
    /// 1 if the run is in a set of nodes at the cut, and 0 if not.
    Ends(SetId),
}

impl Term {
    /// Whether it counts steps of the run.
    pub fn counts_steps(self) -> bool {
        matches!(self, Self::Letters(CellId(0), _) | Self::Marked(..) | Self::Edges(_))
    }

    /// For each edge, whether one of the terms counts the steps along it. Their indices must be in range.
    pub fn edges(terms: &[Self], graph: &Graph, sets: &[Vec<u32>]) -> Vec<bool> {
        let (mut is_counted, mut letters, mut lists) =
            (vec![false; graph.edges.len()], vec![false; graph.alphabet.letters.len()], vec![false; graph.marks.len()]);
        for &term in terms {
            match term {
                Self::Letters(cell, letter) => letters[letter.index()] |= cell == CellId(0),
                Self::Marked(mark, is_marked) => {
                    graph
                        .marks
                        .iter()
                        .for_each(|(id, list)| lists[id.index()] |= list.binary_search(&mark).is_ok() == is_marked);
                }
                Self::Edges(set) => sets[set.index()].iter().for_each(|&edge| is_counted[edge as usize] = true),
                Self::Classes(_) | Self::Ends(_) => {}
            }
        }
        for (is_counted, edge) in is_counted.iter_mut().zip(&graph.edges) {
            *is_counted |= lists[edge.marks.index()] || edge.letter.is_some_and(|letter| letters[letter.index()]);
        }
        is_counted
    }
}

impl Restriction {
    /// The steps that `unused` count do not occur, and those that `finite` count occur finitely often.
    pub fn new(graph: &Graph, sets: &[Vec<u32>], unused: &[Term], finite: &[Term]) -> Self {
        let is_usable = Term::edges(unused, graph, sets).into_iter().map(|is_unused| !is_unused).collect();
        let edges = graph.edges.iter().zip(Term::edges(finite, graph, sets));
        Self { is_usable, may_recur: edges.map(|(edge, is_finite)| edge.may_recur && !is_finite).collect() }
    }
}

/// What a variable of a word clause stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Atom {
    /// An inequality between values at the cut.
    AtLeast(Inequality<Term>),
    /// The count is infinite.
    Infinite(Term),
    /// The run meets this part of the acceptance condition.
    Accepts(ConditionId),
}

/// Why a class clause holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ClassRule {
    /// The class holds some letter.
    NonEmpty,
    /// The class lacks the letter, or meets its bound on the counter.
    Valid(LetterId, CounterId),
    /// The negated literals, times these positive numbers, add up to a contradiction.
    Farkas(Vec<Number>),
    /// Unit propagation along these clauses refutes its negation.
    Rup(Vec<StepId>),
}

/// Why a word clause holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum WordRule {
    /// The run meets the acceptance condition, or a part of it implies its operands.
    Accept,
    /// Its one inequality holds for every path from the start to a join, by these node potentials.
    Flow(Vec<(NodeId, Number)>),
    /// Without some edges, others are out of reach.
    Reach,
    /// The run ends in a component that has the edges which recur.
    Settle,
    /// This letter is on no edge that may recur, so its count in this cell is finite.
    Transient(CellId, LetterId),
    /// This count, if infinite, has begun at the cut.
    Begun(Term),
    /// The count of this letter, or of the classes, is the sum of those in two cells that split their parent.
    Split(CellId, CellId, Option<LetterId>),
    /// A cell that has this letter has a class.
    Inhabit(CellId, LetterId),
    /// An inequality that holds for each class of a cell holds for their sum.
    Sum {
        /// The cell.
        cell: CellId,
        /// The inequality, as a literal over the class atoms.
        holds: Literal,
        /// The class clause that shows it, unless it is one of the cell's thresholds.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        because: Option<StepId>,
    },
    /// Infinitely many copies of a letter need infinitely many classes, or one class that takes them all.
    Recur {
        /// The cell.
        cell: CellId,
        /// The letter.
        letter: LetterId,
        /// The class clause that says which letters come with one copy.
        one: StepId,
        /// The class clause that says which letters come with many copies.
        many: StepId,
    },
    /// This cell, of the classes that hold a letter with this tag, has exactly one class.
    Name(CellId, Tag),
    /// The negated literals, times these positive numbers, add up to a contradiction.
    Farkas(Vec<Number>),
    /// Unit propagation along these clauses refutes its negation.
    Rup(Vec<StepId>),
}

/// What follows the clauses of a stage.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Then {
    /// No case is left: some word clause is empty, or the graph has no edge.
    #[default]
    Refuted,
    /// One case: the graph without the edges that the unit word clauses and the acceptance condition rule out.
    Trim,
    /// Two cases: the run ends in a component that has one of these nodes, or in one that has another.
    Branch(Vec<NodeId>),
    /// One case: the graph of segments.
    Segments,
    /// Two cases: no class meets the description, or one does and is named.
    Name(Description),
}

/// Clauses about one graph, and the cases that are left.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stage {
    /// What the literals of class clauses refer to.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub class_atoms: Vec<Inequality<LetterId>>,
    /// The class clauses.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub class_steps: Vec<Step<ClassRule>>,
    /// The cells after cell 0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<Cell>,
    /// Sets of edges or of nodes, strictly sorted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sets: Vec<Vec<u32>>,
    /// What the literals of word clauses refer to.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub atoms: Vec<Atom>,
    /// The word clauses.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Step<WordRule>>,
    /// The cases that are left.
    pub then: Then,
}
