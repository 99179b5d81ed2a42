//! A graph whose edges move tokens, and the three steps that restrict its runs.
//!
//! Say that each round of a loop puts two tokens and takes three. With the weight 1, and potentials that follow the
//! sum round the loop, the sum minus the potential falls on the edge that closes it. Tokens cannot go below zero, so
//! that edge does not recur: this is a [`TokenStep::Rank`].

use super::places::Effects;
use crate::format::{PlaceId, TokenStep, Weighting};
use crate::graph::{Edge, EdgeId, Graph, NodeId, Restriction};
use crate::index::{Groups, Index};
use crate::limits::{Budget, Limit};

/// What is wrong with a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant is documented by its message")]
pub enum Flaw {
    #[error("there is no such {0}")]
    OutOfRange(&'static str),
    #[error("the formula of mark {0} speaks of a mark")]
    Mark(usize),
    #[error("the formula of lemma {0} is not of the kind that it needs")]
    Lemma(usize),
    #[error("it does not hold at the start, where there are no tokens")]
    Start,
    #[error("edge {0} does not preserve it")]
    Edge(usize),
    #[error("the sum has no lower bound on edge {0}")]
    Unbounded(usize),
    #[error(transparent)]
    Limit(#[from] Limit),
}

/// The weights, and the potential of each node.
type Table = (Vec<i32>, Vec<Option<i128>>);

/// A product, and what is known of its runs.
pub struct Net<'a> {
    /// The graph.
    pub graph: &'a Graph,
    /// Each step narrows it.
    pub restriction: Restriction,
    /// The edges by their target.
    pub incoming: Groups<EdgeId>,
    /// See [`Graph::joins`].
    pub joins: Vec<bool>,
    /// The number of places.
    pub places: usize,
    /// The number of edges and of their effects.
    pub size: usize,
    /// By the move that an edge stems from.
    effects: &'a [Effects],
    /// The bounds so far that have no negative weight.
    bounds: Vec<Table>,
}

impl<'a> Net<'a> {
    /// A net of which only this is known: no edge is taken whose own tests contradict each other.
    pub fn new(graph: &'a Graph, effects: &'a [Effects], places: usize, budget: &mut Budget) -> Result<Self, Limit> {
        let size = graph.edges.iter().map(|edge| 1 + effects[edge.origin.1.index()].len()).sum();
        budget.spend(size)?;
        let incoming = Groups::new(graph.node_count, graph.edges.iter().map(|edge| edge.target.index()));
        let mut restriction = Restriction::new(graph, &[], &[], &[]);
        for (is_usable, edge) in restriction.is_usable.iter_mut().zip(&graph.edges) {
            let mut effects = effects[edge.origin.1.index()].iter();
            *is_usable = effects.all(|(_, effect)| effect.most.is_none_or(|most| effect.least <= most));
        }
        Ok(Self { graph, restriction, incoming, joins: graph.joins(), places, size, effects, bounds: Vec::new() })
    }

    /// What an edge does to the places.
    pub fn effects(&self, edge: &Edge) -> &'a Effects {
        &self.effects[edge.origin.1.index()]
    }

    /// The most that the weighted sum can rise on an edge.
    pub fn rise(&self, weights: &[i32], edge: &Edge) -> i128 {
        let terms = self.effects(edge).iter().map(|&(place, effect)| (weights[place], effect.gain));
        terms.map(|(weight, gain)| i128::from(weight) * i128::from(gain[usize::from(weight > 0)])).sum()
    }

    /// The least that the weighted sum is before an edge, if it has a lower bound. `negative` counts the weights below 0.
    fn floor(&self, weights: &[i32], negative: usize, edge: &Edge) -> Option<i128> {
        let (mut floor, mut capped) = (0, 0);
        for &(place, effect) in self.effects(edge) {
            floor +=
                i128::from(weights[place]) * i128::from(if weights[place] < 0 { effect.most? } else { effect.least });
            capped += usize::from(weights[place] < 0);
        }
        (capped == negative).then_some(floor)
    }

    /// Turns the least tokens after an edge into the least before it. `false` if the edge cannot leave as many.
    pub fn step_back(&self, edge: &Edge, tokens: &mut [i64]) -> bool {
        self.effects(edge).iter().all(|&(place, effect)| {
            tokens[place] = effect.least.max(tokens[place] - effect.gain[1]);
            effect.most.is_none_or(|most| tokens[place] <= most)
        })
    }

    /// Whether a bound shows that no run is at the node with these tokens, or more.
    pub fn is_excluded(&self, node: NodeId, tokens: &[i64], budget: &mut Budget) -> Result<bool, Limit> {
        let held: Vec<usize> = (0..self.places).filter(|&place| tokens[place] > 0).collect();
        budget.spend(self.places + held.len() * self.bounds.len())?;
        let sum = |weights: &[i32]| {
            held.iter().map(|&place| i128::from(weights[place]) * i128::from(tokens[place])).sum::<i128>()
        };
        Ok(self
            .bounds
            .iter()
            .any(|(weights, potentials)| potentials[node.index()].is_some_and(|most| sum(weights) > most)))
    }

    /// Checks a step, and narrows the restriction by it. After an error the net must not be used.
    pub fn apply(&mut self, step: &TokenStep, budget: &mut Budget) -> Result<(), Flaw> {
        budget.spend(8 * self.size + 32 * self.graph.node_count + self.places)?;
        match step {
            TokenStep::Bound(weighting) => self.bound(self.table(weighting)?),
            TokenStep::Rank(weighting) => self.rank(&self.table(weighting)?),
            TokenStep::Basis(entries) => self.basis(entries, budget),
        }
    }

