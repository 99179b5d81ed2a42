//! Learning from a conflict, and the hints that let a checker repeat it.

use datalasso_certificates::format::StepId;

use super::clauses::{ClauseRef, Clauses};
use super::lit::Lit;
use super::order::Order;

/// The reason of a variable that no clause implied.
pub(super) const DECIDED: ClauseRef = ClauseRef::MAX;

/// How far the search for redundant literals follows reasons.
const MINIMIZATION_DEPTH: usize = 24;

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub level: u32,
    pub reason: ClauseRef,
    /// For a variable that is fixed, the step of its unit clause.
    pub unit: StepId,
    pub last_value: bool,
}

/// The implication graph: the true literals in their order, and why each is true.
#[derive(Clone, Copy)]
pub(super) struct Implications<'a> {
    pub trail: &'a [Lit],
    pub variables: &'a [Variable],
    pub clauses: &'a Clauses,
}

impl Implications<'_> {
    fn level(self, lit: Lit) -> u32 {
        self.variables[lit.variable()].level
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Seen {
    No,
    Yes,
    /// Known not to follow from the learnt clause.
    Needed,
}

/// Scratch marks on variables.
#[derive(Default)]
pub(super) struct Analysis {
    seen: Vec<Seen>,
    touched: Vec<usize>,
}

impl Analysis {
    pub fn grow(&mut self, variables: usize) {
        self.seen.resize(variables, Seen::No);
    }

    /// Returns whether the variable had no mark.
    fn mark(&mut self, lit: Lit, seen: Seen) -> bool {
        let is_new = self.seen[lit.variable()] == Seen::No;
        if is_new {
            self.seen[lit.variable()] = seen;
            self.touched.push(lit.variable());
        }
        is_new
    }

    fn clear(&mut self) {
        self.touched.drain(..).for_each(|variable| self.seen[variable] = Seen::No);
    }

    /// The clause at the first unique implication point, with its asserting literal first and the latest of the
    /// others second, and the number of levels in it.
    pub fn learn(
        &mut self,
        graph: Implications,
        conflict: ClauseRef,
        level: u32,
        order: &mut Order,
    ) -> (Vec<Lit>, u32) {
        let (mut clause, mut reason, mut open, mut place) = (vec![Lit(0)], conflict, 0, graph.trail.len());
        loop {
            for &lit in graph.clauses.lits(reason) {
                if graph.level(lit) > 0 && self.mark(lit, Seen::Yes) {
                    order.bump(lit.variable());
                    if graph.level(lit) == level { open += 1 } else { clause.push(lit) }
                }
            }
            place -=
                1 + graph.trail[..place].iter().rev().take_while(|lit| self.seen[lit.variable()] == Seen::No).count();
            open -= 1;
            if open == 0 {
                break;
            }
            reason = graph.variables[graph.trail[place].variable()].reason;
        }
        clause[0] = !graph.trail[place];
        let asserting = clause[0];
        clause.retain(|&lit| lit == asserting || !self.is_implied(graph, lit, 0));
        self.clear();
        clause[1..].sort_by_key(|&lit| std::cmp::Reverse(graph.level(lit)));
        let glue = clause.chunk_by(|&a, &b| graph.level(a) == graph.level(b)).count();
        (clause, glue as u32)
    }

    /// Whether the reason of a false literal makes it follow from the marked ones.
    fn is_implied(&mut self, graph: Implications, lit: Lit, depth: usize) -> bool {
        let reason = graph.variables[lit.variable()].reason;
        if reason == DECIDED || depth > MINIMIZATION_DEPTH {
            return false;
        }
        for &other in graph.clauses.lits(reason) {
            if other.variable() != lit.variable() && graph.level(other) > 0 {
                if self.seen[other.variable()] == Seen::No {
                    let seen = if self.is_implied(graph, other, depth + 1) { Seen::Yes } else { Seen::Needed };
                    self.mark(other, seen);
                }
                if self.seen[other.variable()] == Seen::Needed {
                    return false;
                }
            }
        }
        true
    }

    /// The steps along which `conflict` becomes false if the clause is. Decisions that this takes join the clause.
    pub fn hints(&mut self, graph: Implications, clause: &mut Vec<Lit>, conflict: ClauseRef) -> Vec<StepId> {
        for &lit in &*clause {
            self.mark(lit, Seen::Yes);
        }
        // Reasons in post-order are in an order in which each is unit.
        let (mut hints, mut path) = (Vec::new(), vec![(conflict, 0)]);
        while let Some((reason, place)) = path.last_mut() {
            let Some(&lit) = graph.clauses.lits(*reason).get(*place) else {
                hints.push(graph.clauses.step(*reason));
                path.pop();
                continue;
            };
            *place += 1;
            if self.mark(lit, Seen::Yes) {
                match graph.variables[lit.variable()] {
                    fixed if fixed.level == 0 => hints.push(fixed.unit),
                    decided if decided.reason == DECIDED => clause.push(lit),
                    implied => path.push((implied.reason, 0)),
                }
            }
        }
        self.clear();
        hints
    }
}
