//! The rules about the run: `flow`, `reach`, `settle` and `transient`.

use datalasso_certificates::format::{CellId, Inequality, Literal, Number, Term};
use datalasso_certificates::graph::{LetterId, NodeId};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::Budget;
use malachite::Integer;

use super::linear::{self, width};
use super::word::{Conclusion, Word};
use crate::error::{Checked, Reason, ensure};

impl Word<'_> {
    /// Each edge weighs at least the rise in potential along it, so a path weighs at least the rise from the
    /// start to its end. With the weight of ending there, that must reach the bound at every join.
    pub fn flow(&self, clause: &[Literal], potentials: &[(NodeId, Number)], budget: &mut Budget) -> Checked {
        let stated =
            clause.first().and_then(|&first| Some(linear::signed(self.inequality(first)?, first.is_positive())));
        let Inequality(terms, Number(bound)) = stated.ok_or(Reason::Lacks("an inequality in first place"))?;
        let numbers = terms.iter().map(|(_, number)| number).chain(potentials.iter().map(|(_, number)| number));
        let widest = numbers.map(|number| width(&number.0)).fold(width(&bound), usize::max);
        let counted: Vec<Term> = terms.iter().map(|&(term, _)| term).collect();
        (0..widest).try_for_each(|_| self.spend_on_edges(&counted, budget))?;

        // Weights are kept by what they are given for, so that memory does not grow with edges times digits.
        let graph = self.graph;
        let zero = Integer::from(0);
        let (mut of_letter, mut potential) = (vec![&zero; graph.alphabet.letters.len()], vec![&zero; graph.node_count]);
        let (mut of_edge, mut of_end, mut of_mark) =
            (vec![Vec::new(); graph.edges.len()], vec![Vec::new(); graph.node_count], Vec::new());
        for (term, Number(weight)) in &terms {
            match *term {
                Term::Letters(CellId(0), letter) => of_letter[letter.index()] = weight,
                Term::Marked(mark, is_marked) => of_mark.push((mark, is_marked, weight)),
                Term::Edges(set) => self.sets[set.index()].iter().for_each(|&edge| of_edge[edge as usize].push(weight)),
                Term::Ends(set) => self.sets[set.index()].iter().for_each(|&node| of_end[node as usize].push(weight)),
                Term::Letters(..) | Term::Classes(_) => {
                    return Err(Reason::Malformed("a flow speaks only of the run"));
                }
            }
        }
        budget.spend(of_mark.len() * graph.edges.len() * widest)?;
        for (node, Number(value)) in potentials {
            potential[node.index()] = value;
        }
        for (id, edge) in graph.all_edges() {
            let marked = of_mark
                .iter()
                .filter(|&&(mark, is_marked, _)| graph.is_marked(edge, mark) == is_marked)
                .map(|entry| entry.2);
            let emitted = edge.letter.map(|letter| of_letter[letter.index()]);
            let weight: Integer = of_edge[id.index()].iter().copied().chain(marked).chain(emitted).sum();
            ensure(
                weight + potential[edge.source.index()] >= *potential[edge.target.index()],
                Reason::PotentialAtEdge(id.index()),
            )?;
        }
        for (node, _) in graph.joins().into_iter().enumerate().filter(|&(_, is_join)| is_join) {
            let weight: Integer = of_end[node].iter().copied().sum();
            ensure(weight + potential[node] - potential[0] >= bound, Reason::PotentialAtEnd(node))?;
        }
        Ok(())
    }

    /// The first literal says that some steps do not occur. Without the edges whose use the other literals
    /// assert, no path from the start takes one.
    pub fn reach(&self, clause: &[Literal], budget: &mut Budget) -> Checked {
        let mut denied = self.occurring(clause.get(..1).unwrap_or_default(), false);
        denied.retain(|term| term.counts_steps());
        ensure(!denied.is_empty(), Reason::Lacks("in first place that some steps do not occur"))?;
        let is_usable = self.restriction(clause, budget)?.is_usable;
        self.spend_on_edges(&denied, budget)?;
        let (is_reached, is_denied) = (self.graph.reachable(&is_usable), Term::edges(&denied, self.graph, self.sets));
        let mut edges = self.graph.all_edges().map(|(id, edge)| (id.index(), edge.source.index()));
        let taken = edges.find(|&(edge, source)| is_denied[edge] && is_usable[edge] && is_reached[source]);
        taken.map_or(Ok(()), |(edge, _)| Err(Reason::Reachable(edge)))
    }

    /// If the clause is false, then some edges are unused, some are used finitely often, some sets of edges
    /// recur, and the cut is outside some nodes. No component may leave room for that.
    pub fn settle(&self, clause: &[Literal], budget: &mut Budget) -> Checked {
        let components = self.restriction(clause, budget)?.components(self.graph);
        let mut candidates: Vec<_> = components.cyclic().map(|(_, inner)| inner).collect();
        for term in self.infinite(clause, false).into_iter().filter(|term| term.counts_steps()) {
            self.spend_on_edges(&[term], budget)?;
            let is_counted = Term::edges(&[term], self.graph, self.sets);
            candidates.retain(|inner| inner.iter().any(|edge| is_counted[edge.index()]));
        }
        let mut is_excluded = vec![false; self.graph.node_count];
        for term in self.occurring(clause, true) {
            if let Term::Ends(set) = term {
                self.sets[set.index()].iter().for_each(|&node| is_excluded[node as usize] = true);
            }
        }
        let mut nodes = candidates.into_iter().flatten().map(|&edge| self.graph.edge(edge).source.index());
        nodes.find(|&node| !is_excluded[node]).map_or(Ok(()), |node| Err(Reason::CanSettle(node)))
    }

    /// A letter that no recurring edge emits occurs finitely often, in any cell.
    pub fn transient(&self, cell: CellId, letter: LetterId, conclusion: &Conclusion, budget: &mut Budget) -> Checked {
        ensure(
            conclusion.says_infinite(Term::Letters(cell, letter), false),
            Reason::Lacks("that the letter's count is finite"),
        )?;
        budget.spend(self.graph.edges.len())?;
        let recurring = self.graph.edges.iter().position(|edge| edge.may_recur && edge.letter == Some(letter));
        recurring.map_or(Ok(()), |edge| Err(Reason::CanRecur(edge)))
    }
}
