//! All runs of each automaton at once, by the subset construction. `@q` holds where some run enters `q`.
//!
//! A guard may ask for a state, so the states are the solution of an equation: they give the guards their truth, and
//! the guards give them theirs. Whatever guess an evaluation starts with, it yields [`Runs`] only for a solution.

use datalasso_certificates::formula::Formula;
use datalasso_certificates::index::{Groups, Index, Interner};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{Description, StateId, TransitionId};

use super::bits::Bits;
use super::truth::{Evaluation, LOWER, UPPER};

/// What the automata make of a log.
pub struct Runs {
    /// For each automaton, the places after which no run can accept.
    pub(super) rejected: Vec<Bits>,
}

impl Evaluation<'_> {
    /// Runs the automata on the guards as the states make them, and replaces the states. If that changes a guard, or
    /// leaves one unknown on a complete log, the states were no solution.
    pub fn run_automata(&mut self, budget: &mut Budget) -> Result<Option<Runs>, Limit> {
        let (automata, mut numbers) = (&self.problem.automata, Interner::<TransitionId, Formula>::default());
        automata.iter().flat_map(|automaton| &automaton.transitions).for_each(|step| _ = numbers.intern(step.guard));
        let guards: Vec<Formula> = numbers.iter().map(|(_, &guard)| guard).collect();
        let truths = self.truths(&guards, budget)?;
        let (is_exact, mut rejected) = (truths.iter().all(|[lower, upper]| lower == upper), Vec::new());
        for automaton in automata.iter() {
            let named = automaton.states.iter().filter_map(|state| state.entered);
            self.reserve(truths.len() + named.clone().count())?;
            let mut run = |bound: usize| {
                let guards =
                    automaton.transitions.iter().map(|step| &truths[numbers.intern(step.guard).index()][bound]);
                self.run(automaton, &guards.collect::<Vec<_>>(), budget)
            };
            let (upper, stuck) = run(UPPER)?;
            let lower = if is_exact { upper.clone() } else { run(LOWER)?.0 };
            self.states.extend(named.zip(lower.into_iter().flatten().zip(upper.into_iter().flatten()).map(Into::into)));
            rejected.push(stuck);
        }
        Ok(((is_exact || self.is_ongoing) && self.truths(&guards, budget)? == truths).then_some(Runs { rejected }))
    }

    /// Where each state that has a name is entered, and the places after which no run can accept.
    fn run(
        &self,
        automaton: &Description,
        guards: &[&Bits],
        budget: &mut Budget,
    ) -> Result<(Vec<Option<Bits>>, Bits), Limit> {
        let (word, steps, is_final) = (self.word, &automaton.transitions, automaton.final_states());
        let outgoing = Groups::<TransitionId>::new(is_final.len(), steps.iter().map(|step| step.source.index()));
        let (can_accept, mut rejected) = (can_accept(automaton, &is_final), Bits::filled(word.length(), false));
        let mut entered = Vec::from_iter(automaton.states.iter().map(|state| state.entered.map(|_| rejected.clone())));
        let (stretches, mut now, mut before) =
            (if automaton.is_each { &word.classes } else { &word.whole }, vec![], vec![]);
        for at in 0..word.length() {
            let place = if automaton.is_each { at } else { word.places[at] as usize };
            std::mem::swap(&mut now, &mut before);
            now.clear();
            for &state in if stretches.first.get(at) { &automaton.initial } else { &before } {
                budget.spend(1 + outgoing.of(state).len())?;
                let enabled = outgoing.of(state).iter().filter(|step| guards[step.index()].get(place));
                now.extend(enabled.map(|step| steps[step.index()].target));
            }
            now.sort_unstable();
            now.dedup();
            now.iter().for_each(|state| entered[state.index()].iter_mut().for_each(|column| column.put(place, true)));
            let will_do = if stretches.last.get(at) && !self.is_ongoing { &is_final } else { &can_accept };
            rejected.put(place, !now.iter().any(|state| will_do[state.index()]));
        }
        Ok((entered, rejected))
    }
}

/// Whether some path leads from each state to a final one.
fn can_accept(automaton: &Description, is_final: &[bool]) -> Vec<bool> {
    let (steps, mut reaches) = (&automaton.transitions, vec![false; is_final.len()]);
    let incoming = Groups::<TransitionId>::new(is_final.len(), steps.iter().map(|step| step.target.index()));
    let mut open = Vec::from_iter((0..is_final.len()).filter(|&state| is_final[state]).map(StateId::new));
    while let Some(state) = open.pop() {
        if !std::mem::replace(&mut reaches[state.index()], true) {
            open.extend(incoming.of(state).iter().map(|step| steps[step.index()].source));
        }
    }
    reaches
}
