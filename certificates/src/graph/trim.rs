//! Removes the edges that no accepting run takes.

use std::collections::VecDeque;

use super::{Builder, Components, Edge, EdgeId, Graph, Letter, LetterId, NodeId, cached};
use crate::index::{Groups, Index, Set};
use crate::limits::{Budget, Limit};
use crate::problem::{Condition, occurring};

/// What is known of a run, for each edge.
#[derive(Clone, Debug)]
pub struct Restriction {
    /// Whether the run may take it.
    pub is_usable: Vec<bool>,
    /// Whether the run may take it infinitely often.
    pub may_recur: Vec<bool>,
}

impl Restriction {
    /// The components in which such a run can end.
    pub fn components(&self, graph: &Graph) -> Components {
        let is_reached = graph.reachable(&self.is_usable);
        let recurs = |(id, edge): (EdgeId, &Edge)| {
            self.may_recur[id.index()] && self.is_usable[id.index()] && is_reached[edge.source.index()]
        };
        Components::new(graph, &graph.all_edges().map(recurs).collect::<Vec<_>>())
    }
}

impl Graph {
    /// Whether a run that ends within these edges might be accepting. `Fin` is given the benefit of the doubt.
    pub fn might_accept(&self, edges: &[EdgeId], budget: &mut Budget) -> Result<bool, Limit> {
        let lists: Set<_> = edges.iter().map(|&edge| self.edge(edge).marks).collect();
        let lists = lists.iter().map(|&list| &self.marks[list]);
        budget.spend(edges.len() + self.acceptance.len() + lists.clone().map(Vec::len).sum::<usize>())?;
        Ok(Condition::holds(&self.acceptance, occurring(lists), |_, _| true))
    }

    /// The part that accepting runs within the restriction can take, if they end at nodes that `may_end`.
    pub fn trimmed(
        &self,
        restriction: &Restriction,
        may_end: impl Fn(NodeId) -> bool,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        budget.spend(8 * self.size())?;
        let (mut may_recur, mut open) = (vec![false; self.edges.len()], VecDeque::new());
        for (_, inner) in restriction.components(self).cyclic() {
            if inner.iter().any(|&edge| may_end(self.edge(edge).source)) && self.might_accept(inner, budget)? {
                inner.iter().for_each(|edge| may_recur[edge.index()] = true);
                open.push_back(self.edge(inner[0]).source);
            }
        }
        let incoming = Groups::<EdgeId>::new(self.node_count, self.edges.iter().map(|edge| edge.target.index()));
        let is_reached = self.reachable(&restriction.is_usable);
        let (mut is_kept, mut is_seen) = (vec![false; self.edges.len()], vec![false; self.node_count]);
        while let Some(node) = open.pop_front() {
            if !std::mem::replace(&mut is_seen[node.index()], true) {
                for &edge in incoming.of(node) {
                    let source = self.edge(edge).source;
                    is_kept[edge.index()] = restriction.is_usable[edge.index()] && is_reached[source.index()];
                    open.extend(is_kept[edge.index()].then_some(source));
                }
            }
        }
        // Counters that no remaining letter bounds fall away, which may make letters equal.
        let letters: Set<LetterId> =
            self.all_edges().filter(|(id, _)| is_kept[id.index()]).filter_map(|(_, edge)| edge.letter).collect();
        let caps = self.alphabet.caps(letters.into_iter().map(|letter| &self.alphabet.letters[letter]));
        let keep =
            |id: EdgeId, edge: &Edge| is_kept[id.index()].then_some(Edge { may_recur: may_recur[id.index()], ..*edge });
        self.rebuild(self.blank(), budget, keep, |_, letter| letter.capped(&caps))
    }

    /// Fills `blank` with the reachable edges that `keep` returns, their letters converted.
    pub(super) fn rebuild(
        &self,
        blank: Self,
        budget: &mut Budget,
        keep: impl Fn(EdgeId, &Edge) -> Option<Edge>,
        convert: impl Fn(LetterId, Letter) -> Letter,
    ) -> Result<Self, Limit> {
        let mut converted = vec![None; self.alphabet.letters.len()];
        let mut builder = Builder::new(blank, (NodeId(0), ()), budget);
        while let Some((node, ())) = builder.next_node() {
            for edge in self.outgoing.of(node).iter().filter_map(|&id| keep(id, self.edge(id))) {
                let mut letter = |id: LetterId| {
                    cached(&mut converted[id.index()], || {
                        builder.letter(convert(id, self.alphabet.letters[id].clone()))
                    })
                };
                let letter = edge.letter.map(&mut letter).transpose()?;
                builder.edge(Edge { letter, ..edge }, (edge.target, ()))?;
            }
        }
        Ok(builder.finish())
    }
}
