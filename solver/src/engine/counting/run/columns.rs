//! The quick way to meet rows by a run in a large graph: generate paths and cycles as they are needed.
//!
//! When the routes so far cannot meet the rows, the multipliers of the lemma weigh the edges. A lightest path or
//! a negative cycle is the next route. If there is none, the distances are potentials that refute the rows.

use datalasso_certificates::format::Term;
use datalasso_certificates::graph::{Components, NodeId};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};

use super::connection::detached;
use super::found::Found;
use super::master::{Master, Route, Solution, Unknown};
use super::paths::shortest;
use crate::engine::arithmetic::{Answer, Int, Linear, Sum, coefficient, collect};
use crate::engine::counting::word::Word;
use crate::engine::work::within;

/// How often a path is bent to pass through detached cycles, before the flag search is left to connect them.
const DETOURS: usize = 3;
/// How many of the negative cycles that one search finds become routes.
const CYCLES_AT_ONCE: usize = 4;
/// How many routes that no solution has just used are kept for the next call.
const SPARE_ROUTES: usize = 24;
/// The work for a search in whole numbers when there are other ways, and when only chains are left.
const QUICK_TRY: u64 = 300_000;
const LAST_TRY: u64 = 20_000_000;

/// `None` if the routes meet the rows only in fractions, and no split may or can be made. `routes` has a path, and
/// keeps the routes for the next call.
pub(super) fn solve(
    master: &Master,
    routes: &mut Vec<Route>,
    is_usable: &[bool],
    may_split: bool,
    word: &mut Word,
    budget: &mut Budget,
) -> Result<Option<Found<Solution>>, Limit> {
    let Some((values, denominator)) = generate(master, routes, word, budget)? else {
        routes.drain(..routes.len().saturating_sub(SPARE_ROUTES));
        return Ok(Some(Found::Refuted));
    };
    let solution = if denominator == Int::ONE {
        Some(Solution::new(routes, values.clone()))
    } else if let Some(solution) = whole(master, routes, QUICK_TRY, budget)? {
        Some(solution)
    } else if let Some(split) = may_split.then(|| split(master, routes, &values, &denominator, word)).flatten() {
        return Ok(Some(Found::Split(word.at_least(&split))));
    } else {
        whole(master, routes, LAST_TRY, budget)?
    };
    let solution = solution.map(|first| attach(first, master, routes, is_usable, word, budget)).transpose()?;
    let is_used = |place: usize| coefficient(&values, Unknown::Route(place)).is_some();
    let (used, spare): (Vec<_>, Vec<_>) = routes.drain(..).enumerate().partition(|&(place, _)| is_used(place));
    let dropped = spare.len().saturating_sub(SPARE_ROUTES);
    routes.extend(spare.into_iter().skip(dropped).chain(used).map(|(_, route)| route));
    Ok(solution.map(Found::Solved))
}

/// Adds routes until they meet the rows, and returns the values times a denominator. Or else adds lemmas.
fn generate(
    master: &Master,
    routes: &mut Vec<Route>,
    word: &mut Word,
    budget: &mut Budget,
) -> Result<Option<(Sum<Unknown>, Int)>, Limit> {
    let (mut relaxation, mut known) = (master.relaxation(budget)?, 0);
    loop {
        for (place, route) in routes.iter().enumerate().skip(known) {
            budget.spend(20 + 8 * route.edges.len())?;
            relaxation.add(Unknown::Route(place), master.pattern(route), budget)?;
        }
        known = routes.len();
        let Some(lemma) = relaxation.check(budget)? else { return Ok(Some(relaxation.solution())) };
        let premises =
            lemma.into_iter().filter_map(|(place, multiplier)| Some((master.rows.get(place)?.clone(), multiplier)));
        let mut missing = master.refute(premises.collect(), word, budget)?;
        if missing.is_empty() {
            return Ok(None);
        }
        missing.sort_by_key(|route| route.edges.len());
        routes.extend(missing.into_iter().take(CYCLES_AT_ONCE));
    }
}

/// That the least count which is no integer is at least the next one. The counts that rows mention come before
/// those of single edges.
fn split(
    master: &Master,
    routes: &[Route],
    values: &Sum<Unknown>,
    denominator: &Int,
    word: &mut Word,
) -> Option<Linear<Term>> {
    let shares = values.iter().flat_map(|(unknown, value)| {
        let pattern = match *unknown {
            Unknown::Route(place) => master.pattern(&routes[place]),
            Unknown::Count(_) | Unknown::Length | Unknown::End => vec![(*unknown, Int::ONE)],
        };
        pattern.into_iter().filter_map(move |(unknown, times)| match unknown {
            Unknown::Count(term) => Some((term, &times * value)),
            Unknown::Route(_) | Unknown::Length | Unknown::End => None,
        })
    });
    let (ceiling, term) = least_fraction(collect(shares), denominator).or_else(|| {
        let (ceiling, edge) = least_fraction(Solution::new(routes, values.clone()).flow, denominator)?;
        Some((ceiling, Term::Edges(word.set([edge]))))
    })?;
    Some(Linear::new([(term, 1)], ceiling))
}

/// The least value that the denominator does not divide, divided and rounded up, with its variable.
fn least_fraction<V: Ord>(values: Sum<V>, denominator: &Int) -> Option<(Int, V)> {
    let fractions = values.into_iter().filter(|(_, value)| value.gcd(denominator) != *denominator);
    fractions.map(|(variable, value)| (value.div_ceil(denominator), variable)).min()
}

/// A solution that hangs together, if bending the path of the first one yields it, and else the first one.
fn attach(
    first: Solution,
    master: &Master,
    routes: &[Route],
    is_usable: &[bool],
    word: &Word,
    budget: &mut Budget,
) -> Result<Solution, Limit> {
    let (mut stops, mut loose) = (Vec::new(), detached(word.graph, &first, &[]));
    for _ in 0..DETOURS {
        let Some(&edge) = loose.first() else { break };
        stops.push(word.graph.edge(edge).source);
        let Some(path) = through(&mut stops, first.end, is_usable, word, budget)? else { break };
        let bent: Vec<Route> = routes.iter().filter(|route| route.end.is_none()).cloned().chain([path]).collect();
        let Some(solution) = whole(master, &bent, QUICK_TRY, budget)? else { break };
        loose = detached(word.graph, &solution, &[]);
        if loose.is_empty() {
            return Ok(solution);
        }
    }
    Ok(first)
}

/// A solution that takes each of these routes a whole number of times, if this much work finds one.
fn whole(master: &Master, routes: &[Route], work: u64, budget: &mut Budget) -> Result<Option<Solution>, Limit> {
    let answer = within(work, budget, |budget| master.system(routes, Vec::new(), budget)?.solve(budget))?;
    Ok(if let Some(Answer::Solution(values)) = answer { Some(Solution::new(routes, values)) } else { None })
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
