//! Chooses which lengths of lasso to try.
//!
//! Just below the length of the shortest model, a query is often a pigeonhole problem, and takes far longer than one
//! with some room to spare. So a length that resists does not hold up the longer ones. They are open side by side,
//! and the k-th shortest gets 1/k of the work of the shortest.

use datalasso_certificates::format::Witness;
use datalasso_certificates::formula::Formula;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::Problem;

use super::circuit::Query;
use super::lasso::Lasso;
use crate::engine::decision::Decision;
use crate::engine::monitor::Monitor;
use crate::engine::work::{Method, within};

/// A larger automaton is left to the complete search, which reads it once and not once for each position.
const LARGEST_AUTOMATON: usize = 5_000;
/// The least work of one turn of a query.
const SHORTEST_TURN: u64 = 100_000;
/// The open queries may hold this many gates between them before a further one is opened.
const OPEN_GATES: usize = 1_000_000;

/// Whether the search has a chance of being the faster one.
pub(crate) fn is_promising(problem: &Problem) -> bool {
    problem.automaton.transitions.len() <= LARGEST_AUTOMATON
}

/// The search for a model of the automaton and some formulas.
pub(crate) struct Bounded<'a> {
    problem: &'a Problem,
    required: Vec<Formula>,
    monitor: &'a Monitor,
    /// The lengths that are undecided, shortest first.
    open: Vec<Attempt>,
    /// The greatest length that is taken to have no model. A lasso can be padded, so lengths may be skipped.
    refuted: usize,
    /// Lengths from this one on are of no interest, or too large to encode.
    too_long: usize,
    /// Whether there is a model of length `too_long`. Then a length with room to spare is the best bet.
    has_model: bool,
    /// The work of the last encoding.
    encoding: u64,
}

struct Attempt {
    length: usize,
    lasso: Lasso,
    query: Query,
    gates: usize,
    spent: u64,
}

impl<'a> Bounded<'a> {
    /// A search that starts at this length.
    pub fn new(problem: &'a Problem, required: Vec<Formula>, length: usize, monitor: &'a Monitor) -> Self {
        let too_long = if is_promising(problem) { usize::MAX } else { 0 };
        Self {
            problem,
            required,
            monitor,
            open: Vec::new(),
            refuted: length - 1,
            too_long,
            has_model: false,
            encoding: 0,
        }
    }

    /// A witness that is shorter than the last one, or `None` if no length is left to try.
    fn search(&mut self, budget: &mut Budget) -> Result<Option<Witness>, Limit> {
        loop {
            let rank = |place: usize| if self.has_model { (self.open.len() - place).pow(2) } else { place + 1 };
            let due = |place: usize| self.open[place].spent * rank(place) as u64;
            let place = (0..self.open.len()).min_by_key(|&place| due(place));
            let opening_due =
                (2 * self.encoding + SHORTEST_TURN) * if self.has_model { 2 } else { self.open.len() as u64 + 1 };
            if let Some(length) = self.next_length().filter(|_| place.is_none_or(|place| opening_due < due(place))) {
                self.open(length, budget)?;
                continue;
            }
            let Some(place) = place else { return Ok(None) };
            let (Attempt { length, lasso, query, spent, .. }, start) = (&mut self.open[place], budget.spent());
            let outcome = within(SHORTEST_TURN.max(*spent / 2), budget, |budget| query.solve(&[], budget));
            *spent += budget.spent() - start;
            match outcome? {
                Some(true) => {
                    let witness = lasso.decode(self.problem, &query.solver.values);
                    self.too_long = *length;
                    self.open.truncate(place);
                    return Ok(Some(witness));
                }
                Some(false) => {
                    self.refuted = *length;
                    self.open.drain(..=place);
                }
                None => {}
            }
        }
    }

    /// Small steps while each length is refuted at once, larger ones past an open length, and halving below a model.
    fn next_length(&self) -> Option<usize> {
        let (last, step) = match self.open.last() {
            Some(attempt) => (attempt.length, 1 + attempt.length / 3),
            None => (self.refuted, 1 + self.refuted / 6 + self.refuted / 4 * usize::from(self.refuted > 8)),
        };
        let step = step.min(self.too_long.saturating_sub(last) / 2);
        let has_room = self.open.iter().map(|attempt| attempt.gates).sum::<usize>() <= OPEN_GATES;
        (step > 0 && has_room).then_some(last + step)
    }

    fn open(&mut self, length: usize, budget: &mut Budget) -> Result<(), Limit> {
        let start = budget.spent();
        let Some((lasso, mut circuit)) = Lasso::encode(self.problem, &self.required, length, budget)? else {
            self.too_long = 0;
            return Ok(());
        };
        self.monitor.lasso_length.raise_to(length);
        lasso.holds.iter().for_each(|&wire| circuit.require([wire]));
        let (gates, query) = (circuit.size(), circuit.into_query(budget)?);
        self.encoding = budget.spent() - start;
        self.open.push(Attempt { length, lasso, query, gates, spent: 0 });
        Ok(())
    }
}

impl Method for Bounded<'_> {
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        Ok(self.search(budget)?.map(Decision::from))
    }
}

/// A model of fewer than `length` positions. The first try gets this much work, and each further one less.
pub(crate) fn shorten(problem: &Problem, length: usize, work: u64, budget: &mut Budget) -> Option<Witness> {
    let (monitor, mut shortest) = (Monitor::default(), None);
    let mut bounded = Bounded { has_model: true, ..Bounded::new(problem, problem.requirements(), 1, &monitor) };
    // The lasso of a finite word has a position for the tail.
    bounded.too_long = bounded.too_long.min(length + usize::from(problem.alive.is_some()));
    // A limit only ends the shortening: there is a witness already.
    let mut work = work;
    while let Ok(Some(Some(witness))) = within(work, budget, |budget| bounded.search(budget)) {
        (shortest, work) = (Some(witness), work * 2 / 3);
    }
    shortest
}
