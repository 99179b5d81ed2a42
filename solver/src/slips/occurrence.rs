//! Finds out which subjects occur in no model.
//!
//! Each search asks for a model with any subject that has not been seen yet. A witness settles all that it shows,
//! often many at once, and a refutation settles the rest. If that is too hard, each is tried alone.

use std::time::Duration;

use datalasso_certificates::format::Witness;
use datalasso_certificates::formula::{Formula, Operator};
use datalasso_certificates::index::{Index, Set, push};
use datalasso_certificates::limits::Budget;
use datalasso_certificates::problem::{Form, Name, NameKind, Problem, Statement};
use datalasso_certificates::source::Span;

use super::subjects::Subject;
use crate::checked::{Checked, Error};
use crate::limits::Meter;
use crate::{rounds, states};

pub(super) struct Occurrence<'a> {
    /// Without a claim.
    problem: &'a Problem,
    /// Each subject that no witness has shown.
    unseen: Set<Subject>,
    /// Whether a limit has left some subject open.
    pub is_cut_short: bool,
}

impl<'a> Occurrence<'a> {
    pub fn new(problem: &'a Problem, subjects: impl IntoIterator<Item = Subject>) -> Self {
        Self { problem, unseen: subjects.into_iter().collect(), is_cut_short: false }
    }

    /// Takes note of what a model shows. `read` is the problem that the verifier replayed it on.
    pub fn see(&mut self, read: &Problem, witness: &Witness, meter: &Meter) {
        for (position, automaton) in self.problem.automata.iter().enumerate() {
            for state in states::entered(read, automaton, witness).into_iter().flatten() {
                self.unseen.remove(&Subject::Enters(position, state));
            }
        }
        let formula = |subject: &Subject| if let Subject::Holds(formula) = *subject { Some(formula) } else { None };
        let formulas: Vec<Formula> = self.unseen.iter().filter_map(formula).collect();
        let should_stop = |_| meter.should_stop();
        let truths = datalasso_verifier::truths(read, witness, &formulas, &mut Budget::new(u64::MAX, &should_stop));
        let length = if witness.loop_start.is_some() { usize::MAX } else { witness.holds.len() };
        for (&formula, column) in formulas.iter().zip(truths.unwrap_or_default()) {
            if column.iter().take(length).any(|&truth| truth == Some(true)) {
                self.unseen.remove(&Subject::Holds(formula));
            }
        }
    }

    /// Those of the subjects that are shown to occur in no model.
    pub fn absent(&mut self, subjects: &[Subject], meter: &Meter) -> Result<Set<Subject>, Error> {
        let mut open = subjects.to_vec();
        loop {
            open.retain(|subject| self.unseen.contains(subject));
            if open.is_empty() {
                return Ok(Set::default());
            }
            let half = meter.left().filter(|_| open.len() > 1).map(|left| meter.part(left / 2));
            match self.ask(&open, half.as_ref().unwrap_or(meter))? {
                Some(true) if open.iter().any(|subject| !self.unseen.contains(subject)) => {}
                Some(false) => return Ok(open.into_iter().collect()),
                Some(true) | None => return self.absent_alone(&open, meter),
            }
        }
    }

    fn absent_alone(&mut self, subjects: &[Subject], meter: &Meter) -> Result<Set<Subject>, Error> {
        let (mut absent, mut settled) = (Set::default(), 0);
        let turn = |place: usize, time: Option<Duration>| {
            let (subject, part) = (subjects[place], time.map(|time| meter.part(time)));
            let meter = part.as_ref().unwrap_or(meter);
            let occurs = if self.unseen.contains(&subject) { self.ask(&[subject], meter)? } else { Some(true) };
            absent.extend((occurs == Some(false)).then_some(subject));
            settled += usize::from(occurs.is_some());
            Ok::<_, Error>(occurs.is_some() || !meter.should_stop())
        };
        rounds::share(subjects.len(), || meter.left(), turn)?;
        self.is_cut_short |= settled < subjects.len();
        Ok(absent)
    }

    /// Whether some model has one of the subjects, unless a limit is reached first.
    fn ask(&mut self, subjects: &[Subject], meter: &Meter) -> Result<Option<bool>, Error> {
        if meter.should_stop() {
            return Ok(None);
        }
        let question = demanding(self.problem, subjects);
        let Some(checked) = within_limits(Checked::find(&question, meter))? else { return Ok(None) };
        checked.witness().inspect(|witness| self.see(&question, witness, meter));
        Ok(Some(checked.witness().is_some()))
    }
}

/// A limit is no error here: it only leaves a question open.
pub(super) fn within_limits(outcome: Result<Checked, Error>) -> Result<Option<Checked>, Error> {
    match outcome {
        Err(Error::Limit(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// The problem with one more statement, that one of the subjects occurs.
pub(super) fn demanding(problem: &Problem, subjects: &[Subject]) -> Problem {
    let (mut question, mut any, mut unnamed) = (problem.clone(), Formula::FALSE, Set::default());
    let formulas = &mut question.formulas;
    for &subject in subjects {
        let occurs = match subject {
            Subject::Holds(formula) => formula,
            Subject::Enters(position, state) => {
                let Some(name) = problem.automata[position].states[state.index()].entered else {
                    unnamed.insert(state);
                    continue;
                };
                formulas.build(Operator::Name(name))
            }
        };
        any = formulas.or(any, occurs);
    }
    // States of the explicit automaton that have no name share one, which no other state's transitions allow.
    if !unnamed.is_empty() {
        let taken: Set<&str> = problem.names.iter().map(|name| name.text.as_str()).collect();
        let text = (0..).map(|number| format!("<sought {number}>")).find(|text| !taken.contains(text.as_str()));
        let name =
            push(&mut question.names, Name { text: text.unwrap_or_default(), kind: NameKind::State, span: None });
        let is_sought = formulas.build(Operator::Name(name));
        for step in question.automaton.transitions.iter_mut().filter(|step| !unnamed.contains(&step.target)) {
            step.guard = formulas.and(step.guard, !is_sought);
        }
        any = formulas.or(any, is_sought);
    }
    let alive = problem.alive.map_or(Formula::TRUE, |name| formulas.build(Operator::Name(name)));
    let occurs = formulas.and(alive, any);
    let formula = Some(formulas.build(Operator::Until(Formula::TRUE, occurs)));
    question.statements.push(Statement {
        name: None,
        span: Span::default(),
        formula,
        form: Form::Other,
        trigger: None,
    });
    question
}
