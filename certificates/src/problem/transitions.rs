//! The explicit automaton: ties `@q` to its guards, moves marks to its transitions, and lets it read the tail of a
//! finite word.

use super::logic::Logic;
use crate::automaton::{Automaton, Condition, StateId, Transition};
use crate::description::{Description, State, Step, UNMARKED};
use crate::formula::{Formula, Formulas, NameId};
use crate::index::{Index, Map, push, range};
use crate::limits::{FINAL_WORK, GRAPH_SIZE};
use crate::source::{Diagnostic, Fault, Parsed};

impl Description {
    /// Refuses what finite words give no meaning to, and what would take too long to lower.
    pub(super) fn check(&self, is_finite: bool) -> Parsed<()> {
        let refuse = |message: String| Err(Diagnostic::at(self.span, message));
        let carried =
            |step: &Step| self.marks[step.marks].len() + self.marks[self.states[step.source.index()].marks].len();
        if self.transitions.iter().map(carried).sum::<usize>() > GRAPH_SIZE {
            return refuse(format!("the transitions carry more than the limit of {GRAPH_SIZE} marks"));
        }
        if is_finite && self.has_transition_marks() {
            let message = "marks on transitions mean nothing for finite words";
            return Err(Diagnostic::at(self.span, message).of(Fault::TransitionMarks));
        }
        if is_finite && (self.marks.len() - 1) * self.acceptance.len() > FINAL_WORK {
            return refuse(format!("finding the final states takes more than the limit of {FINAL_WORK} steps"));
        }
        Ok(())
    }

    /// The automaton that a run is checked against step by step. The guards must be Boolean.
    pub fn explicit(&self, formulas: &mut Formulas, alive: Option<NameId>) -> Automaton {
        let logic = &mut Logic::new(formulas, alive);
        let (states, initial) = (self.states.iter().map(State::id).collect(), self.initial.clone());
        let (transitions, acceptance) = (Vec::with_capacity(self.transitions.len()), self.acceptance.clone());
        let mut automaton =
            Automaton { states, initial, transitions, acceptance, is_given: true, ..Automaton::universal() };
        let (entry_guards, no_entry) = self.entry_guards(logic);
        let mut united = Map::default();
        for &Step { source, target, guard, marks, .. } in &self.transitions {
            let guard = logic.all([guard, *entry_guards.get(&target).unwrap_or(&no_entry), logic.alive]);
            let lists = [marks, self.states[source.index()].marks];
            let marks = *united.entry(lists).or_insert_with(|| {
                let mut all = lists.map(|list| &self.marks[list][..]).concat();
                all.sort_unstable();
                all.dedup();
                automaton.marks.intern(all)
            });
            automaton.transitions.push(Transition { source, target, guard, marks });
        }
        if alive.is_some() {
            let sink = push(&mut automaton.states, String::new());
            let ends = range(automaton.states.len()).zip(self.final_states().into_iter().chain([true]));
            let leave = |(source, _)| Transition { source, target: sink, guard: !logic.alive, marks: UNMARKED };
            automaton.transitions.extend(ends.filter(|&(_, is_final)| is_final).map(leave));
            (automaton.sink, automaton.acceptance) = (Some(sink), vec![Condition::Constant(true)]);
        }
        automaton
    }

    /// For each state with a name, "it is entered and no other such state is"; and "none of them is".
    fn entry_guards(&self, logic: &mut Logic) -> (Map<StateId, Formula>, Formula) {
        let states = self.states.iter().zip(range::<StateId>(self.states.len()));
        let mut entered = Vec::from_iter(states.filter_map(|(state, id)| Some((state.entered?, id))));
        entered.sort_unstable();
        let names: Vec<Formula> = entered.iter().map(|&(name, _)| logic.name(name)).collect();
        let mut none_after = vec![Formula::TRUE; names.len() + 1];
        for (i, &name) in names.iter().enumerate().rev() {
            none_after[i] = logic.formulas.and(!name, none_after[i + 1]);
        }
        let (mut guards, mut none_before) = (Map::default(), Formula::TRUE);
        for (i, &(_, state)) in entered.iter().enumerate() {
            guards.insert(state, logic.all([none_before, none_after[i + 1], names[i]]));
            none_before = logic.formulas.and(none_before, !names[i]);
        }
        (guards, none_after[0])
    }
}
