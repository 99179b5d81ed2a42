//! An automaton as a formula of linear size, over a name for each state.
//!
//! `automaton { initial p  accepting p  p -> q on a  q -> p on b }` says that exactly one of `@p` and `@q` holds at
//! each position, `G ((@p -> Y @q & b) & (@q -> (Y @p | first) & a))` and `G F @p`. With `each`, the operators `Y`,
//! `first` and `F` step through the class.

use super::logic::Logic;
use crate::automaton::{Condition, Mark};
use crate::description::Description;
use crate::formula::{Formula, Formulas, NameId};
use crate::index::{Index, Map};
use crate::syntax::Prefix;

impl Description {
    /// Says that the names of the states spell an accepting run. It is `None` if some state has no name.
    pub fn formula(&self, formulas: &mut Formulas, alive: Option<NameId>) -> Option<Formula> {
        let logic = &mut Logic::new(formulas, alive);
        if self.initial.is_empty() {
            return Some(Formula::FALSE);
        }
        let states: Vec<Formula> =
            self.states.iter().map(|state| Some(logic.name(state.entered?))).collect::<Option<_>>()?;
        let lists: Vec<Formula> = self.mark_names.iter().map(|&name| logic.name(name)).collect();

        let own = &mut logic.within(self.is_each);
        let mut left: Vec<Formula> = states.iter().map(|&state| own.prefix(Prefix::Yesterday, state)).collect();
        for state in &self.initial {
            let first = own.first();
            left[state.index()] = own.formulas.or(left[state.index()], first);
        }
        let mut ways = vec![Formula::FALSE; states.len()];
        for step in &self.transitions {
            let marks = lists.get(step.marks.index()).copied().unwrap_or(Formula::TRUE);
            let way = logic.all([left[step.source.index()], step.guard, marks]);
            ways[step.target.index()] = logic.formulas.or(ways[step.target.index()], way);
        }
        let steps = Vec::from_iter(states.iter().zip(ways).map(|(&state, way)| logic.formulas.or(!state, way)));
        let steps = logic.all(steps);
        let one_state = logic.exactly_one(self.states.iter().filter_map(|state| state.entered));
        let one_list = logic.exactly_one(self.mark_names.iter().copied());
        let parts = [one_state, one_list, logic.prefix(Prefix::Always, steps), self.accepts(logic, &states, &lists)];
        Some(logic.all(parts))
    }

    fn accepts(&self, logic: &mut Logic, states: &[Formula], lists: &[Formula]) -> Formula {
        if logic.alive != Formula::TRUE && !self.is_each {
            let finals = states.iter().zip(self.final_states()).filter(|&(_, is_final)| is_final);
            let is_final = !logic.all(finals.map(|(&state, _)| !state));
            let last = logic.prefix(Prefix::WeakNext, Formula::FALSE);
            let ends_well = logic.formulas.or(!last, is_final);
            return logic.prefix(Prefix::Always, ends_well);
        }
        // Where each mark is seen. Beside marks on transitions, those of a state count for the step that leaves it.
        let mut seen = Map::<Mark, Formula>::default();
        let mut carriers = Vec::from_iter(self.states.iter().map(|state| state.marks).zip(states.iter().copied()));
        if !lists.is_empty() {
            carriers.iter_mut().for_each(|(_, state)| *state = logic.prefix(Prefix::Yesterday, *state));
            carriers.extend(self.marks.iter().map(|(id, _)| id).zip(lists.iter().copied()));
        }
        for (marks, carrier) in carriers {
            for &mark in &self.marks[marks] {
                let any = seen.entry(mark).or_insert(Formula::FALSE);
                *any = logic.formulas.or(*any, carrier);
            }
        }
        let mut parts: Vec<Formula> = Vec::new();
        for &part in &self.acceptance {
            parts.push(match part {
                Condition::Constant(value) => Formula::TRUE.signed(value),
                Condition::Inf(mark, is_marked) | Condition::Fin(mark, is_marked) => {
                    let here = seen.get(&mark).unwrap_or(&Formula::FALSE).signed(is_marked);
                    let again = logic.within(self.is_each).prefix(Prefix::Eventually, here);
                    logic.prefix(Prefix::Always, again).signed(matches!(part, Condition::Inf(..)))
                }
                Condition::And(a, b) => logic.formulas.and(parts[a.index()], parts[b.index()]),
                Condition::Or(a, b) => logic.formulas.or(parts[a.index()], parts[b.index()]),
            });
        }
        parts[parts.len() - 1]
    }
}
