//! Finds a run and counts that meet some literals, or adds the word clauses that explain why there are none.

mod chains;
mod columns;
mod connection;
mod found;
mod master;
mod paths;
mod scope;

pub(super) use connection::connect;
use datalasso_certificates::format::Term;
use datalasso_certificates::graph::{Graph, NodeId};
use datalasso_certificates::index::{Index, Set};
use datalasso_certificates::limits::{Budget, Limit};
pub(super) use found::{Found, Run};
use master::{Master, Route, Solution, is_about_run};
use scope::{Endings, Layouts, Scope, Use};

use super::word::{Atom, Word};
use crate::engine::arithmetic::Linear;
use crate::engine::sat::Lit;

/// Chains are the faster way while there are fewer of them than this, with three more for each term that is counted
/// and two for each row.
const FEW_CHAINS: usize = 24;

/// Keeps what one call has found for the next.
pub(super) struct Runs {
    routes: Vec<Route>,
    layouts: Layouts,
    is_join: Vec<bool>,
    chain_count: usize,
}

impl Runs {
    pub fn new(graph: &Graph) -> Self {
        let is_join = graph.joins();
        Self { routes: Vec::new(), layouts: Layouts::default(), chain_count: chains::count(graph, &is_join), is_join }
    }

    pub fn find(
        &mut self,
        asserted: &[Lit],
        may_split: bool,
        word: &mut Word,
        budget: &mut Budget,
    ) -> Result<Found<Run>, Limit> {
        let (scope, rows) = read(asserted, word);
        budget.spend(10 * asserted.len())?;
        let endings = scope.endings(&mut self.layouts, word, budget)?;
        let can_end = endings.may_end.contains(&true);
        match if can_end { self.stem(rows, &endings, may_split, word, budget)? } else { Found::Refuted } {
            Found::Solved(stem) => {
                Ok(Found::Solved(Run { cycle: scope.cycle(&endings, stem.end, word, budget)?, stem }))
            }
            Found::Refuted => scope.explain(&endings.may_end, &mut self.layouts, word, budget).map(|()| Found::Refuted),
            Found::Split(lit) => Ok(Found::Split(lit)),
        }
    }

    fn stem(
        &mut self,
        mut rows: Vec<Linear<Term>>,
        endings: &Endings,
        may_split: bool,
        word: &mut Word,
        budget: &mut Budget,
    ) -> Result<Found<Solution>, Limit> {
        let (graph, is_join) = (word.graph, &self.is_join);
        let is_end = |node: NodeId| endings.may_end[node.index()] && is_join[node.index()];
        let edges = match is_end(NodeId(0)) {
            true => Vec::new(),
            false => paths::shortest(graph, NodeId(0), &endings.is_usable, |_, edge| is_end(edge.target), budget)?
                .expect("an ending is in reach"),
        };
        let direct = Route { end: Some(edges.last().map_or(NodeId(0), |&edge| graph.edge(edge).target)), edges };
        if rows.is_empty() {
            return Ok(Found::Solved(Solution::along(&direct)));
        }
        rows.push(Linear::occurs(scope::ends(&endings.may_end, word)));
        let master = Master::new(rows, is_join, word, budget)?;
        if self.chain_count > FEW_CHAINS + 3 * master.term_count() + 2 * master.rows.len() {
            self.routes.extend((!self.routes.contains(&direct)).then_some(direct));
            if let Some(found) = columns::solve(&master, &mut self.routes, &endings.is_usable, may_split, word, budget)?
            {
                return Ok(found);
            }
        }
        Ok(chains::solve(&master, &self.is_join, word, budget)?.map_or(Found::Refuted, Found::Solved))
    }
}

/// What the literals say of the steps of the run, and the inequalities among them that matter.
fn read(asserted: &[Lit], word: &Word) -> (Scope, Vec<Linear<Term>>) {
    let (mut scope, mut rows, mut zeros, mut infinite) = (Scope::default(), Vec::new(), Vec::new(), Set::default());
    for &lit in asserted {
        match word.atom(lit) {
            &Atom::Infinite(term) => {
                infinite.extend(lit.is_positive().then_some(term));
                scope.0.extend(term.counts_steps().then_some((
                    lit,
                    if lit.is_positive() { Use::Recurring } else { Use::Finite },
                    term,
                )));
            }
            Atom::AtLeast(inequality) => match inequality.occurring().filter(|_| !lit.is_positive()) {
                Some(term) => {
                    scope.0.extend(term.counts_steps().then_some((lit, Use::Unused, term)));
                    zeros.push(term);
                }
                None => rows.push(inequality.signed(lit.is_positive())),
            },
            Atom::Accepts(_) => {}
        }
    }
    // An infinite count begins in good time if the cut is moved on, so it need not begin in the stem.
    rows.retain(|row| !(row.is_any() && row.sum.iter().any(|(term, _)| infinite.contains(term))));
    let mentioned: Set<Term> = rows.iter().flat_map(|row| &row.sum).map(|&(term, _)| term).collect();
    zeros.retain(|term| !mentioned.is_empty() && (is_about_run(*term) || mentioned.contains(term)));
    rows.extend(zeros.into_iter().map(|term| Linear::occurs(term).signed(false)));
    (scope, rows)
}
