//! Conflict-driven search under assumptions. A [`Guide`] makes the decisions, and says when there are enough.

use datalasso_certificates::format::StepId;
use datalasso_certificates::limits::{Budget, Limit};

use super::analysis::{Analysis, DECIDED, Implications, Variable};
use super::clauses::{ClauseRef, Clauses, Watch};
use super::lit::Lit;
use super::log::{Log, Why};
use super::order::Order;

/// The answer to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The guide is content, and no clause is false or unit. The values stay until the next change.
    Satisfied,
    /// The clause of this step denies some of the assumptions.
    Refuted(StepId),
}

/// A partial assignment.
#[derive(Default)]
pub(crate) struct Values(Vec<i8>);

impl Values {
    #[inline]
    pub fn is_true(&self, lit: impl Into<Lit>) -> bool {
        self.0[lit.into().code()] > 0
    }

    #[inline]
    pub fn is_false(&self, lit: impl Into<Lit>) -> bool {
        self.0[lit.into().code()] < 0
    }

    #[inline]
    pub fn is_open(&self, lit: impl Into<Lit>) -> bool {
        self.0[lit.into().code()] == 0
    }

    fn set(&mut self, lit: Lit, value: i8) {
        self.0[lit.code()] = value;
        self.0[(!lit).code()] = -value;
    }
}

/// Chooses decisions.
pub(crate) trait Guide {
    /// After this many conflicts in one query, variables of recent conflicts are decided before the guide is asked.
    const PATIENCE: usize;
    /// Some assignments were undone. Returns the work done since the last call.
    fn restart(&mut self) -> usize;
    /// An open literal to make true, or `None` if the assignment will do.
    fn decide(&mut self, values: &Values) -> Option<Lit>;
}

/// Makes each literal of a list true, in order, unless it has a value already.
pub(crate) struct InOrder<'a, const PATIENCE: usize> {
    pub preferred: &'a [Lit],
    pub next: usize,
}

impl<const PATIENCE: usize> Guide for InOrder<'_, PATIENCE> {
    const PATIENCE: usize = PATIENCE;

    fn restart(&mut self) -> usize {
        std::mem::take(&mut self.next) / 4
    }

    fn decide(&mut self, values: &Values) -> Option<Lit> {
        self.next += self.preferred[self.next..].iter().take_while(|&&lit| !values.is_open(lit)).count();
        self.preferred.get(self.next).copied()
    }
}

/// A solver whose given clauses are justified by rules of type `R`.
pub(crate) struct Cdcl<R> {
    pub log: Log<R>,
    pub values: Values,
    is_logging: bool,
    clauses: Clauses,
    variables: Vec<Variable>,
    trail: Vec<Lit>,
    order: Order,
    analysis: Analysis,
    /// Where each decision level starts on the trail.
    levels: Vec<usize>,
    propagated: usize,
    contradiction: Option<StepId>,
    /// The assumption that the last query found to be false.
    failed: Option<Lit>,
    learnt: usize,
    forget_at: usize,
    collect_at: usize,
    work: usize,
}

impl<R> Cdcl<R> {
    /// A solver that extends the log, or keeps none.
    pub fn new(log: Option<Log<R>>) -> Self {
        Self {
            is_logging: log.is_some(),
            log: log.unwrap_or_default(),
            values: Values::default(),
            clauses: Clauses::default(),
            variables: Vec::new(),
            trail: Vec::new(),
            order: Order::default(),
            analysis: Analysis::default(),
            levels: Vec::new(),
            propagated: 0,
            contradiction: None,
            failed: None,
            learnt: 0,
            forget_at: 3000,
            collect_at: 0,
            work: 0,
        }
    }

    /// Makes sure that there are this many variables.
    pub fn grow(&mut self, count: usize) {
        if count > self.variables.len() {
            self.variables.resize(count, Variable { level: 0, reason: DECIDED, unit: StepId(0), last_value: false });
            self.values.0.resize(2 * count, 0);
            self.clauses.watches.resize(2 * count, Vec::new());
            self.order.grow(count);
            self.analysis.grow(count);
        }
    }

    /// Logs a clause and adds it.
    pub fn add(&mut self, clause: Vec<Lit>, rule: R) -> StepId {
        let step = self.log.add(clause.clone(), Why::Rule(rule));
        self.attach(clause, step);
        step
    }

