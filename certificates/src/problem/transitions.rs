//! Lowers the automaton: ties `@q` to its guards, moves marks to its transitions, and lets it read the tail of a
//! finite word.

use super::logic::Logic;
use super::{Automaton, Condition, Mark, StateId, Transition};
use crate::formula::{Formula, Formulas, NameId, Operator};
use crate::index::{Index, Map, OrderedMap, Set, push, range};
use crate::limits::{FINAL_WORK, GRAPH_SIZE};
use crate::source::Diagnostic;
use crate::syntax::{self, Parsed};

/// `lowered` has the formula of each expression, and `entered` the name of each state that is mentioned.
pub(super) fn lower(
    logic: &mut Logic,
    given: &syntax::Automaton,
    lowered: &[Formula],
    entered: &OrderedMap<StateId, NameId>,
) -> Parsed<Automaton> {
    let (states, initial, acceptance) = (given.states.clone(), given.initial.clone(), given.acceptance.clone());
    let mut automaton =
        Automaton { states, initial, acceptance, transitions: Vec::new(), is_given: true, ..Automaton::universal() };
    let (entry_guards, no_entry) = entry_guards(&mut logic.formulas, entered);
    let (mut all_marks, mut mark_count) = (Vec::new(), 0);
    for &syntax::Transition { source, target, guard, marks } in &given.transitions {
        let guard = logic.formulas.and(lowered[guard.index()], *entry_guards.get(&target).unwrap_or(&no_entry));
        let guard = logic.formulas.and(guard, logic.alive);
        all_marks.clone_from(&given.marks[marks]);
        all_marks.extend(given.state_marks.get(&source).into_iter().flatten());
        mark_count += all_marks.len();
        if mark_count > GRAPH_SIZE {
            let message = format!("the transitions carry more than the limit of {GRAPH_SIZE} marks");
            return Err(Diagnostic::at(given.span, message));
        }
        all_marks.sort_unstable();
        all_marks.dedup();
        let marks = automaton.marks.find(&all_marks).unwrap_or_else(|| automaton.marks.intern(all_marks.clone()));
        automaton.transitions.push(Transition { source, target, guard, marks });
    }
    if logic.alive != Formula::TRUE {
        end_in_sink(&mut automaton, given, logic.alive)?;
    }
    Ok(automaton)
}

/// For each mentioned state, "it is entered and no other mentioned state is"; and "none of them is".
fn entry_guards(formulas: &mut Formulas, entered: &OrderedMap<StateId, NameId>) -> (Map<StateId, Formula>, Formula) {
    let names: Vec<Formula> = entered.values().map(|&name| formulas.build(Operator::Name(name))).collect();
    let mut none_after = vec![Formula::TRUE; names.len() + 1];
    for (i, &name) in names.iter().enumerate().rev() {
        none_after[i] = formulas.and(!name, none_after[i + 1]);
    }
    let (mut guards, mut none_before) = (Map::default(), Formula::TRUE);
    for (i, &state) in entered.keys().enumerate() {
        let no_other = formulas.and(none_before, none_after[i + 1]);
        guards.insert(state, formulas.and(names[i], no_other));
        none_before = formulas.and(none_before, !names[i]);
    }
    (guards, none_after[0])
}

/// Lets the tail be read from each final state: one whose own marks, seen for ever, would be accepting.
fn end_in_sink(automaton: &mut Automaton, given: &syntax::Automaton, alive: Formula) -> Parsed<()> {
    if given.marks.len() > 1 {
        let help = "a finite run is judged by the state that it ends in, so put the marks on states".to_owned();
        return Err(Diagnostic::at(given.span, "marks on transitions mean nothing for finite words").with_help(help));
    }
    if given.state_marks.values().collect::<Set<_>>().len() * given.acceptance.len() > FINAL_WORK {
        let message = format!("finding the final states takes more than the limit of {FINAL_WORK} steps");
        return Err(Diagnostic::at(given.span, message).with_help("use fewer acceptance sets".to_owned()));
    }
    let sink = push(&mut automaton.states, String::new());
    let (marks, mut is_final) = (automaton.marks.intern(Vec::new()), Map::<&[Mark], bool>::default());
    for source in range::<StateId>(automaton.states.len()) {
        let own = given.state_marks.get(&source).map_or(&[][..], Vec::as_slice);
        let accepts = || {
            let own: Set<Mark> = own.iter().copied().collect();
            let recurs = |mark, is_marked| own.contains(&mark) == is_marked;
            Condition::holds(&given.acceptance, recurs, |mark, is_marked| !recurs(mark, is_marked))
        };
        if source == sink || *is_final.entry(own).or_insert_with(accepts) {
            automaton.transitions.push(Transition { source, target: sink, guard: !alive, marks });
        }
    }
    (automaton.sink, automaton.acceptance) = (Some(sink), vec![Condition::Constant(true)]);
    Ok(())
}
