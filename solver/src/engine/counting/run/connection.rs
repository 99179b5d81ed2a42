//! A balanced flow is a run only if it hangs together.

use datalasso_certificates::format::{Term, WordRule};
use datalasso_certificates::graph::{Components, EdgeId, Graph, NodeId};
use datalasso_certificates::index::{Index, Set};

use super::found::Run;
use super::master::Solution;
use crate::engine::arithmetic::{Int, Sum, collect};
use crate::engine::counting::word::{Role, Word};

impl Run {
    /// How often each edge is taken before the loop. That includes a round of the cycle if only this leads to
    /// some of the others.
    pub fn prefix_flow(&self, graph: &Graph) -> Sum<EdgeId> {
        let round = if detached(graph, &self.stem, &[]).is_empty() { &[][..] } else { &self.cycle };
        collect(self.stem.flow.iter().cloned().chain(round.iter().map(|&edge| (edge, Int::ONE))))
    }
}

/// For each edge, whether the flow or the cycle takes it.
fn support(graph: &Graph, solution: &Solution, cycle: &[EdgeId]) -> Vec<bool> {
    let mut is_used = vec![false; graph.edges.len()];
    solution.flow.iter().map(|(edge, _)| edge).chain(cycle).for_each(|edge| is_used[edge.index()] = true);
    is_used
}

/// The edges of the flow that neither its other edges nor the cycle lead to.
pub(super) fn detached(graph: &Graph, solution: &Solution, cycle: &[EdgeId]) -> Vec<EdgeId> {
    let is_reached = graph.reachable(&support(graph, solution, cycle));
    solution.flow.iter().map(|&(edge, _)| edge).filter(|&edge| !is_reached[graph.edge(edge).source.index()]).collect()
}

/// Adds a `reach` clause against each detached piece of the flow: a region is entered before it is used. The
/// region is a whole component of the graph if the run does not come there, and else the piece itself.
pub(in crate::engine::counting) fn connect(run: &Run, word: &mut Word) -> bool {
    let (graph, detached) = (word.graph, detached(word.graph, &run.stem, &run.cycle));
    if detached.is_empty() {
        return false;
    }
    let is_used = support(graph, &run.stem, &run.cycle);
    let (whole, pieces) = (Components::new(graph, &vec![true; graph.edges.len()]), Components::new(graph, &is_used));
    let reached = graph.reachable(&is_used).into_iter().zip(&whole.of_node);
    let visited: Set<_> = reached.filter(|&(is_reached, _)| is_reached).map(|(_, &component)| component).collect();
    let mut done = Set::default();
    for node in detached.into_iter().map(|edge| graph.edge(edge).source.index()) {
        let is_visited = visited.contains(&whole.of_node[node]);
        let regions = if is_visited { &pieces.of_node } else { &whole.of_node };
        if done.insert((is_visited, regions[node])) {
            let is_inside = |other: NodeId| regions[other.index()] == regions[node];
            let mut occurs = |is_entering: bool| {
                let edges = graph
                    .all_edges()
                    .filter(|(_, edge)| is_inside(edge.target) && is_inside(edge.source) != is_entering);
                let set = word.set(edges.map(|(id, _)| id));
                word.occurs(Term::Edges(set))
            };
            let clause = vec![!occurs(false), occurs(true)];
            word.add(clause, WordRule::Reach, Role::Constraint);
        }
    }
    true
}