    /// Adds the clause of a step.
    pub fn attach(&mut self, mut clause: Vec<Lit>, step: StepId) {
        self.backtrack(0);
        self.grow(clause.iter().map(|lit| lit.variable() + 1).max().unwrap_or(0));
        self.work += 4 + clause.len();
        // Later variables come first, so that a selector is watched and its clauses sleep until it is assumed.
        clause.sort_unstable_by_key(|&lit| (self.values.is_false(lit), std::cmp::Reverse(lit)));
        clause.dedup();
        let is_tautology = clause.windows(2).any(|pair| pair[0] == !pair[1]);
        if self.contradiction.is_some() || is_tautology || clause.iter().any(|&lit| self.values.is_true(lit)) {
            return;
        }
        let stored = self.clauses.add(&clause, step, 0);
        match clause.iter().take(2).filter(|&&lit| self.values.is_open(lit)).count() {
            0 => self.contradiction = Some(self.derive(Vec::new(), stored)),
            1 => self.assign(clause[0], stored),
            _ => {}
        }
    }

    /// Switches off for good the clauses that have the negation of a selector, which no clause has plain.
    pub fn retire(&mut self, selector: Lit) {
        self.backtrack(0);
        if self.values.is_open(selector) {
            self.assign(!selector, DECIDED);
        }
    }

    pub fn solve<G: Guide>(
        &mut self,
        assumptions: &[Lit],
        guide: &mut G,
        budget: &mut Budget,
    ) -> Result<Outcome, Limit> {
        self.backtrack(0);
        self.failed = None;
        let (mut conflicts, mut restarts, mut restart_at) = (0, 0, G::PATIENCE.max(RESTART_UNIT));
        self.work += guide.restart();
        loop {
            budget.spend(std::mem::take(&mut self.work))?;
            if let Some(step) = self.contradiction {
                return Ok(Outcome::Refuted(step));
            }
            if let Some(conflict) = self.propagate() {
                self.resolve(conflict);
                conflicts += 1;
                if conflicts >= restart_at {
                    restarts += 1;
                    restart_at = conflicts + RESTART_UNIT * luby(restarts);
                    self.backtrack(if self.learnt >= self.forget_at { 0 } else { assumptions.len() });
                }
                self.work += guide.restart();
                continue;
            }
            if self.levels.is_empty() && (self.learnt >= self.forget_at || self.clauses.count >= self.collect_at) {
                self.collect();
            }
            let decision = match assumptions.get(self.levels.len()) {
                Some(&assumption) if self.values.is_false(assumption) => {
                    return Ok(Outcome::Refuted(self.deny(assumption)));
                }
                Some(&assumption) => Some(assumption),
                None if conflicts >= G::PATIENCE => self.most_active().or_else(|| guide.decide(&self.values)),
                None => guide.decide(&self.values),
            };
            let Some(decision) = decision else { return Ok(Outcome::Satisfied) };
            self.levels.push(self.trail.len());
            if self.values.is_open(decision) {
                self.assign(decision, DECIDED);
            }
        }
    }

    /// Right after a refutation, assumptions that suffice for it. It needs no log.
    pub fn core(&mut self) -> Vec<Lit> {
        let Some(failed) = self.failed else { return Vec::new() };
        let mut clause = vec![!failed];
        match self.variables[failed.variable()] {
            fixed if fixed.level == 0 => {}
            decided if decided.reason == DECIDED => clause.push(failed),
            implied => self.work += 4 * self.hints(&mut clause, implied.reason).len(),
        }
        clause.into_iter().map(|lit| !lit).collect()
    }

    /// The step that denies an assumption which is false, along with those that made it so.
    fn deny(&mut self, assumption: Lit) -> StepId {
        self.failed = Some(assumption);
        match self.variables[assumption.variable()] {
            fixed if fixed.level == 0 => fixed.unit,
            decided if decided.reason == DECIDED => self.log.add(vec![!assumption, assumption], Why::Rup(Vec::new())),
            implied => self.derive(vec![!assumption], implied.reason),
        }
    }

    fn hints(&mut self, clause: &mut Vec<Lit>, conflict: ClauseRef) -> Vec<StepId> {
        let graph = Implications { trail: &self.trail, variables: &self.variables, clauses: &self.clauses };
        self.analysis.hints(graph, clause, conflict)
    }

    /// Logs a clause under whose negation `conflict` becomes false. Decisions that it takes are added to it.
    fn derive(&mut self, mut clause: Vec<Lit>, conflict: ClauseRef) -> StepId {
        if !self.is_logging {
            return StepId(0);
        }
        let hints = self.hints(&mut clause, conflict);
        self.log.add(clause, Why::Rup(hints))
    }

