//! Where a run can end, given which steps it avoids, which it takes finitely often, and which recur.

use datalasso_certificates::format::{Term, WordRule};
use datalasso_certificates::graph::{Edge, EdgeId, Graph, NodeId, Restriction};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};

use super::paths::shortest;
use crate::engine::counting::word::{Role, Word};
use crate::engine::sat::Lit;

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

impl Scope {
    fn terms(&self, wanted: Use) -> Vec<Term> {
        self.0.iter().filter(|&&(_, kind, _)| kind == wanted).map(|&(_, _, term)| term).collect()
    }

    pub fn endings(&self, word: &Word, budget: &mut Budget) -> Result<Endings, Limit> {
        let (graph, recurring) = (word.graph, self.terms(Use::Recurring));
        budget.spend((12 + 2 * recurring.len()) * graph.edges.len() + 200)?;
        let restriction = Restriction::new(graph, &word.sets, &self.terms(Use::Unused), &self.terms(Use::Finite));
        let components = restriction.components(graph);
        let mut candidates: Vec<&[EdgeId]> = components.cyclic().map(|(_, inner)| inner).collect();
        for term in recurring {
            let is_counted = Term::edges(&[term], graph, &word.sets);
            candidates.retain(|inner| inner.iter().any(|edge| is_counted[edge.index()]));
        }
        let (mut is_inner, mut may_end) = (vec![false; graph.edges.len()], vec![false; graph.node_count]);
        for &edge in candidates.into_iter().flatten() {
            (is_inner[edge.index()], may_end[graph.edge(edge).source.index()]) = (true, true);
        }
        Ok(Endings { is_usable: restriction.is_usable, is_inner, may_end })
    }

    /// Adds the `settle` clause that few of the scope's literals make the run end where it may, if anywhere.
    pub fn explain(&self, may_end: &[bool], word: &mut Word, budget: &mut Budget) -> Result<(), Limit> {
        // Known literals cost the clause nothing. The others are dropped in ever smaller blocks.
        let (known, mut open): (Vec<_>, Vec<_>) = self.0.iter().partition(|&&(lit, ..)| word.unit(lit).is_some());
        open.sort_by_key(|&(_, kind, _)| std::cmp::Reverse(kind));
        let mut block = open.len();
        while block > 0 {
            let mut place = 0;
            while place < open.len() {
                let rest = [&open[..place], &open[open.len().min(place + block)..]].concat();
                let wider = Self([&known[..], &rest].concat()).endings(word, budget)?.may_end;
                if wider.iter().zip(may_end).all(|(&could, &may)| may || !could) { open = rest } else { place += block }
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
        let mut open: Vec<Vec<bool>> =
            self.terms(Use::Recurring).into_iter().map(|term| Term::edges(&[term], graph, &word.sets)).collect();
        while !open.is_empty() || cycle.is_empty() || tip(&cycle) != end {
            let is_goal = |id: EdgeId, edge: &Edge| {
                if open.is_empty() { edge.target == end } else { open.iter().any(|is_counted| is_counted[id.index()]) }
            };
            let path = shortest(graph, tip(&cycle), &endings.is_inner, is_goal, budget)?
                .expect("the component has every such step");
            open.retain(|is_counted| !path.iter().any(|edge| is_counted[edge.index()]));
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
