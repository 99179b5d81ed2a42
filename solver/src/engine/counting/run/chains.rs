//! The complete way to meet rows by a run: one unknown for each chain of edges, and balance at each junction.

use datalasso_certificates::format::Term;
use datalasso_certificates::graph::{EdgeId, Graph, NodeId};
use datalasso_certificates::index::{Index, OrderedMap, range};
use datalasso_certificates::limits::{Budget, Limit};

use super::master::{Master, Route, Solution, Unknown};
use crate::engine::arithmetic::{Answer, Linear};
use crate::engine::counting::word::Word;

/// For each node, whether a run can start there, branch there, or be there at the cut.
fn junctions(graph: &Graph, is_join: &[bool]) -> Vec<bool> {
    range::<NodeId>(graph.node_count)
        .zip(is_join)
        .map(|(node, &is_join)| is_join || node.0 == 0 || graph.outgoing.of(node).len() != 1)
        .collect()
}

/// How many chains there are.
pub(super) fn count(graph: &Graph, is_join: &[bool]) -> usize {
    let is_junction = junctions(graph, is_join);
    graph.edges.iter().filter(|edge| is_junction[edge.source.index()]).count()
}

/// A solution, or else `None` after lemmas against the rows have been added.
pub(super) fn solve(
    master: &Master,
    is_join: &[bool],
    word: &mut Word,
    budget: &mut Budget,
) -> Result<Option<Solution>, Limit> {
    let (graph, is_junction) = (word.graph, junctions(word.graph, is_join));
    // Chains with the same ends and the same effect on the rows are one route: the shortest of them.
    let mut groups = OrderedMap::<_, (Route, Vec<EdgeId>)>::default();
    budget.spend(40 * graph.edges.len())?;
    for (first, edge) in graph.all_edges().filter(|(_, edge)| is_junction[edge.source.index()]) {
        let onward = |&edge: &EdgeId| {
            Some(graph.edge(edge).target)
                .filter(|node| !is_junction[node.index()])
                .map(|node| graph.outgoing.of(node)[0])
        };
        let chain = Route { edges: std::iter::successors(Some(first), onward).collect(), end: None };
        let (target, effect) = (graph.edge(chain.edges[chain.edges.len() - 1]).target, master.effect(&chain));
        if target != edge.source || !effect.is_empty() {
            let (shortest, firsts) =
                groups.entry((edge.source, target, effect)).or_insert_with(|| (chain.clone(), Vec::new()));
            firsts.push(first);
            if chain.edges.len() < shortest.edges.len() {
                *shortest = chain;
            }
        }
    }
    let mut routes: Vec<Route> = groups.values().map(|(chain, _)| chain.clone()).collect();
    let mut arrivals = vec![Vec::new(); graph.node_count];
    for (place, &(source, target, _)) in groups.keys().enumerate() {
        arrivals[target.index()].push((Unknown::Route(place), 1));
        arrivals[source.index()].push((Unknown::Route(place), -1));
    }
    for &join in &master.joins {
        arrivals[join.index()].push((Unknown::Route(routes.len()), -1));
        routes.push(Route { edges: Vec::new(), end: Some(join) });
    }
    let balances = arrivals.into_iter().enumerate().filter(|&(node, _)| is_junction[node]);
    let balances = balances.map(|(node, terms)| Linear::new(terms, -i32::from(node == 0)));
    let balance: Vec<_> = balances.flat_map(|balance| [balance.reversed(), balance]).collect();
    let first_branch = master.rows.len() + balance.len() + 2;

    let (branches, lemmas) = match master.system(&routes, balance, budget)?.solve(budget)? {
        Answer::Solution(values) => return Ok(Some(Solution::new(&routes, values))),
        Answer::Refuted { branches, lemmas } => (branches, lemmas),
    };
    // Balance holds for every run, so each lemma needs only its rows and branches, and one `flow` step.
    for lemma in lemmas {
        let mut term = |unknown: Unknown| match unknown {
            Unknown::Count(term) => term,
            Unknown::Length | Unknown::End => unreachable!("only a relaxation has these"),
            Unknown::Route(place) => match routes[place].end {
                Some(join) => Term::Ends(word.set([join])),
                None => Term::Edges(word.set(groups[place].1.iter().copied())),
            },
        };
        let mut premise = |place: usize| match place.checked_sub(first_branch).map(|branch| &branches[branch]) {
            Some(Linear { sum, bound }) => {
                Some(Linear::new(sum.iter().map(|(unknown, weight)| (term(*unknown), weight.clone())), bound.clone()))
            }
            None => master.rows.get(place).cloned(),
        };
        let premises =
            lemma.into_iter().filter_map(|(place, multiplier)| Some((premise(place)?, multiplier))).collect();
        let missing = master.refute(premises, word, budget)?;
        assert!(missing.is_empty(), "the chains make up every run");
    }
    Ok(None)
}
