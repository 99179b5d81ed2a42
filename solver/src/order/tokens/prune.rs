//! Applies token steps to a net until no accepting run is left, or until linear reasoning finds no more.

use datalasso_certificates::format::{TokenStep, Weighting};
use datalasso_certificates::graph::{EdgeId, NodeId};
use datalasso_certificates::index::{Index, Set, range};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::order::{Flaw, Net};

use super::weights::{Cycles, Range};
use crate::order::race::apart;

/// A net, with the steps that were applied to it.
pub(super) struct Pruned<'a> {
    pub net: Net<'a>,
    pub steps: Vec<TokenStep>,
    pub cycles: Cycles,
    /// The edges for which this sweep has found no bound, and whether it has found one for another.
    examined: Set<EdgeId>,
    has_removed: bool,
}

/// Where an accepting run may go.
pub(super) struct Ways {
    /// The inner edges of each component in which it may end.
    pub endings: Vec<Vec<EdgeId>>,
    /// The edges that lead into those components. `None` if the start is in one.
    pub entries: Option<Vec<EdgeId>>,
    /// All edges that it may take, those nearest to an ending first.
    edges: Vec<EdgeId>,
}

impl<'a> Pruned<'a> {
    pub fn new(net: Net<'a>) -> Self {
        Self { net, steps: Vec::new(), cycles: Cycles::default(), examined: Set::default(), has_removed: false }
    }

    pub fn apply(&mut self, step: TokenStep, budget: &mut Budget) -> Result<(), Limit> {
        // A step that is cut short would leave the net in a state that the certificate does not lead to.
        let (outcome, work) = apart(budget, |budget| (self.net.apply(&step, budget), budget.spent()));
        match outcome {
            Ok(()) => self.steps.push(step),
            Err(Flaw::Limit(limit)) => return Err(limit),
            Err(flaw) => unreachable!("a step is only applied once it is found to hold, but {flaw}"),
        }
        budget.spend(work as usize / 4)
    }

    pub fn ways(&self, budget: &mut Budget) -> Result<Ways, Limit> {
        let Net { graph, restriction, incoming, .. } = &self.net;
        budget.spend(16 * graph.edges.len())?;
        let (mut endings, mut is_seen) = (Vec::new(), vec![false; graph.node_count]);
        for (_, inner) in restriction.components(graph).cyclic() {
            if graph.might_accept(inner, budget)? {
                inner.iter().for_each(|&id| is_seen[graph.edge(id).source.index()] = true);
                endings.push(inner.to_vec());
            }
        }
        let (is_ending, is_reached) = (is_seen.clone(), graph.reachable(&restriction.is_usable));
        let (mut nodes, mut edges) =
            (Vec::from_iter(range::<NodeId>(graph.node_count).filter(|node| is_seen[node.index()])), Vec::new());
        let mut place = 0;
        while let Some(&node) = nodes.get(place) {
            for &id in incoming.of(node).iter().filter(|id| restriction.is_usable[id.index()]) {
                let source = graph.edge(id).source;
                edges.extend(is_reached[source.index()].then_some(id));
                nodes.extend(
                    (is_reached[source.index()] && !std::mem::replace(&mut is_seen[source.index()], true))
                        .then_some(source),
                );
            }
            place += 1;
        }
        let enters =
            |id: &EdgeId| !is_ending[graph.edge(*id).source.index()] && is_ending[graph.edge(*id).target.index()];
        Ok(Ways { endings, entries: (!is_ending[0]).then(|| edges.iter().copied().filter(enters).collect()), edges })
    }

    /// Removes what needs a token from a place that never gets one. Those places form an empty siphon.
    pub fn remove_starved(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        let (net, graph) = (&self.net, self.net.graph);
        let (mut is_marked, mut is_reached) = (vec![false; net.places], vec![false; graph.node_count]);
        is_reached[0] = true;
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            budget.spend(2 * net.size)?;
            for (id, edge) in graph.all_edges() {
                let is_enabled = net.effects(edge).iter().all(|(place, effect)| effect.least == 0 || is_marked[*place]);
                if is_reached[edge.source.index()] && net.restriction.is_usable[id.index()] && is_enabled {
                    has_grown |= !std::mem::replace(&mut is_reached[edge.target.index()], true);
                    for (place, _) in net.effects(edge).iter().filter(|(_, effect)| effect.gain[1] > 0) {
                        has_grown |= !std::mem::replace(&mut is_marked[*place], true);
                    }
                }
            }
        }
        if !is_marked.contains(&false) {
            return Ok(());
        }
        let weights = is_marked.into_iter().map(|is_marked| i32::from(!is_marked)).collect();
        let potentials =
            range::<NodeId>(graph.node_count).filter(|node| is_reached[node.index()]).map(|node| (node, 0)).collect();
        self.apply(TokenStep::Bound(Weighting { weights, potentials }), budget)
    }

    /// Finds ranks and bounds in turn. It may be called again after it has run out of work.
    pub fn prune(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        'changed: loop {
            let Ways { endings, entries, mut edges } = self.ways(budget)?;
            let mut has_changed = false;
            for inner in &endings {
                if let Some(rank) = self.cycles.rank(&self.net, inner, budget)? {
                    has_changed = true;
                    self.apply(TokenStep::Rank(rank), budget)?;
                }
            }
            if has_changed {
                continue;
            }
            let needs_tokens = |id: &EdgeId| {
                self.net
                    .effects(self.net.graph.edge(*id))
                    .iter()
                    .any(|(_, effect)| effect.least > 0 || effect.most.is_some())
            };
            edges.retain(needs_tokens);
            for id in entries.into_iter().flatten().chain(edges) {
                if self.examined.contains(&id) {
                    continue;
                }
                let (edge, mut wanted) = (self.net.graph.edge(id), vec![Range::default(); self.net.places]);
                self.net.effects(edge).iter().for_each(|&(place, effect)| wanted[place] = (effect.least, effect.most));
                if let Some(bound) = self.cycles.bound(&self.net, edge.source, &wanted, budget)? {
                    self.has_removed = true;
                    self.apply(TokenStep::Bound(bound), budget)?;
                    continue 'changed;
                }
                self.examined.insert(id);
            }
            // With fewer edges, a bound may be found where there was none.
            if !std::mem::take(&mut self.has_removed) {
                return Ok(());
            }
            self.examined.clear();
        }
    }
}
