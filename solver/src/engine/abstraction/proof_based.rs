//! Proof-based abstraction (McMillan and Amla): the conjuncts that rule out all lassos of some length often rule out
//! all models.
//!
//! This finds the right conjuncts where a witness breaks nearly all, as when each of many automata has states of its
//! own that the witness leaves unset. The lengths grow, since a short lasso may fail only for being short.

use datalasso_certificates::limits::{Budget, Limit};

use super::conjuncts::Conjuncts;
use super::refinement::Refinement;
use crate::engine::bounded::{Cores, Reply, is_promising};
use crate::engine::decision::Decision;
use crate::engine::monitor::Monitor;
use crate::engine::work::{Method, within};

const FIRST_LENGTH: usize = 3;
const SHORTEST_TURN: u64 = 500_000;

pub(crate) struct ProofBased<'a> {
    conjuncts: &'a Conjuncts<'a>,
    monitor: &'a Monitor,
    /// The length that is being tried, until circuits get too large.
    length: Option<usize>,
    query: Option<Cores>,
    /// The latest core, and the search that starts from it.
    core: Option<Vec<usize>>,
    refinement: Option<Refinement<'a>>,
    /// The work of the queries, and that of the searches. They are kept level.
    spent: [u64; 2],
}

impl<'a> ProofBased<'a> {
    pub fn new(conjuncts: &'a Conjuncts<'a>, monitor: &'a Monitor) -> Self {
        let length = (is_promising(conjuncts.problem) && conjuncts.optional.len() > 2).then_some(FIRST_LENGTH);
        Self { conjuncts, monitor, length, query: None, core: None, refinement: None, spent: [0; 2] }
    }

    /// Goes on until this length has a witness or a core.
    fn ask(&mut self, length: usize, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        let Conjuncts { problem, kept, optional, .. } = self.conjuncts;
        if self.query.is_none() {
            self.query = Cores::new(problem, [kept, optional], length, budget)?;
        }
        let Some(query) = &mut self.query else {
            self.length = None;
            return Ok(None);
        };
        let core = match query.ask(problem, budget)? {
            Reply::Witness(witness) => return Ok(Some(witness.into())),
            Reply::Core(core) => core,
        };
        (self.length, self.query) = (Some(2 * length), None);
        if self.core.as_ref() != Some(&core) {
            self.refinement = Some(Refinement::new(self.conjuncts, core.clone(), self.monitor));
            self.core = Some(core);
            self.spent[1] = self.spent[1].min(self.spent[0] / 2);
        }
        Ok(None)
    }
}

impl Method for ProofBased<'_> {
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        loop {
            let (start, turn) = (budget.spent(), SHORTEST_TURN.max(self.spent[0].max(self.spent[1]) / 2));
            let is_search_due = self.length.is_none() || self.spent[1] <= self.spent[0];
            let (side, outcome) = match (&mut self.refinement, self.length) {
                (Some(refinement), _) if is_search_due => (1, within(turn, budget, |budget| refinement.resume(budget))),
                (_, Some(length)) => (0, within(turn, budget, |budget| self.ask(length, budget))),
                (_, None) => return Ok(None),
            };
            self.spent[side] += budget.spent() - start;
            match outcome? {
                Some(Some(decision)) => return Ok(Some(decision)),
                Some(None) if side == 1 => self.refinement = None,
                Some(None) | None => {}
            }
        }
    }
}
