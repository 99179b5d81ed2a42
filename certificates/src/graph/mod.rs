//! Graphs of letters. A refutation starts from the [`product`] of a tableau and the automaton, and refines it
//! stage by stage. What each stage keeps true is that every model in its case has an accepting run, whose
//! letters fall into valid classes that respect the links and the names.

mod components;
mod letter;
mod names;
mod product;
mod segments;
mod trim;

use std::collections::VecDeque;
use std::hash::Hash;

pub use components::{ComponentId, Components};
pub use letter::{Alphabet, Amounts, CounterId, Direction, Letter, LetterId, Tag, amount};
pub use names::Description;
pub use product::{Counter, Move, Reader, TableauNode, product};
pub use trim::Restriction;

use crate::index::{Groups, Index, Interner, Map, push, range};
use crate::limits::{Budget, GRAPH_SIZE, Limit};
use crate::problem::{Condition, Mark, MarksId, TransitionId};

crate::indices! {
    /// A node of a graph. Every run starts at node 0.
    pub NodeId;
    /// An edge of a graph.
    pub EdgeId;
    /// A move of the tableau.
    pub MoveId;
}

/// How the value of a position relates to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    /// In any way.
    Free,
    /// They are equal.
    Same,
    /// They differ.
    Different,
}

/// An edge reads one position.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// Where it starts.
    pub source: NodeId,
    /// Where it ends.
    pub target: NodeId,
    /// The letter that it emits. Within a segment, only one edge emits.
    pub letter: Option<LetterId>,
    /// The link to the next position.
    pub link: Link,
    /// Its marks, for the acceptance condition.
    pub marks: MarksId,
    /// Whether a run may take it infinitely often.
    pub may_recur: bool,
    /// The transition and the tableau's move that it stems from.
    pub origin: (TransitionId, MoveId),
}

/// A graph whose nodes are all reachable, numbered breadth first, with the edges sorted by source.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// The number of nodes.
    pub node_count: usize,
    /// By [`EdgeId`].
    pub edges: Vec<Edge>,
    /// The edges by their source.
    pub outgoing: Groups<EdgeId>,
    /// The letters that the edges emit.
    pub alphabet: Alphabet,
    /// The sorted lists of marks that edges carry.
    pub marks: Interner<MarksId, Vec<Mark>>,
    /// What makes a run accepting.
    pub acceptance: Vec<Condition>,
    /// Whether the edges have been merged into segments.
    pub is_segmented: bool,
}

impl Graph {
    /// The edge with this index.
    pub fn edge(&self, id: EdgeId) -> &Edge {
        &self.edges[id.index()]
    }

    /// The edges with their indices.
    pub fn all_edges(&self) -> impl Iterator<Item = (EdgeId, &Edge)> + Clone {
        range(self.edges.len()).zip(&self.edges)
    }

    /// Whether an edge carries a mark.
    pub fn is_marked(&self, edge: &Edge, mark: Mark) -> bool {
        self.marks[edge.marks].binary_search(&mark).is_ok()
    }

    /// The entries that it takes up.
    pub fn size(&self) -> usize {
        let letters = self.alphabet.letters.iter().map(|(_, letter)| letter.size());
        let marks = self.marks.iter().map(|(_, marks)| 1 + marks.len());
        self.edges.len() + self.acceptance.len() + self.alphabet.directions.len() + letters.chain(marks).sum::<usize>()
    }

    /// For each node, whether two ways lead into it, if the start counts as one. Every cycle has such a join.
    pub fn joins(&self) -> Vec<bool> {
        let (mut is_entered, mut is_join) = (vec![false; self.node_count], vec![false; self.node_count]);
        for node in self.edges.iter().map(|edge| edge.target.index()).chain([0]) {
            is_join[node] = std::mem::replace(&mut is_entered[node], true);
        }
        is_join
    }

