//! The quick way to meet rows by a run in a large graph: generate paths and cycles as they are needed.
//!
//! When the routes so far cannot meet the rows, the multipliers of the lemma weigh the edges. A lightest path or
//! a negative cycle is the next route. If there is none, the distances are potentials that refute the rows.

use datalasso_certificates::graph::{Components, NodeId};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};

use super::connection::detached;
use super::master::{Master, Route, Solution};
use super::paths::shortest;
use crate::engine::arithmetic::Answer;
use crate::engine::counting::word::Word;

/// How often a path is bent to pass through detached cycles, before the flag search is left to connect them.
const DETOURS: usize = 3;
/// How many of the negative cycles that one search finds become routes.
const CYCLES_AT_ONCE: usize = 4;

pub(super) enum Generated {
    Solved(Solution),
    /// Lemmas against the rows have been added.
    Refuted,
    /// The routes meet the rows only in fractions.
    Fractional,
}

/// `routes` starts with a path, and keeps the routes for the next call.
pub(super) fn solve(
    master: &Master,
    routes: &mut Vec<Route>,
    is_usable: &[bool],
    word: &mut Word,
    budget: &mut Budget,
) -> Result<Generated, Limit> {
    while let Some(lemma) = master.system(routes, Vec::new(), budget)?.refute_relaxation(budget)? {
        let premises =
            lemma.into_iter().filter_map(|(place, multiplier)| Some((master.rows.get(place)?.clone(), multiplier)));
        let mut missing = master.refute(premises.collect(), word, budget)?;
        if missing.is_empty() {
            return Ok(Generated::Refuted);
        }
        missing.sort_by_key(|route| route.edges.len());
        routes.extend(missing.into_iter().take(CYCLES_AT_ONCE));
    }
    let Some(first) = whole(master, routes, budget)? else { return Ok(Generated::Fractional) };
    let (mut stops, mut loose) = (Vec::new(), detached(word.graph, &first, &[]));
    for _ in 0..DETOURS {
        let Some(&edge) = loose.first() else { break };
        stops.push(word.graph.edge(edge).source);
        let Some(path) = through(&mut stops, first.end, is_usable, word, budget)? else { break };
        let bent: Vec<Route> = routes.iter().filter(|route| route.end.is_none()).cloned().chain([path]).collect();
        let Some(solution) = whole(master, &bent, budget)? else { break };
        loose = detached(word.graph, &solution, &[]);
        if loose.is_empty() {
            return Ok(Generated::Solved(solution));
        }
    }
    Ok(Generated::Solved(first))
}

/// A solution that takes each of these routes a whole number of times.
fn whole(master: &Master, routes: &[Route], budget: &mut Budget) -> Result<Option<Solution>, Limit> {
    let answer = master.system(routes, Vec::new(), budget)?.solve(budget)?;
    Ok(if let Answer::Solution(values) = answer { Some(Solution::new(routes, values)) } else { None })
}

/// A short path from the start to `end` that passes all the stops.
fn through(
    stops: &mut [NodeId],
    end: NodeId,
    is_usable: &[bool],
    word: &Word,
    budget: &mut Budget,
) -> Result<Option<Route>, Limit> {
    // Components are numbered from the last to the first that a path can pass.
    let components = Components::new(word.graph, is_usable);
    stops.sort_by_key(|stop| std::cmp::Reverse(components.of_node[stop.index()]));
    let (mut edges, mut here) = (Vec::new(), NodeId(0));
    for &stop in stops.iter().chain([&end]) {
        if std::mem::replace(&mut here, stop) != stop {
            let from = edges.last().map_or(NodeId(0), |&edge| word.graph.edge(edge).target);
            let Some(leg) = shortest(word.graph, from, is_usable, |_, edge| edge.target == stop, budget)? else {
                return Ok(None);
            };
            edges.extend(leg);
        }
    }
    Ok(Some(Route { edges, end: Some(end) }))
}
