//! Explores a tableau depth first, one move at a time, and finds its components on the way (Couvreur).
//!
//! A finished component from which no accepting cycle can be reached is a trap. The clauses that deny its nodes
//! are shifted to the next position, so that no later move leads to a node which contains one of them.

use datalasso_certificates::format::StepId;
use datalasso_certificates::formula::Formula;
use datalasso_certificates::graph::TableauNode;
use datalasso_certificates::index::{Index, Map, push};
use datalasso_certificates::limits::{Budget, Limit};

use super::{CoverId, Rule, Tableau, Trap};
use crate::engine::sat::Lit;

/// Why an exploration has returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    /// It has closed its first accepting cycle.
    Cycle,
    /// It has done the work that it was given.
    Paused,
    /// Every node that can be reached has all its moves.
    Finished,
}

/// A component that is not finished.
struct Open {
    /// The place of its first node on the stack.
    root: usize,
    /// What the move into that node postpones.
    entry: Vec<Formula>,
    /// What all moves within it postpone, if it has any.
    postponed: Option<Vec<Formula>>,
    /// Whether an accepting cycle is known to be in reach.
    is_alive: bool,
}

#[derive(Clone, Copy)]
enum Visit {
    /// At this place on the stack.
    Open(usize),
    Finished,
}

#[derive(Default)]
pub(crate) struct Explorer {
    visits: Map<TableauNode, Visit>,
    stack: Vec<CoverId>,
    /// The places on the stack of the nodes that are still being expanded, each with the step of the last move that
    /// was followed. The product may have found further ones.
    path: Vec<(usize, Option<StepId>)>,
    components: Vec<Open>,
    has_cycle: bool,
}

impl Explorer {
    /// Goes on until the budget has counted `until` work, or there is news.
    pub fn run(&mut self, tableau: &mut Tableau, until: u64, budget: &mut Budget) -> Result<Progress, Limit> {
        if self.visits.is_empty() {
            self.enter(tableau, TableauNode(0), Vec::new());
        }
        while let Some((place, followed)) = self.path.last_mut() {
            if budget.spent() >= until {
                return Ok(Progress::Paused);
            }
            let (place, id) = (*place, self.stack[*place]);
            let cover = &tableau.covers[id.index()];
            let next = cover.moves.partition_point(|found| Some(found.step) <= *followed);
            let Some(found) = cover.moves.get(next) else {
                if cover.proof.is_some() || !tableau.expand(id, budget)? {
                    self.path.pop();
                    if self.components.last().is_some_and(|component| component.root == place) {
                        self.finish(tableau);
                    }
                }
                continue;
            };
            *followed = Some(found.step);
            let (target, postponed) = (found.target, found.postponed.clone());
            match self.visits.get(&target) {
                None => self.enter(tableau, target, postponed),
                Some(Visit::Finished) => self.top().is_alive |= !tableau.dead.contains_key(&target),
                Some(&Visit::Open(place)) => {
                    if self.merge(place, postponed) && !std::mem::replace(&mut self.has_cycle, true) {
                        return Ok(Progress::Cycle);
                    }
                }
            }
        }
        Ok(Progress::Finished)
    }

    fn top(&mut self) -> &mut Open {
        self.components.last_mut().expect("a node on the path is in an open component")
    }

    fn enter(&mut self, tableau: &mut Tableau, node: TableauNode, entry: Vec<Formula>) {
        let place = self.stack.len();
        self.visits.insert(node, Visit::Open(place));
        self.stack.push(tableau.cover(node, Formula::TRUE));
        self.path.push((place, None));
        self.components.push(Open { root: place, entry, postponed: None, is_alive: false });
    }

    /// Closes a cycle by a move to the node at this place. Returns whether its component is accepting.
    fn merge(&mut self, place: usize, mut postponed: Vec<Formula>) -> bool {
        let mut is_alive = false;
        loop {
            let top = self.top();
            is_alive |= top.is_alive;
            postponed.retain(|until| top.postponed.as_ref().is_none_or(|others| others.binary_search(until).is_ok()));
            if top.root <= place {
                let is_accepting = postponed.is_empty();
                (top.postponed, top.is_alive) = (Some(postponed), is_alive || is_accepting);
                return is_accepting;
            }
            postponed.retain(|until| top.entry.binary_search(until).is_ok());
            self.components.pop();
        }
    }

    fn finish(&mut self, tableau: &mut Tableau) {
        let Some(Open { root, postponed, is_alive, .. }) = self.components.pop() else { return };
        let members = self.stack.split_off(root);
        self.visits.extend(members.iter().map(|cover| (tableau.covers[cover.index()].node, Visit::Finished)));
        if !is_alive {
            tableau.bury(&members, postponed.and_then(|untils| untils.first().copied()));
        } else if let Some(parent) = self.components.last_mut() {
            parent.is_alive = true;
        }
    }
}

impl Tableau<'_> {
    /// Records that these nodes hold nowhere: each move leads to a dead node, or postpones `until` among them.
    fn bury(&mut self, covers: &[CoverId], until: Option<Formula>) {
        let covers = covers.iter().map(|cover| &self.covers[cover.index()]);
        let mut members: Vec<(TableauNode, StepId)> =
            covers.clone().filter_map(|cover| Some((cover.node, cover.proof?))).collect();
        let stuck: Vec<Lit> = covers.clone().map(|cover| Lit::from(!cover.stuck)).collect();
        let targets = covers.flat_map(|cover| &cover.moves).map(|found| found.target);
        let mut exits: Vec<_> = targets.filter_map(|target| Some((target, *self.dead.get(&target)?))).collect();
        exits.sort_unstable();
        exits.dedup();
        members.extend(exits);
        let trap = push(&mut self.traps, Trap { until, members: members.clone() });
        for (place, ((node, proof), stuck)) in members.into_iter().zip(stuck).enumerate() {
            let mut clause = self.solver.log.clause(proof).to_vec();
            let is_conditional = clause.contains(&stuck);
            clause.retain(|&lit| lit != stuck);
            let step = if is_conditional { self.solver.add(clause, Rule::Trap(trap, place)) } else { proof };
            self.dead.insert(node, step);
            self.shift(step);
        }
    }
}