    /// For each node, whether a path of usable edges leads to it.
    pub fn reachable(&self, is_usable: &[bool]) -> Vec<bool> {
        // Breadth first is the order in which nodes and edges lie in memory.
        let (mut is_reached, mut open) = (vec![false; self.node_count], VecDeque::from([NodeId(0)]));
        while let Some(node) = open.pop_front() {
            if !std::mem::replace(&mut is_reached[node.index()], true) {
                let edges = self.outgoing.of(node).iter().filter(|edge| is_usable[edge.index()]);
                open.extend(edges.map(|&edge| self.edge(edge).target));
            }
        }
        is_reached
    }

    /// A graph with this one's counters, names and acceptance, and nothing else.
    fn blank(&self) -> Self {
        let alphabet = Alphabet {
            directions: self.alphabet.directions.clone(),
            letters: Interner::default(),
            tags: self.alphabet.tags,
        };
        Self {
            alphabet,
            marks: self.marks.clone(),
            acceptance: self.acceptance.clone(),
            is_segmented: self.is_segmented,
            ..Self::default()
        }
    }
}

/// Builds a graph breadth first. A node is known by a key, which says how to go on from it: a state or an old node,
/// and something more.
struct Builder<'b, 'a, P, K> {
    graph: Graph,
    keys: Vec<(P, K)>,
    /// The first node for each place. Most places get no other, and a table is far faster than a large map.
    firsts: Vec<Option<(K, NodeId)>>,
    others: Map<(P, K), NodeId>,
    /// The nodes before this one have their edges.
    frontier: usize,
    size: usize,
    budget: &'b mut Budget<'a>,
}

impl<'b, 'a, P: Index + Eq + Hash, K: Copy + Eq + Hash> Builder<'b, 'a, P, K> {
    fn new(graph: Graph, start: (P, K), budget: &'b mut Budget<'a>) -> Self {
        let (keys, firsts, others) = Default::default();
        let mut builder = Self { graph, keys, firsts, others, frontier: 0, size: 0, budget };
        builder.node(start);
        builder
    }

    fn node(&mut self, key @ (place, more): (P, K)) -> NodeId {
        self.firsts.resize(self.firsts.len().max(place.index() + 1), None);
        match *self.firsts[place.index()].get_or_insert_with(|| (more, push(&mut self.keys, key))) {
            (first, node) if first == more => node,
            _ => *self.others.entry(key).or_insert_with(|| push(&mut self.keys, key)),
        }
    }

    /// The key of the node that [`Self::edge`] leaves from now on.
    fn next_node(&mut self) -> Option<(P, K)> {
        self.frontier += 1;
        self.keys.get(self.frontier - 1).copied()
    }

    fn grow(&mut self, entries: usize) -> Result<(), Limit> {
        self.size += entries;
        if self.size > GRAPH_SIZE { Err(Limit::GraphSize) } else { self.budget.spend(8 * entries) }
    }

    fn letter(&mut self, letter: Letter) -> Result<LetterId, Limit> {
        self.budget.spend(letter.size())?;
        match self.graph.alphabet.letters.find(&letter) {
            Some(id) => Ok(id),
            None => self.grow(letter.size()).map(|()| self.graph.alphabet.letters.intern(letter)),
        }
    }

    /// Adds an edge like `model` from the current node.
    fn edge(&mut self, model: Edge, target: (P, K)) -> Result<(), Limit> {
        let target = self.node(target);
        self.graph.edges.push(Edge { source: NodeId::new(self.frontier - 1), target, ..model });
        self.grow(1)
    }

    fn finish(self) -> Graph {
        let node_count = self.keys.len();
        let outgoing = Groups::new(node_count, self.graph.edges.iter().map(|edge| edge.source.index()));
        Graph { node_count, outgoing, ..self.graph }
    }
}

/// The value in a slot, which `make` fills on first use.
fn cached<T: Copy>(slot: &mut Option<T>, make: impl FnOnce() -> Result<T, Limit>) -> Result<T, Limit> {
    match *slot {
        Some(value) => Ok(value),
        None => Ok(*slot.insert(make()?)),
    }
}
