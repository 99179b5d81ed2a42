//! The complete search. It explores the tableau in ever longer rounds, and counts on what it has after each:
//! a model in a part of the graph is a model, while a refutation counts only when the graph is whole.

use datalasso_certificates::format::{Evidence, Refutation};
use datalasso_certificates::formula::Formula;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::counting::{Counted, Counting};
use super::decision::{Decision, Tally};
use super::monitor::{Monitor, Phase};
use super::tableau::{Explorer, Product, Progress, Relaxation, Tableau};
use super::work::{Method, within};

/// The work that the first round may take. Each further one may take this many times the work so far.
const FIRST_ROUND: u64 = 20_000_000;
const GROWTH: u64 = 4;

/// Decides the automaton together with some formulas.
pub(super) struct Complete<'a> {
    problem: &'a Problem,
    required: Vec<Formula>,
    relaxation: Relaxation,
    monitor: &'a Monitor,
    /// It is built on the first turn, which may never come.
    tableau: Option<Tableau<'a>>,
    explorer: Explorer,
    /// Whether the tableau has a cycle that is a model by itself.
    has_model: bool,
    /// The work of the earlier turns, and the work at which this round stops exploring.
    spent: u64,
    round_end: u64,
    /// The counting of this round, once it has begun, and the work at which it is given up.
    counting: Option<(Product, Counting, u64)>,
}

impl<'a> Complete<'a> {
    pub fn new(problem: &'a Problem, required: Vec<Formula>, monitor: &'a Monitor) -> Self {
        let explorer = Explorer::default();
        Self {
            problem,
            required,
            relaxation: Relaxation::Exact,
            monitor,
            tableau: None,
            explorer,
            has_model: false,
            spent: 0,
            round_end: FIRST_ROUND,
            counting: None,
        }
    }

    /// The same search on a relaxation, whose witnesses need not be models.
    pub fn relaxed(self, relaxation: Relaxation) -> Self {
        Self { relaxation, ..self }
    }

    /// Like [`Method::resume`], but it never gives up.
    pub fn decide(&mut self, budget: &mut Budget) -> Result<Decision, Limit> {
        // The budget would have stood here at the start, had the turns followed one another without a gap.
        let start = budget.spent() - self.spent;
        let outcome = self.rounds(start, budget);
        self.spent = budget.spent() - start;
        outcome
    }

    fn rounds(&mut self, start: u64, budget: &mut Budget) -> Result<Decision, Limit> {
        let Self { problem, monitor, .. } = *self;
        let is_new = self.tableau.is_none();
        let tableau =
            self.tableau.get_or_insert_with(|| Tableau::new(problem, &self.required, self.relaxation, monitor));
        budget.spend(usize::from(is_new) * (30 * problem.formulas.size() + problem.automaton.transitions.len()))?;
        loop {
            let Some((product, counting, until)) = &mut self.counting else {
                monitor.enter(Phase::Exploring);
                // With an automaton, the product asks for the moves that it needs. Without one, the explorer finds
                // them, and where no data is involved it also knows when a cycle makes a model.
                let pause = start.saturating_add(self.round_end);
                let (graph, product) = if problem.automaton.is_given {
                    tableau.product(&problem.automaton, pause.saturating_sub(budget.spent()), budget)?
                } else {
                    let pause = if tableau.has_data() { pause } else { u64::MAX };
                    while !self.has_model && self.explorer.run(tableau, pause, budget)? == Progress::Cycle {
                        self.has_model = !tableau.has_data();
                    }
                    let until = if self.has_model { 0 } else { pause.saturating_add(self.round_end / 2) };
                    tableau.sampled_product(&problem.automaton, until.saturating_sub(budget.spent()), budget)?
                };
                let allowance = if product.is_complete || !tableau.has_data() { u64::MAX } else { self.round_end / 2 };
                self.counting = Some((product, Counting::new(graph), allowance.saturating_add(budget.spent() - start)));
                continue;
            };
            let allowance = until.saturating_sub(budget.spent() - start);
            match within(allowance, budget, |budget| counting.resume(product, monitor, budget))? {
                Some(Counted::Model(lasso)) => return lasso.witness(problem, product, budget).map(Decision::from),
                Some(Counted::Refuted(stages, supplies)) if product.is_complete => {
                    let evidence =
                        Evidence::Refutation(Refutation { order: None, tableau: tableau.export(product), stages });
                    return Ok(Decision { evidence, tallies: Tally::of(&supplies, tableau, problem) });
                }
                Some(Counted::Refuted(..)) | None => {
                    (self.counting, self.round_end) = (None, (budget.spent() - start).saturating_mul(GROWTH));
                }
            }
        }
    }
}

impl Method for Complete<'_> {
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        self.decide(budget).map(Some)
    }
}
