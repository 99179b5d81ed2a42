//! Learning from a conflict, and the hints that let a checker repeat it.

use datalasso_certificates::format::StepId;

use super::cdcl::{Cdcl, DECIDED};
use super::clauses::ClauseRef;
use super::{Lit, Why};

/// How far the search for redundant literals follows reasons.
const MINIMIZATION_DEPTH: usize = 24;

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
}

impl<R> Cdcl<R> {
    fn level(&self, lit: Lit) -> u32 {
        self.variables[lit.variable()].level
    }

    /// The clause at the first unique implication point, with its asserting literal first and the latest of the
    /// others second, and the number of levels in it.
    pub(super) fn analyze(&mut self, conflict: ClauseRef, level: u32) -> (Vec<Lit>, u32) {
        let (mut clause, mut reason, mut open, mut place) = (vec![Lit(0)], conflict, 0, self.trail.len());
        loop {
            for &lit in self.clauses.lits(reason) {
                if self.level(lit) > 0 && self.analysis.mark(lit, Seen::Yes) {
                    self.order.bump(lit.variable());
                    if self.level(lit) == level { open += 1 } else { clause.push(lit) }
                }
            }
            place -= 1 + self.trail[..place]
                .iter()
                .rev()
                .take_while(|lit| self.analysis.seen[lit.variable()] == Seen::No)
                .count();
            open -= 1;
            if open == 0 {
                break;
            }
            reason = self.variables[self.trail[place].variable()].reason;
        }
        clause[0] = !self.trail[place];
        let asserting = clause[0];
        clause.retain(|&lit| lit == asserting || !self.is_implied(lit, 0));
        self.analysis.clear();
        clause[1..].sort_by_key(|&lit| std::cmp::Reverse(self.level(lit)));
        let glue = clause.chunk_by(|&a, &b| self.level(a) == self.level(b)).count();
        (clause, glue as u32)
    }

    /// Whether the reason of a false literal makes it follow from the marked ones.
    fn is_implied(&mut self, lit: Lit, depth: usize) -> bool {
        let reason = self.variables[lit.variable()].reason;
        if reason == DECIDED || depth > MINIMIZATION_DEPTH {
            return false;
        }
        for place in 0..self.clauses.lits(reason).len() {
            let other = self.clauses.lits(reason)[place];
            if other.variable() != lit.variable() && self.level(other) > 0 {
                if self.analysis.seen[other.variable()] == Seen::No {
                    let seen = if self.is_implied(other, depth + 1) { Seen::Yes } else { Seen::Needed };
                    self.analysis.mark(other, seen);
                }
                if self.analysis.seen[other.variable()] == Seen::Needed {
                    return false;
                }
            }
        }
        true
    }

    /// Logs a clause under whose negation `conflict` becomes false. Decisions that it takes are added to it.
    pub(super) fn derive(&mut self, mut clause: Vec<Lit>, conflict: ClauseRef) -> StepId {
        if !self.is_logging {
            return StepId(0);
        }
        for &lit in &clause {
            self.analysis.mark(lit, Seen::Yes);
        }
        // Reasons in post-order are in an order in which each is unit.
        let (mut hints, mut path) = (Vec::new(), vec![(conflict, 0)]);
        while let Some((reason, place)) = path.last_mut() {
            let Some(&lit) = self.clauses.lits(*reason).get(*place) else {
                hints.push(self.clauses.step(*reason));
                path.pop();
                continue;
            };
            *place += 1;
            if self.analysis.mark(lit, Seen::Yes) {
                match self.variables[lit.variable()] {
                    fixed if fixed.level == 0 => hints.push(fixed.unit),
                    decided if decided.reason == DECIDED => clause.push(lit),
                    implied => path.push((implied.reason, 0)),
                }
            }
        }
        self.analysis.clear();
        self.log.add(clause, Why::Rup(hints))
    }

    /// The step of the unit clause for a literal that is implied without any decision.
    pub(super) fn derive_unit(&mut self, lit: Lit, reason: ClauseRef) -> StepId {
        if self.clauses.lits(reason).len() == 1 { self.clauses.step(reason) } else { self.derive(vec![lit], reason) }
    }

    /// The step that denies an assumption which is false, along with those that made it so.
    pub(super) fn deny(&mut self, assumption: Lit) -> StepId {
        match self.variables[assumption.variable()] {
            fixed if fixed.level == 0 => fixed.unit,
            decided if decided.reason == DECIDED => self.log.add(vec![!assumption, assumption], Why::Rup(Vec::new())),
            implied => self.derive(vec![!assumption], implied.reason),
        }
    }
}
