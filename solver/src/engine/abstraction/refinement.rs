//! Counterexample-guided abstraction refinement: decides some conjuncts, and if they have a model, adds one that
//! this model breaks.
//!
//! Take `F (fork & G !join)` among many rules. Its model `fork, fork, …` breaks `G (fork -> F done)`, so that is
//! added. The next model breaks `G (done -> F join)`, and with that one there is no model. The other rules were only
//! ever evaluated.

use std::cmp::Reverse;

use datalasso_certificates::format::{Evidence, Witness};
use datalasso_certificates::formula::Formula;
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_verifier::{Reason, Rejection, truths};

use super::conjuncts::Conjuncts;
use crate::engine::bounded::Bounded;
use crate::engine::complete::Complete;
use crate::engine::decision::Decision;
use crate::engine::monitor::Monitor;
use crate::engine::pigeonhole;
use crate::engine::work::{Method, Portfolio};

/// The shortest turn of a search on an abstraction.
const SHORTEST_TURN: u64 = 200_000;
/// Each so many rounds, one more conjunct is added at a time.
const ROUNDS_PER_STEP: usize = 16;
/// After so many stateless conjuncts in a row, the argument is taken to be a long chain of them, and all are added.
const LONG_CHAIN: usize = 12;
/// After a longer model, the bounded search starts at the first length again.
const SHORT_MODEL: usize = 8;

pub(crate) struct Refinement<'a> {
    conjuncts: &'a Conjuncts<'a>,
    monitor: &'a Monitor,
    is_active: Vec<bool>,
    /// For each name, the last round that added a conjunct with it, or 0.
    last_named: Vec<usize>,
    round: usize,
    stateless_in_a_row: usize,
    state: State<'a>,
}

enum State<'a> {
    /// These conjuncts are yet to be added. The last model had this length.
    Adding(Vec<usize>, usize),
    Searching(Portfolio<'a>),
    Replaying(Witness),
}

impl<'a> Refinement<'a> {
    /// Starts with the optional conjuncts at these places.
    pub fn new(conjuncts: &'a Conjuncts<'a>, start: Vec<usize>, monitor: &'a Monitor) -> Self {
        Self {
            conjuncts,
            monitor,
            is_active: vec![false; conjuncts.optional.len()],
            last_named: vec![0; conjuncts.problem.names.len()],
            round: 1,
            stateless_in_a_row: 0,
            state: State::Adding(start, 1),
        }
    }

    fn places(&self, is_active: bool) -> impl Iterator<Item = usize> {
        (0..self.is_active.len()).filter(move |&place| self.is_active[place] == is_active)
    }

    fn search(&self, last_length: usize) -> Portfolio<'a> {
        let Conjuncts { problem, kept, optional, .. } = self.conjuncts;
        let required: Vec<Formula> = self.places(true).map(|place| optional[place]).chain(kept.clone()).collect();
        let length = if last_length <= SHORT_MODEL { last_length } else { 1 };
        let portfolio = Portfolio::new(SHORTEST_TURN)
            .with(1, Bounded::new(problem, required.clone(), length, self.monitor))
            .with(3, Complete::new(problem, required.clone(), self.monitor));
        pigeonhole::join(portfolio, problem, &required, self.monitor)
    }

    /// The places of the conjuncts that the witness is not shown to satisfy.
    fn broken(&self, witness: &Witness, budget: &mut Budget) -> Result<Vec<usize>, Limit> {
        let Conjuncts { problem, optional, .. } = self.conjuncts;
        budget.spend((40 + witness.holds.len() / 4) * problem.formulas.size())?;
        let formulas: Vec<Formula> = self.places(false).map(|place| optional[place]).collect();
        match truths(problem, witness, &formulas, budget) {
            Ok(columns) => {
                let broken = self.places(false).zip(columns).filter(|(_, column)| column[0] != Some(true));
                Ok(broken.map(|(place, _)| place).collect())
            }
            Err(Rejection { reason: Reason::Limit(limit), .. }) => Err(limit),
            Err(rejection) => unreachable!("the engine's witnesses are well formed: {rejection}"),
        }
    }

    /// Chooses among the broken conjuncts: all that are propositional, or else a light one that is about the names
    /// of the last ones.
    fn choose(&mut self, broken: Vec<usize>, budget: &mut Budget) -> Result<Vec<usize>, Limit> {
        let (mut ranked, mut free) = (Vec::new(), Vec::new());
        for place in broken {
            let profile = self.conjuncts.profile(place, budget)?;
            let rounds = profile.names.iter().map(|name| self.last_named[name.index()]);
            let (latest, new) = (rounds.clone().max().unwrap_or(0), rounds.filter(|&round| round == 0).count());
            ranked.push((latest == 0, profile.weight + 2 * new as u64, Reverse(latest), place));
            free.extend((profile.weight == 0).then_some(place));
        }
        if !free.is_empty() {
            return Ok(free);
        }
        ranked.sort_unstable();
        let mut chosen: Vec<usize> = ranked.iter().take(1 + self.round / ROUNDS_PER_STEP).map(|rank| rank.3).collect();
        let is_stateless = self.conjuncts.profile(chosen[0], budget)?.is_stateless;
        self.stateless_in_a_row = if is_stateless { self.stateless_in_a_row + 1 } else { 0 };
        if self.stateless_in_a_row >= LONG_CHAIN {
            for place in self.places(false) {
                chosen.extend(self.conjuncts.profile(place, budget)?.is_stateless.then_some(place));
            }
        }
        Ok(chosen)
    }
}

impl Method for Refinement<'_> {
    fn resume(&mut self, budget: &mut Budget) -> Result<Option<Decision>, Limit> {
        loop {
            self.state = match &mut self.state {
                State::Adding(places, last_length) => {
                    for &place in &*places {
                        let names = &self.conjuncts.profile(place, budget)?.names;
                        names.iter().for_each(|name| self.last_named[name.index()] = self.round);
                        self.is_active[place] = true;
                    }
                    // The whole problem has searches of its own.
                    if !self.is_active.contains(&false) {
                        return Ok(None);
                    }
                    self.round += 1;
                    let last_length = *last_length;
                    State::Searching(self.search(last_length))
                }
                State::Searching(search) => match search.resume(budget)? {
                    Some(Decision { evidence: Evidence::Witness(witness), .. }) => State::Replaying(witness),
                    other => return Ok(other),
                },
                State::Replaying(witness) => {
                    let witness = witness.clone();
                    let broken = self.broken(&witness, budget)?;
                    if broken.is_empty() {
                        return Ok(Some(witness.into()));
                    }
                    State::Adding(self.choose(broken, budget)?, witness.holds.len())
                }
            };
        }
    }
}