    /// The step of the unit clause for a literal that is implied without any decision.
    fn derive_unit(&mut self, lit: Lit, reason: ClauseRef) -> StepId {
        if self.clauses.lits(reason).len() == 1 { self.clauses.step(reason) } else { self.derive(vec![lit], reason) }
    }

    fn most_active(&mut self) -> Option<Lit> {
        let mut candidates = std::iter::from_fn(|| self.order.pop());
        let variable = candidates.find(|&variable| self.values.is_open(Lit::new(variable, true)))?;
        Some(Lit::new(variable, self.variables[variable].last_value))
    }

    fn resolve(&mut self, conflict: ClauseRef) {
        if self.levels.is_empty() {
            self.contradiction = Some(self.derive(Vec::new(), conflict));
            return;
        }
        let graph = Implications { trail: &self.trail, variables: &self.variables, clauses: &self.clauses };
        let (clause, glue) = self.analysis.learn(graph, conflict, self.levels.len() as u32, &mut self.order);
        let step = self.derive(clause.clone(), conflict);
        self.work += 40 + 8 * clause.len();
        self.backtrack(clause.get(1).map_or(0, |lit| self.variables[lit.variable()].level as usize));
        let stored = self.clauses.add(&clause, step, glue);
        self.assign(clause[0], stored);
        self.learnt += 1;
        self.order.decay();
    }

    fn collect(&mut self) {
        let forget = self.learnt >= self.forget_at;
        if forget {
            (self.learnt, self.forget_at) = (0, self.forget_at + 200);
        }
        if self.collect_at > 0 || forget {
            self.work += self.clauses.collect(|lit| self.values.is_true(lit), forget);
        }
        self.collect_at = self.clauses.count * 5 / 4 + 200;
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: ClauseRef) {
        if self.levels.is_empty() && reason != DECIDED {
            self.variables[lit.variable()].unit = self.derive_unit(lit, reason);
        }
        self.values.set(lit, 1);
        let variable = &mut self.variables[lit.variable()];
        (variable.level, variable.reason) = (self.levels.len() as u32, reason);
        self.trail.push(lit);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else { return };
        for lit in self.trail.drain(start..) {
            self.values.set(lit, 0);
            self.variables[lit.variable()].last_value = lit.is_positive();
            self.order.restore(lit.variable());
        }
        self.levels.truncate(level);
        self.propagated = start;
    }

    /// Returns a clause that has become false, if any does.
    fn propagate(&mut self) -> Option<ClauseRef> {
        while let Some(&lit) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.clauses.watches[(!lit).code()]);
            self.work += 2 + watches.len();
            let mut conflict = None;
            watches.retain_mut(|watch| {
                conflict.is_some() || self.values.is_true(watch.blocker) || self.visit(watch, !lit, &mut conflict)
            });
            self.clauses.watches[(!lit).code()] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Looks at a clause whose watched literal has become false. Returns whether it stays watched.
    #[inline]
    fn visit(&mut self, watch: &mut Watch, falsified: Lit, conflict: &mut Option<ClauseRef>) -> bool {
        let lits = self.clauses.lits_mut(watch.clause);
        if lits[0] == falsified {
            lits.swap(0, 1);
        }
        watch.blocker = lits[0];
        if self.values.is_true(watch.blocker) {
            return true;
        }
        // The literals of a long clause often become false in their order, and a watch would then visit each.
        let start =
            if lits.len() > LONG_CLAUSE { 2 + self.trail.len().wrapping_mul(7919) % (lits.len() - 2) } else { 2 };
        let mut places = (start..lits.len()).chain(2..start);
        if let Some(place) = places.find(|&place| !self.values.is_false(lits[place])) {
            let skipped = if place < start { place + lits.len() - start } else { place - start };
            lits.swap(1, place);
            let replacement = lits[1];
            self.clauses.watches[replacement.code()].push(*watch);
            self.work += 1 + skipped / 4;
            return false;
        }
        if self.values.is_false(watch.blocker) {
            *conflict = Some(watch.clause);
        } else {
            self.assign(watch.blocker, watch.clause);
        }
        true
    }
}

/// A longer clause is searched for a new watch from a place that keeps changing.
const LONG_CLAUSE: usize = 24;

/// Conflicts between restarts, times the Luby sequence.
const RESTART_UNIT: usize = 64;

/// Term `index`, from 1, of the sequence 1, 1, 2, 1, 1, 2, 4, …
fn luby(mut index: usize) -> usize {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}
