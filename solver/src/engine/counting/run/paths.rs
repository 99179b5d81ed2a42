//! Shortest paths, by number of edges and by weight.

use std::collections::VecDeque;

use datalasso_certificates::graph::{Edge, EdgeId, Graph, NodeId};
use datalasso_certificates::index::{Index, range};
use datalasso_certificates::limits::{Budget, Limit};

use crate::engine::arithmetic::Int;

const NO_EDGE: EdgeId = EdgeId(u32::MAX);

/// The edges that lead back from a node to the root of a tree of paths, in the order of the path.
fn trace(graph: &Graph, parents: &[EdgeId], node: NodeId) -> Vec<EdgeId> {
    let parent = |node: NodeId| Some(parents[node.index()]).filter(|&edge| edge != NO_EDGE);
    let mut path: Vec<EdgeId> = std::iter::successors(parent(node), |&edge| parent(graph.edge(edge).source)).collect();
    path.reverse();
    path
}

/// A shortest path of allowed edges from a node that ends with a goal edge.
pub(super) fn shortest(
    graph: &Graph,
    from: NodeId,
    is_allowed: &[bool],
    is_goal: impl Fn(EdgeId, &Edge) -> bool,
    budget: &mut Budget,
) -> Result<Option<Vec<EdgeId>>, Limit> {
    let (mut parents, mut queue) = (vec![NO_EDGE; graph.node_count], VecDeque::from([from]));
    budget.spend(graph.node_count / 16)?;
    while let Some(node) = queue.pop_front() {
        budget.spend(2 * graph.outgoing.of(node).len())?;
        for &id in graph.outgoing.of(node).iter().filter(|edge| is_allowed[edge.index()]) {
            let edge = graph.edge(id);
            if is_goal(id, edge) {
                return Ok(Some([trace(graph, &parents, node), vec![id]].concat()));
            }
            if edge.target != from && parents[edge.target.index()] == NO_EDGE {
                parents[edge.target.index()] = id;
                queue.push_back(edge.target);
            }
        }
    }
    Ok(None)
}

/// The lightest paths from the start.
pub(super) struct Distances {
    pub of_node: Vec<Int>,
    parents: Vec<EdgeId>,
}

impl Distances {
    /// Bellman and Ford's algorithm. The error is a list of cycles of negative weight.
    pub fn new(graph: &Graph, weights: &[Int], budget: &mut Budget) -> Result<Result<Self, Vec<Vec<EdgeId>>>, Limit> {
        let mut found = Self { of_node: vec![Int::ZERO; graph.node_count], parents: vec![NO_EDGE; graph.node_count] };
        let (mut queue, mut is_queued, mut improvements) =
            (VecDeque::from([NodeId(0)]), vec![false; graph.node_count], 0);
        while let Some(node) = queue.pop_front() {
            is_queued[node.index()] = false;
            budget.spend(6 * graph.outgoing.of(node).len())?;
            for &edge in graph.outgoing.of(node) {
                let (target, distance) =
                    (graph.edge(edge).target.index(), &found.of_node[node.index()] + &weights[edge.index()]);
                if distance < found.of_node[target] || (target != 0 && found.parents[target] == NO_EDGE) {
                    (found.of_node[target], found.parents[target]) = (distance, edge);
                    improvements += 1;
                    if !std::mem::replace(&mut is_queued[target], true) {
                        queue.push_back(NodeId::new(target));
                    }
                }
            }
            if improvements >= graph.node_count {
                improvements = 0;
                let cycles = found.cycles(graph);
                if !cycles.is_empty() {
                    return Ok(Err(cycles));
                }
            }
        }
        Ok(Ok(found))
    }

    pub fn path(&self, graph: &Graph, to: NodeId) -> Vec<EdgeId> {
        trace(graph, &self.parents, to)
    }

    /// The cycles among the parent edges. Each has negative weight.
    fn cycles(&self, graph: &Graph) -> Vec<Vec<EdgeId>> {
        let (mut visited_from, mut cycles) = (vec![None; graph.node_count], Vec::new());
        let before = |node: NodeId| {
            Some(self.parents[node.index()]).filter(|&edge| edge != NO_EDGE).map(|edge| graph.edge(edge).source)
        };
        for start in range::<NodeId>(graph.node_count) {
            let mut ancestors = std::iter::successors(Some(start), |&node| before(node));
            let repeated = ancestors.find_map(|node| match visited_from[node.index()] {
                Some(origin) => Some((node, origin)),
                None => {
                    visited_from[node.index()] = Some(start);
                    None
                }
            });
            if let Some((entry, _)) = repeated.filter(|&(_, origin)| origin == start) {
                let nodes =
                    std::iter::successors(Some(entry), |&node| before(node).filter(|&earlier| earlier != entry));
                cycles.push(nodes.map(|node| self.parents[node.index()]).collect());
            }
        }
        cycles
    }
}
