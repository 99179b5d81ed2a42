//! Where a run can end, given which steps it avoids, which it takes finitely often, and which recur.

use datalasso_certificates::format::{Term, WordRule};
use datalasso_certificates::graph::{ComponentId, Components, Edge, EdgeId, Graph, NodeId, Restriction};
use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::limits::{Budget, Limit};

use super::paths::shortest;
use crate::engine::counting::word::{Role, Word};
use crate::engine::sat::Lit;

/// Layouts are forgotten when they have this many edges between them.
const KEPT_EDGES: usize = 2_000_000;

/// What an asserted literal says of some steps of the run.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Recurring,
    Finite,
    Unused,
}

#[derive(Clone, Default)]
pub(super) struct Scope(pub Vec<(Lit, Use, Term)>);

/// The components in which a run within a scope can end.
pub(super) struct Endings {
    pub is_usable: Vec<bool>,
    /// For each edge, whether it is an inner edge of such a component.
    is_inner: Vec<bool>,
    /// For each node, whether it is in such a component.
    pub may_end: Vec<bool>,
}

/// What is left of the graph without some steps, by the terms for the unused and the finite ones. The candidates of
/// one search ask for the same few again and again.
#[derive(Default)]
pub(super) struct Layouts(Map<[Vec<Term>; 2], Layout>);

struct Layout {
    is_usable: Vec<bool>,
    components: Components,
    cyclic: Vec<ComponentId>,
    /// Whether a component has a step of a term, where that has been asked.
    has_step: Map<(ComponentId, Term), bool>,
}

impl Scope {
    fn terms(&self, wanted: Use) -> Vec<Term> {
        self.0.iter().filter(|&&(_, kind, _)| kind == wanted).map(|&(_, _, term)| term).collect()
    }

    /// The layout, and its components in which a run can end.
    fn components<'l>(
        &self,
        layouts: &'l mut Layouts,
        word: &Word,
        budget: &mut Budget,
    ) -> Result<(&'l Layout, Vec<ComponentId>), Limit> {
        let (graph, mut key) = (word.graph, [Use::Unused, Use::Finite].map(|kind| self.terms(kind)));
        key.iter_mut().for_each(|terms| terms.sort_unstable());
        if !layouts.0.contains_key(&key) && layouts.0.len() * (graph.edges.len() + 1000) > KEPT_EDGES {
            layouts.0.clear();
        }
        let mut work = 200 + 10 * self.0.len();
        let layout = layouts.0.entry(key).or_insert_with_key(|[unused, finite]| {
            work += 12 * graph.edges.len();
            let restriction = Restriction::new(graph, &word.sets, unused, finite);
            let components = restriction.components(graph);
            let cyclic = components.cyclic().map(|(component, _)| component).collect();
            Layout { is_usable: restriction.is_usable, components, cyclic, has_step: Map::default() }
        });
        let mut candidates = layout.cyclic.clone();
        for term in self.terms(Use::Recurring) {
            work += 4 * candidates.len();
            candidates.retain(|&component| {
                let mut inner = layout.components.inner(component).iter().inspect(|_| work += 1);
                *layout.has_step.entry((component, term)).or_insert_with(|| inner.any(|&edge| word.counts(term, edge)))
            });
        }
        budget.spend(work).map(|()| (&*layout, candidates))
    }

    pub fn endings(&self, layouts: &mut Layouts, word: &Word, budget: &mut Budget) -> Result<Endings, Limit> {
        let (graph, (layout, candidates)) = (word.graph, self.components(layouts, word, budget)?);
        budget.spend(graph.edges.len())?;
        let (mut is_inner, mut may_end) = (vec![false; graph.edges.len()], vec![false; graph.node_count]);
        for &edge in candidates.into_iter().flat_map(|component| layout.components.inner(component)) {
            (is_inner[edge.index()], may_end[graph.edge(edge).source.index()]) = (true, true);
        }
        Ok(Endings { is_usable: layout.is_usable.clone(), is_inner, may_end })
    }

    /// Whether a run can end only at these nodes.
    fn ends_in(&self, nodes: &[bool], layouts: &mut Layouts, word: &Word, budget: &mut Budget) -> Result<bool, Limit> {
        let (layout, candidates) = self.components(layouts, word, budget)?;
        let mut inner = candidates.into_iter().flat_map(|component| layout.components.inner(component));
        let mut work = 0;
        let is_within = inner.all(|&edge| {
            work += 1;
            nodes[word.graph.edge(edge).source.index()]
        });
        budget.spend(work).map(|()| is_within)
    }

    /// Adds the `settle` clause that few of the scope's literals make the run end where it may, if anywhere.
    pub fn explain(
        &self,
        may_end: &[bool],
        layouts: &mut Layouts,
        word: &mut Word,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        // Known literals cost the clause nothing. The others are dropped in ever smaller blocks.
        let (known, mut open): (Vec<_>, Vec<_>) = self.0.iter().partition(|&&(lit, ..)| word.unit(lit).is_some());
        open.sort_by_key(|&(_, kind, _)| std::cmp::Reverse(kind));
        let mut block = open.len();
        while block > 0 {
            let mut place = 0;
            while place < open.len() {
                let rest = [&open[..place], &open[open.len().min(place + block)..]].concat();
                let wider = Self([&known[..], &rest].concat());
                if wider.ends_in(may_end, layouts, word, budget)? { open = rest } else { place += block }
            }
            block = if block == 1 { 0 } else { block.div_ceil(3) };
        }
        let mut clause: Vec<Lit> = known.into_iter().chain(open).map(|(lit, ..)| !lit).collect();
        if may_end.contains(&true) {
            let ends = ends(may_end, word);
            clause.push(word.occurs(ends));
        }
        word.add(clause, WordRule::Settle, Role::Explanation);
        Ok(())
    }

    /// A short cycle from a node where the run may end, with a step of each kind that has to recur.
    pub fn cycle(
        &self,
        endings: &Endings,
        end: NodeId,
        word: &Word,
        budget: &mut Budget,
    ) -> Result<Vec<EdgeId>, Limit> {
        let (graph, mut cycle) = (word.graph, Vec::new());
        let tip = |cycle: &[EdgeId]| cycle.last().map_or(end, |&edge| graph.edge(edge).target);
        let mut open = self.terms(Use::Recurring);
        while !open.is_empty() || cycle.is_empty() || tip(&cycle) != end {
            budget.spend(4 * open.len() + graph.alphabet.letters.len() / 16)?;
            let (mut is_wanted, mut others) = (vec![false; graph.alphabet.letters.len()], Vec::new());
            for &term in &open {
                if let Term::Letters(_, letter) = term { is_wanted[letter.index()] = true } else { others.push(term) }
            }
            let is_goal = |id: EdgeId, edge: &Edge| {
                (open.is_empty() && edge.target == end)
                    || edge.letter.is_some_and(|letter| is_wanted[letter.index()])
                    || others.iter().any(|&term| word.counts(term, id))
            };
            let path = shortest(graph, tip(&cycle), &endings.is_inner, is_goal, budget)?
                .expect("the component has every such step");
            open.retain(|&term| !path.iter().any(|&edge| word.counts(term, edge)));
            cycle.extend(path);
        }
        Ok(cycle)
    }
}

/// The term for being at one of these nodes at the cut.
pub(super) fn ends(may_end: &[bool], word: &mut Word) -> Term {
    let graph: &Graph = word.graph;
    Term::Ends(word.set((0..graph.node_count).filter(|&node| may_end[node]).map(NodeId::new)))
}
