//! Asks the questions in the order of their worth: has the problem a model, is each claim put to the test, does each
//! label occur, and is each state entered.

use datalasso_certificates::format::Witness;
use datalasso_certificates::formula::Operator;
use datalasso_certificates::index::{Index, range};
use datalasso_certificates::problem::{self as lowered, Automaton, Form, StateId, Statement};

use super::finding::{Findings, SlipKind, Slips};
use super::occurrence::{Occurrence, demanding, within_limits};
use super::paths::Paths;
use super::subjects::{Subject, asked_labels, denied_names};
use crate::checked::{Checked, Error};
use crate::limits::Meter;
use crate::shrink::Shrinker;
use crate::{Limits, Problem};

/// `claims` are those that were asked, and `answers` those of their answers that are in.
pub(crate) fn find(
    problem: &Problem,
    claims: &[&Statement],
    answers: &[&Checked],
    limits: &Limits,
) -> Result<Slips, Error> {
    let meter = limits.start_slips(answers.iter().map(|answer| answer.time()).sum());
    let mut findings = Findings { input: problem.input(), found: Vec::new() };
    let mut model = lowered::Problem { claim: None, ..problem.lowered().clone() };
    let states = follow_paths(&model, &mut findings);

    let mut witnesses: Vec<&Witness> = answers.iter().filter_map(|answer| answer.witness()).collect();
    let is_open = witnesses.is_empty() && !model.statements.is_empty();
    let any = if is_open { within_limits(Checked::find(&model, &meter))? } else { None };
    witnesses.extend(any.as_ref().and_then(Checked::witness));
    let is_vacuous = if is_open { any.as_ref().map(|any| any.witness().is_none()) } else { Some(false) };
    let is_complete = match is_vacuous {
        Some(false) => search(model, claims, &states, &witnesses, &meter, &mut findings)?,
        Some(true) => {
            Shrinker::new(&meter, meter.left().unwrap_or_default() / 4).statements(&mut model)?;
            findings.no_model(&model.statements);
            true
        }
        None => false,
    };
    Ok(Slips { found: findings.found, is_vacuous, is_complete })
}

/// Reports the states that their transitions rule out, and gives the others, which are not initial.
fn follow_paths(model: &lowered::Problem, findings: &mut Findings) -> Vec<Subject> {
    let mut others = Vec::new();
    for (position, automaton) in model.automata.iter().enumerate() {
        let Paths { is_reached, is_live } = Paths::of(automaton, model.alive.is_some());
        let mut is_initial = vec![false; automaton.states.len()];
        automaton.initial.iter().for_each(|state| is_initial[state.index()] = true);
        // A state with no way out makes those before it dead too, so it is the one to name first.
        let mut has_exit = vec![false; automaton.states.len()];
        automaton.transitions.iter().for_each(|step| has_exit[step.source.index()] |= step.source != step.target);
        let mut states: Vec<StateId> = range(automaton.states.len()).collect();
        states.sort_by_key(|state| has_exit[state.index()]);
        for state in states {
            if !is_reached[state.index()] {
                findings.state(SlipKind::UnreachedState, automaton, state, true);
            } else if !is_live[state.index()] {
                findings.state(SlipKind::DeadState, automaton, state, true);
            } else if !is_initial[state.index()] {
                others.push(Subject::Enters(position, state));
            }
        }
    }
    others
}

/// For a problem that has a model. Returns whether every question was settled.
fn search(
    mut model: lowered::Problem,
    claims: &[&Statement],
    states: &[Subject],
    witnesses: &[&Witness],
    meter: &Meter,
    findings: &mut Findings,
) -> Result<bool, Error> {
    let asked = asked_labels(&model);
    let labels = Vec::from_iter(asked.keys().map(|&name| Subject::Holds(model.formulas.build(Operator::Name(name)))));
    let triggered = Vec::from_iter(claims.iter().filter_map(|&claim| Some((claim, Subject::Holds(claim.trigger?)))));
    let premises = Vec::from_iter(triggered.iter().map(|&(_, premise)| premise));
    let mut occurrence = Occurrence::new(&model, [&premises, &labels, states].concat());
    witnesses.iter().for_each(|witness| occurrence.see(&model, witness, meter));

    // What a group of questions leaves of its time goes to the later ones.
    let share = |groups: u32| meter.part(meter.left().unwrap_or_default() / groups);
    let absent = occurrence.absent(&premises, &share(2))?;
    triggered.iter().filter(|(_, premise)| absent.contains(premise)).for_each(|(claim, _)| findings.claim(claim));
    let absent = occurrence.absent(&labels, &share(if states.is_empty() { 1 } else { 2 }))?;
    for ((name, &(asker, is_guard)), _) in asked.iter().zip(&labels).filter(|(_, label)| absent.contains(label)) {
        findings.label(&model.names[name.index()].text, asker, is_guard);
    }
    let absent = occurrence.absent(states, meter)?;
    let denied = denied_names(&model, claims);
    for &subject in states.iter().filter(|state| absent.contains(state)) {
        let Subject::Enters(position, state) = subject else { continue };
        let automaton = &model.automata[position];
        let is_denied = automaton.states[state.index()].entered.is_some_and(|name| denied.contains(&name));
        if !is_denied || is_absent_alone(&model, position, subject, meter)? {
            findings.state(SlipKind::UnreachedState, automaton, state, false);
        }
    }
    Ok(!occurrence.is_cut_short)
}

/// An error state that a claim rules out is meant to be absent. It is a slip only if its own automaton could not
/// enter it, whatever the rest did.
fn is_absent_alone(model: &lowered::Problem, position: usize, state: Subject, meter: &Meter) -> Result<bool, Error> {
    let mut alone = model.clone();
    alone.statements.retain(|statement| statement.form == Form::Automaton(position));
    if !model.automata[position].is_explicit {
        alone.automaton = Automaton::universal();
    }
    let checked = within_limits(Checked::find(&demanding(&alone, &[state]), meter))?;
    Ok(checked.is_some_and(|checked| checked.witness().is_none()))
}
