//! A run written out as positions: a prefix and a loop, each starting with a segment.

use datalasso_certificates::graph::{Edge, EdgeId, Graph, Link, NodeId};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit, POSITIONS};

use super::colouring::Segment;
use crate::engine::counting::run::Run;
use crate::engine::tableau::Product;

pub(crate) struct Track<'a> {
    pub(super) graph: &'a Graph,
    pub(super) prefix: Vec<EdgeId>,
    /// It emits no letter if the last segment never ends.
    pub(super) cycle: Vec<EdgeId>,
}

impl<'a> Track<'a> {
    pub fn new(graph: &'a Graph, run: &Run, product: &Product, budget: &mut Budget) -> Result<Self, Limit> {
        let (mut prefix, mut cycle) = (stem(graph, run, budget)?, run.cycle.clone());
        // The loop may begin earlier, for as long as the prefix ends as the loop does.
        let position = |&id: &EdgeId| {
            let Edge { letter, link, origin: (transition, step), .. } = *graph.edge(id);
            (letter, link, transition, product.names(step))
        };
        let shared =
            prefix.iter().rev().zip(cycle.iter().rev().cycle()).take_while(|(a, b)| position(a) == position(b)).count();
        prefix.truncate(prefix.len() - shared);
        cycle.rotate_right(shared % run.cycle.len());

        let ends_segment = |edge: &EdgeId| graph.edge(*edge).letter.is_some();
        if let Some(first) = cycle.iter().position(ends_segment)
            && !(prefix.last().is_none_or(ends_segment) && cycle.last().is_some_and(ends_segment))
        {
            prefix.extend(&cycle[..=first]);
            cycle.rotate_left(first + 1);
        }
        Ok(Self { graph, prefix, cycle })
    }

    /// The segments of some positions: the letter of each, and whether the next one must have another value.
    pub(super) fn segments(&self, edges: &[EdgeId]) -> Vec<Segment> {
        let edges = edges.iter().map(|&edge| self.graph.edge(edge));
        edges
            .filter_map(|edge| Some(Segment { letter: edge.letter?, is_apart: edge.link == Link::Different }))
            .collect()
    }
}

/// A path that takes each edge as often as the run's flow does (Hierholzer).
fn stem(graph: &Graph, run: &Run, budget: &mut Budget) -> Result<Vec<EdgeId>, Limit> {
    let flow = run.prefix_flow(graph);
    let length = flow.iter().fold(run.cycle.len(), |length, (_, times)| length.saturating_add(times.to_count()));
    if length > POSITIONS {
        return Err(Limit::Positions);
    }
    let (mut left, mut exits) = (vec![0; graph.edges.len()], vec![0; graph.node_count]);
    flow.iter().for_each(|(edge, times)| left[edge.index()] = times.to_count());
    let (mut path, mut open) = (Vec::with_capacity(length), Vec::<EdgeId>::new());
    loop {
        budget.spend(4)?;
        let node = open.last().map_or(NodeId(0), |&edge| graph.edge(edge).target);
        let edges = &graph.outgoing.of(node)[exits[node.index()]..];
        if let Some(place) = edges.iter().position(|edge| left[edge.index()] > 0) {
            exits[node.index()] += place;
            left[edges[place].index()] -= 1;
            open.push(edges[place]);
        } else {
            exits[node.index()] += edges.len();
            let Some(edge) = open.pop() else { break };
            path.push(edge);
        }
    }
    path.reverse();
    Ok(path)
}