    fn table(&self, Weighting { weights, potentials }: &Weighting) -> Result<Table, Flaw> {
        let mut table = vec![None; self.graph.node_count];
        for &(node, potential) in potentials {
            *table.get_mut(node.index()).ok_or(Flaw::OutOfRange("node"))? = Some(potential.into());
        }
        (weights.len() == self.places).then(|| (weights.clone(), table)).ok_or(Flaw::OutOfRange("list of weights"))
    }

    fn bound(&mut self, (weights, potentials): Table) -> Result<(), Flaw> {
        if potentials[0].is_some_and(|start| start < 0) {
            return Err(Flaw::Start);
        }
        let negative = weights.iter().filter(|&&weight| weight < 0).count();
        for (id, edge) in self.graph.all_edges() {
            let needed = self.floor(&weights, negative, edge).zip(potentials[edge.source.index()]);
            self.restriction.is_usable[id.index()] &= needed.is_none_or(|(floor, most)| floor <= most);
        }
        let is_reached = self.graph.reachable(&self.restriction.is_usable);
        for (id, edge) in self.graph.all_edges() {
            self.restriction.is_usable[id.index()] &= is_reached[edge.source.index()];
            if let (Some(after), true) = (potentials[edge.target.index()], self.restriction.is_usable[id.index()])
                && potentials[edge.source.index()].is_none_or(|before| before + self.rise(&weights, edge) > after)
            {
                return Err(Flaw::Edge(id.index()));
            }
        }
        self.bounds.extend((negative == 0).then_some((weights, potentials)));
        Ok(())
    }

    fn rank(&mut self, (weights, potentials): &Table) -> Result<(), Flaw> {
        let negative = weights.iter().filter(|&&weight| weight < 0).count();
        for &id in self.restriction.components(self.graph).cyclic().flat_map(|(_, inner)| inner) {
            let edge = self.graph.edge(id);
            let Some(before) = potentials[edge.source.index()] else { continue };
            let fall = potentials[edge.target.index()].map(|after| after - before - self.rise(weights, edge));
            let fall = fall.filter(|&fall| fall >= 0).ok_or(Flaw::Edge(id.index()))?;
            self.floor(weights, negative, edge).ok_or(Flaw::Unbounded(id.index()))?;
            self.restriction.may_recur[id.index()] &= fall == 0;
        }
        Ok(())
    }

    fn basis(&mut self, entries: &[(NodeId, Vec<(PlaceId, u32)>)], budget: &mut Budget) -> Result<(), Flaw> {
        let mut listed = vec![Vec::new(); self.graph.node_count];
        for (node, least) in entries {
            least
                .iter()
                .all(|(place, _)| place.index() < self.places)
                .then_some(())
                .ok_or(Flaw::OutOfRange("place"))?;
            listed.get_mut(node.index()).ok_or(Flaw::OutOfRange("node"))?.push(least);
        }
        let is_listed = |node: NodeId, tokens: &[i64], budget: &mut Budget| {
            let mut work = 0;
            let mut is_met = |&(place, k): &(PlaceId, u32)| {
                work += 1;
                tokens[place.index()] >= i64::from(k)
            };
            let is_listed = listed[node.index()].iter().any(|least| least.iter().all(&mut is_met));
            budget.spend(work / 2).map(|()| is_listed)
        };
        for (node, least) in entries {
            budget.spend(self.places)?;
            let mut tokens = vec![0i64; self.places];
            least.iter().for_each(|&(place, k)| tokens[place.index()] = tokens[place.index()].max(k.into()));
            not_at_start(*node, &tokens)?;
            for &last in self.incoming.of(*node) {
                if let Some((id, source, before)) = self.way_back(last, tokens.clone(), budget)?
                    && !is_listed(source, &before, budget)?
                    && !self.is_excluded(source, &before, budget)?
                {
                    return Err(Flaw::Edge(id.index()));
                }
            }
        }
        for (id, edge) in self.graph.all_edges().filter(|(_, edge)| !listed[edge.source.index()].is_empty()) {
            budget.spend(self.places)?;
            let mut needed = vec![0; self.places];
            self.restriction.is_usable[id.index()] &=
                self.step_back(edge, &mut needed) && !is_listed(edge.source, &needed, budget)?;
        }
        Ok(())
    }

    /// Steps back from an edge to the first join, if a run can come that way. Only one edge leads to any other node.
    /// It gives the edge that leaves the join, the join, and the least tokens there.
    fn way_back(
        &self,
        mut id: EdgeId,
        mut tokens: Vec<i64>,
        budget: &mut Budget,
    ) -> Result<Option<(EdgeId, NodeId, Vec<i64>)>, Flaw> {
        loop {
            budget.spend(16 + self.places / 2)?;
            let edge = self.graph.edge(id);
            if !self.restriction.is_usable[id.index()] || !self.step_back(edge, &mut tokens) {
                return Ok(None);
            }
            if self.joins[edge.source.index()] {
                return Ok(Some((id, edge.source, tokens)));
            }
            not_at_start(edge.source, &tokens)?;
            let Some(&earlier) = self.incoming.of(edge.source).first() else { return Ok(None) };
            id = earlier;
        }
    }
}

/// Every run is at node 0 with no tokens.
fn not_at_start(node: NodeId, tokens: &[i64]) -> Result<(), Flaw> {
    if node == NodeId(0) && tokens.iter().all(|&k| k == 0) { Err(Flaw::Start) } else { Ok(()) }
}
