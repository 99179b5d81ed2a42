//! Finds a component of the states in which a run can stay for ever, and a witness in it.
//!
//! As for Streett automata, what cannot be part of a fair cycle is removed, and what is left is split again.

use datalasso_certificates::graph::{Components, Edge, EdgeId, Graph, Link, NodeId};
use datalasso_certificates::index::{Groups, Index, Set};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::moves::{ColourId, Move};
use super::round::{Failure, walk};
use super::states::{Arc, States};
use crate::engine::Decision;

/// One look at the states offers the verifier so many witnesses at most.
const CANDIDATES: usize = 12;

/// A witness among the states so far.
pub(super) fn witness(problem: &Problem, states: &States, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
    budget.spend(20 * states.arcs.len())?;
    let mut arcs = states.arcs.clone();
    arcs.sort_by_key(|arc| arc.source);
    let graph = graph(problem, states, &arcs);
    let (mut is_kept, mut candidates) = (vec![true; arcs.len()], 0);
    while candidates < CANDIDATES {
        budget.spend(12 * (arcs.len() + graph.node_count))?;
        let components = Components::new(&graph, &is_kept);
        let mut cyclic: Vec<&[EdgeId]> = components.cyclic().map(|(_, inner)| inner).collect();
        if cyclic.is_empty() {
            break;
        }
        // States that were found early have short paths.
        cyclic.sort_by_key(|inner| inner[0]);
        for inner in cyclic {
            let arcs: Vec<Arc> = inner.iter().map(|id| arcs[id.index()]).collect();
            let moving: Vec<EdgeId> =
                inner.iter().zip(&arcs).filter(|(_, arc)| arc.step.is_some()).map(|(&id, _)| id).collect();
            budget.spend(arcs.iter().map(|arc| 10 + 3 * states.all[arc.source].tokens.len()).sum())?;
            let mut is_unfair = vec![true; arcs.len()];
            if fulfils(states, &arcs) && graph.might_accept(&moving, budget)? {
                is_unfair = unfair(states, &arcs);
            }
            if !is_unfair.contains(&true) && candidates < CANDIDATES {
                is_unfair = match walk(problem, states, &arcs, budget)? {
                    Ok(decision) => return Ok(Some(decision)),
                    Err(Failure::Unserved(colour)) => {
                        arcs.iter().map(|arc| states.all[arc.source].count(colour) > 0).collect()
                    }
                    // A surplus is the usual cause, and without one the next try is exact.
                    Err(Failure::Rejected) => {
                        candidates += 1;
                        arcs.iter().map(|arc| arc.step.is_none() || moving.len() == arcs.len()).collect()
                    }
                };
            }
            inner.iter().zip(is_unfair).for_each(|(id, is_unfair)| is_kept[id.index()] = !is_unfair);
        }
    }
    Ok(None)
}

fn graph(problem: &Problem, states: &States, arcs: &[Arc]) -> Graph {
    let automaton = &problem.automaton;
    let edge = |&Arc { source, target, step }: &Arc| {
        let transition = step.map(|step| states.moves.all[step.index()].transition).unwrap_or_default();
        let (marks, origin) = (automaton.transitions[transition.index()].marks, (transition, step.unwrap_or_default()));
        Edge { source, target, letter: None, link: Link::Free, marks, may_recur: true, origin }
    };
    Graph {
        node_count: states.all.len(),
        edges: arcs.iter().map(edge).collect(),
        outgoing: Groups::new(states.all.len(), arcs.iter().map(|arc| NodeId::index(arc.source))),
        marks: automaton.marks.clone(),
        acceptance: automaton.acceptance.clone(),
        ..Graph::default()
    }
}

fn moves<'s>(states: &'s States, arcs: &[Arc]) -> impl Iterator<Item = &'s Move> + Clone {
    arcs.iter().filter_map(|arc| arc.step).map(|step| &states.moves.all[step.index()])
}

/// Whether there is a move, and no eventuality of the word is postponed by all.
fn fulfils(states: &States, arcs: &[Arc]) -> bool {
    let mut moves = moves(states, arcs);
    moves.next().is_some_and(|first| {
        let mut of_word = first.postponed.iter().filter(|until| !states.moves.markers.of_class.contains(&until.id()));
        of_word.all(|until| moves.clone().any(|step| !step.postponed.contains(until)))
    })
}

/// For each arc, whether it starts with a debt that no move takes on, or piles up what some move needs few of.
fn unfair(states: &States, arcs: &[Arc]) -> Vec<bool> {
    let taken: Set<ColourId> = moves(states, arcs).filter_map(|step| step.take).collect();
    let tests = moves(states, arcs).flat_map(|step| &step.tests);
    let capped: Set<usize> = tests.filter(|test| !test.2).map(|test| test.0.index()).collect();
    let is_unfair = |arc: &Arc| {
        let source = &states.all[arc.source];
        let is_capped =
            |(colour, _)| states.moves.colour(colour).counted.iter().any(|counted| capped.contains(counted));
        source.tokens.iter().any(|&(colour, _)| states.moves.colour(colour).is_owed && !taken.contains(&colour))
            || arc.step.is_none() && source.surplus(&states.all[arc.target]).any(is_capped)
    };
    arcs.iter().map(is_unfair).collect()
}
