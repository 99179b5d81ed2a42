//! Asks which conjuncts rule out the lassos of one length.

use datalasso_certificates::format::Witness;
use datalasso_certificates::formula::Formula;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::circuit::Query;
use super::lasso::Lasso;
use crate::engine::sat::Lit;
use crate::engine::work::within;

/// A larger core is not made minimal.
const LARGEST_TO_SHRINK: usize = 64;
/// Each try to leave a conjunct out gets this much work, and as much as the first refutation took.
const TRY: u64 = 100_000;

/// The query for one length, with a selector for each conjunct.
pub(crate) struct Cores {
    lasso: Lasso,
    query: Query,
    selectors: Vec<Lit>,
    /// The selectors that are assumed. Those before `needed` are needed, or too hard to do without.
    core: Vec<Lit>,
    needed: usize,
    refutation_work: Option<u64>,
}

pub(crate) enum Reply {
    Witness(Witness),
    /// The places of some optional conjuncts that leave no lasso of this length.
    Core(Vec<usize>),
}

impl Cores {
    /// `None` if the circuit would be too large.
    pub fn new(
        problem: &Problem,
        [kept, optional]: [&[Formula]; 2],
        length: usize,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Limit> {
        let Some((lasso, mut circuit)) = Lasso::encode(problem, &[kept, optional].concat(), length, budget)? else {
            return Ok(None);
        };
        let (kept, optional) = lasso.holds.split_at(kept.len());
        kept.iter().for_each(|&wire| circuit.require([wire]));
        let select = |&wire| {
            let selector = circuit.input(false);
            circuit.require([!selector, wire]);
            Lit::from(selector)
        };
        let selectors: Vec<Lit> = optional.iter().map(select).collect();
        let query = circuit.into_query(budget)?;
        Ok(Some(Self { lasso, query, core: selectors.clone(), selectors, needed: 0, refutation_work: None }))
    }

    /// It may be called again after a limit.
    pub fn ask(&mut self, problem: &Problem, budget: &mut Budget) -> Result<Reply, Limit> {
        if self.refutation_work.is_none() {
            let start = budget.spent();
            if self.query.solve(&self.core, budget)? {
                return Ok(Reply::Witness(self.lasso.decode(problem, &self.query.solver.values)));
            }
            self.core = self.query.solver.core();
            self.core.sort_unstable();
            self.refutation_work = Some(budget.spent() - start);
        }
        while self.needed < self.core.len() && self.core.len() <= LARGEST_TO_SHRINK {
            let rest = [&self.core[..self.needed], &self.core[self.needed + 1..]].concat();
            let work = TRY + self.refutation_work.unwrap_or_default();
            if within(work, budget, |budget| self.query.solve(&rest, budget))? == Some(false) {
                let (tried, mut core) = (self.core[self.needed], self.query.solver.core());
                core.sort_unstable();
                (self.needed, self.core) = (core.partition_point(|&selector| selector < tried), core);
            } else {
                self.needed += 1;
            }
        }
        let place = |selector| self.selectors.binary_search(selector).expect("a core is made of selectors");
        Ok(Reply::Core(self.core.iter().map(place).collect()))
    }
}
