//! varisat, with its proof steps copied into a [`Log`]. All that is peculiar to varisat stays in this file.

use std::cell::RefCell;
use std::collections::VecDeque;

use datalasso_certificates::format::StepId;
use datalasso_certificates::index::Map;
use datalasso_certificates::limits::{Budget, Limit};
use varisat::ExtendFormula;
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};

use super::lit::Lit;
use super::log::{Log, Why};
use crate::engine::work::left;

/// What varisat has reported since it was last asked.
#[derive(Default)]
struct Trace {
    /// The steps of the clauses that were added and that varisat has not yet numbered.
    unnumbered: VecDeque<StepId>,
    steps: Map<u64, StepId>,
    /// Derived clauses, with their numbers and hints.
    derived: Vec<(u64, Vec<Lit>, Vec<u64>)>,
    /// The work of deriving them, and how much this call may take.
    work: u64,
    allowance: u64,
}

struct Recorder<'a> {
    trace: &'a RefCell<Trace>,
    should_stop: &'a dyn Fn() -> bool,
}

impl ProofProcessor for Recorder<'_> {
    fn process_step(&mut self, step: &CheckedProofStep, data: CheckerData) -> anyhow::Result<()> {
        let mut trace = self.trace.borrow_mut();
        match *step {
            // Duplicates and tautologies use up numbers too.
            CheckedProofStep::AddClause { id, .. }
            | CheckedProofStep::DuplicatedClause { id, .. }
            | CheckedProofStep::TautologicalClause { id, .. } => {
                let step = trace.unnumbered.pop_front().expect("varisat reports each added clause once");
                trace.steps.insert(id, step);
            }
            CheckedProofStep::AtClause { id, clause, propagations, .. } => {
                let ours = |lit: &varisat::Lit| {
                    Lit::new(
                        data.user_from_proof_var(lit.var()).expect("no variable is hidden").index(),
                        lit.is_positive(),
                    )
                };
                trace.derived.push((id, clause.iter().map(ours).collect(), propagations.to_vec()));
                trace.work += 200 + 40 * propagations.len() as u64;
                // An error from here is the only way to stop varisat.
                anyhow::ensure!(trace.work <= trace.allowance && !(self.should_stop)(), "stopped");
            }
            _ => {}
        }
        Ok(())
    }
}

/// An incremental search without assumptions.
pub(crate) struct Flags<'a> {
    solver: varisat::Solver<'a>,
    trace: &'a RefCell<Trace>,
    model: Vec<bool>,
}

impl Flags<'_> {
    /// Lends a new solver to `search`. varisat borrows its proof processor, so it cannot outlive this call.
    pub fn with<T>(should_stop: &dyn Fn() -> bool, search: impl FnOnce(&mut Flags) -> T) -> T {
        let trace = RefCell::new(Trace { allowance: u64::MAX, ..Trace::default() });
        let mut recorder = Recorder { trace: &trace, should_stop };
        let mut flags = Flags { solver: varisat::Solver::new(), trace: &trace, model: Vec::new() };
        flags.solver.add_proof_processor(&mut recorder);
        search(&mut flags)
    }

    /// Adds the clause of a step. It must not be empty.
    pub fn add(&mut self, clause: &[Lit], step: StepId) {
        self.trace.borrow_mut().unnumbered.push_back(step);
        let lits: Vec<varisat::Lit> =
            clause.iter().map(|lit| varisat::Lit::from_index(lit.variable(), lit.is_positive())).collect();
        self.solver.add_clause(&lits);
    }

    /// The step of the empty clause, or `None` if there is a model.
    pub fn solve<R>(&mut self, log: &mut Log<R>, budget: &mut Budget) -> Result<Option<StepId>, Limit> {
        self.trace.borrow_mut().allowance = left(budget);
        let outcome = self.solver.solve();
        let (trace, mut empty) = (&mut *self.trace.borrow_mut(), None);
        trace.allowance = u64::MAX;
        budget.spend(std::mem::take(&mut trace.work) as usize)?;
        let is_satisfiable = outcome.map_err(|_| Limit::Stopped)?;
        for (id, clause, hints) in trace.derived.drain(..) {
            let is_empty = clause.is_empty();
            let step = log.add(clause, Why::Rup(hints.iter().map(|hint| trace.steps[hint]).collect()));
            trace.steps.insert(id, step);
            empty = empty.or(is_empty.then_some(step));
        }
        if !is_satisfiable {
            return Ok(Some(empty.expect("varisat derives the empty clause before it says so")));
        }
        self.model.clear();
        for lit in self.solver.model().unwrap_or_default() {
            self.model.resize(self.model.len().max(lit.index() + 1), false);
            self.model[lit.index()] = lit.is_positive();
        }
        budget.spend(2000 + 60 * self.model.len() + 10 * trace.steps.len()).map(|()| None)
    }

    /// The truth of a literal in the last model. A variable that is in no clause is false.
    pub fn holds(&self, lit: Lit) -> bool {
        self.model.get(lit.variable()).copied().unwrap_or(false) == lit.is_positive()
    }
}
