//! Backward coverability: from which nodes, with how few tokens, can one of the given edges be reached?
//!
//! The least such markings are finitely many. One that the state equation excludes is not followed, as in QCover
//! (Blondin, Finkel, Haase and Haddad). If the start is not among them, they are a basis that removes the edges.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use datalasso_certificates::format::{PlaceId, TokenStep};
use datalasso_certificates::graph::{EdgeId, NodeId};
use datalasso_certificates::index::{Index, range};
use datalasso_certificates::limits::{Budget, Limit};

use super::prune::Pruned;
use super::weights::Range;

/// The search gives up when its markings have this many numbers.
const LARGEST: usize = 20_000_000;

struct Marking {
    node: NodeId,
    tokens: Vec<i64>,
    /// One bit for each place with a token, modulo 128. Most comparisons end here.
    support: u128,
    /// The edges that lead from it to a marking that was found earlier, the last one first.
    way: Vec<EdgeId>,
    then: Option<usize>,
    /// Whether it is part of the basis.
    is_least: bool,
}

impl Marking {
    fn new(node: NodeId, tokens: Vec<i64>, way: Vec<EdgeId>, then: Option<usize>) -> Self {
        let support = tokens
            .iter()
            .enumerate()
            .filter(|entry| *entry.1 > 0)
            .fold(0, |bits, (place, _)| bits | 1 << (place % 128));
        Self { node, tokens, support, way, then, is_least: true }
    }

    fn is_below(&self, other: &Self) -> bool {
        self.support & !other.support == 0 && self.tokens.iter().zip(&other.tokens).all(|(own, other)| own <= other)
    }
}

/// The search. It may be resumed after it has run out of work.
pub(super) struct Backward {
    markings: Vec<Marking>,
    /// By node.
    least: Vec<Vec<usize>>,
    /// Those with the fewest tokens first.
    open: BinaryHeap<Reverse<(i64, usize)>>,
}

impl Backward {
    pub fn new(pruned: &Pruned, edges: &[EdgeId]) -> Self {
        let net = &pruned.net;
        let mut search =
            Self { markings: Vec::new(), least: vec![Vec::new(); net.graph.node_count], open: BinaryHeap::new() };
        for &id in edges {
            let (edge, mut tokens) = (net.graph.edge(id), vec![0; net.places]);
            net.step_back(edge, &mut tokens);
            search.add(Marking::new(edge.source, tokens, vec![id], None));
        }
        search
    }

    fn add(&mut self, marking: Marking) {
        self.least[marking.node.index()].push(self.markings.len());
        self.open.push(Reverse((marking.tokens.iter().sum(), self.markings.len())));
        self.markings.push(marking);
    }

    /// A way from the start to one of the edges. If there is none, they are removed from the net.
    pub fn run(&mut self, pruned: &mut Pruned, budget: &mut Budget) -> Result<Option<Vec<EdgeId>>, Limit> {
        while let Some(&Reverse((_, number))) = self.open.peek() {
            if self.markings.len() * pruned.net.places > LARGEST {
                return Err(Limit::GraphSize);
            }
            let found = if self.is_needed(number, pruned, budget)? {
                self.predecessors(number, pruned, budget)?
            } else {
                Vec::new()
            };
            if let Some(start) = found.iter().find(|marking| marking.node == NodeId(0) && marking.support == 0) {
                let markings = std::iter::successors(Some(start), |marking| Some(&self.markings[marking.then?]));
                return Ok(Some(markings.flat_map(|marking| marking.way.iter().rev().copied()).collect()));
            }
            self.open.pop();
            let work = found.into_iter().map(|marking| self.keep_if_least(marking)).sum();
            budget.spend(work)?;
        }
        let entry = |marking: &Marking| {
            let tokens = range::<PlaceId>(marking.tokens.len()).zip(&marking.tokens).filter(|entry| *entry.1 > 0);
            (marking.node, tokens.map(|(place, &count)| (place, u32::try_from(count).unwrap_or(u32::MAX))).collect())
        };
        let basis = self.markings.iter().filter(|marking| marking.is_least).map(entry).collect();
        pruned.apply(TokenStep::Basis(basis), budget).map(|()| None)
    }

    /// A marking is not needed if a smaller one was found, or a bound excludes it. Those of the given edges always are.
    fn is_needed(&mut self, number: usize, pruned: &mut Pruned, budget: &mut Budget) -> Result<bool, Limit> {
        let marking = &mut self.markings[number];
        if marking.is_least && marking.then.is_some() {
            marking.is_least = !pruned.net.is_excluded(marking.node, &marking.tokens, budget)?;
            let wanted: Vec<Range> = marking.tokens.iter().map(|&least| (least, None)).collect();
            if marking.is_least
                && let Some(bound) = pruned.cycles.bound(&pruned.net, marking.node, &wanted, budget)?
            {
                marking.is_least = false;
                pruned.apply(TokenStep::Bound(bound), budget)?;
            }
        }
        Ok(marking.is_least)
    }

    /// Walks back to each join. The start counts as one if no token is needed there.
    fn predecessors(&self, number: usize, pruned: &Pruned, budget: &mut Budget) -> Result<Vec<Marking>, Limit> {
        let (net, Marking { node, tokens, .. }) = (&pruned.net, &self.markings[number]);
        let (mut open, mut found) = (vec![(*node, tokens.clone(), Vec::new())], Vec::new());
        while let Some((node, tokens, way)) = open.pop() {
            let is_start = node == NodeId(0) && tokens.iter().all(|&count| count == 0);
            if is_start || !way.is_empty() && net.joins[node.index()] {
                if is_start || !net.is_excluded(node, &tokens, budget)? {
                    found.push(Marking::new(node, tokens, way, Some(number)));
                }
                continue;
            }
            for &id in net.incoming.of(node).iter().filter(|id| net.restriction.is_usable[id.index()]) {
                budget.spend(20 + net.places / 4)?;
                let (edge, mut before) = (net.graph.edge(id), tokens.clone());
                if net.step_back(edge, &mut before) {
                    open.push((edge.source, before, [&way[..], &[id]].concat()));
                }
            }
        }
        Ok(found)
    }

    /// Returns the work done.
    fn keep_if_least(&mut self, marking: Marking) -> usize {
        let (least, markings) = (&mut self.least[marking.node.index()], &mut self.markings);
        let work = 20 + least.len();
        if !least.iter().any(|&other| markings[other].is_below(&marking)) {
            least.retain(|&other| {
                let stays = markings[other].then.is_none() || !marking.is_below(&markings[other]);
                markings[other].is_least &= stays;
                stays
            });
            self.add(marking);
        }
        work
    }
}
