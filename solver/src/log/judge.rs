//! Has the verifier evaluate each rule, and turns where it is broken into a finding.

use datalasso_certificates::formula::{Formula, Operator};
use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::limits::{Budget, Limit};
use datalasso_certificates::problem::{self as lowered, Description, Form, NameKind, Statement};
use datalasso_verifier::log::{Bits, Breach, Evaluation, Runs, Word};

use super::error::Error;
use super::report::{Finding, Verdict};
use super::{blame, guess};
use crate::checked::Checked;
use crate::engine::Phase;
use crate::limits::Meter;
use crate::location::Locator;
use crate::{Diagnostic, Problem};

/// A finding for each rule.
pub fn findings(
    problem: &Problem,
    rules: &[Statement],
    word: &Word,
    is_ongoing: bool,
    meter: &Meter,
) -> Result<Vec<Finding>, Error> {
    let complete = Judge::new(problem, word, false, meter)?;
    let ongoing = is_ongoing.then(|| Judge::new(problem, word, true, meter)).transpose()?;
    let (mut locator, lowered) = (Locator::new(problem.input()), problem.lowered());
    let finding = |rule: &Statement| {
        let for_good = ongoing.as_ref().map(|judge| judge.broken(rule)).transpose()?.flatten();
        let is_pending = is_ongoing && for_good.is_none();
        let broken = if for_good.is_some() { for_good } else { complete.broken(rule)? };
        let verdict = match broken {
            _ if is_pending => Verdict::Pending,
            Some(_) => Verdict::Fails,
            None => Verdict::Holds,
        };
        let is_broken_so_far = broken.is_some();
        let Broken { values, offenders } = broken.unwrap_or_else(Broken::nowhere);
        let violating_values = is_about_values(rule, lowered).then_some(values);
        let name = match rule.form {
            Form::Automaton(position) => lowered.automata[position].name.clone(),
            Form::Each(_) | Form::Invariant(_) | Form::Other => rule.name.clone(),
        };
        meter.monitor().rules.add(1);
        let (text, location) = (quote(rule, problem), locator.locate(rule.span));
        Ok(Finding { name, text, location, verdict, is_broken_so_far, violating_values, offenders })
    };
    rules.iter().map(finding).collect()
}

fn is_about_values(rule: &Statement, problem: &lowered::Problem) -> bool {
    match rule.form {
        Form::Automaton(position) => problem.automata[position].is_each,
        Form::Each(_) | Form::Invariant(_) => true,
        Form::Other => false,
    }
}

fn quote(rule: &Statement, problem: &Problem) -> String {
    let text = &problem.input().source_of(rule.span).text[rule.span.range()];
    match (text.split_once(['\n', '\r']), rule.form) {
        (Some((first_line, _)), Form::Automaton(_)) => format!("{} …", first_line.trim_end()),
        _ => text.to_owned(),
    }
}

struct Broken {
    /// The number of classes in which the verifier found the rule broken.
    values: usize,
    /// The places to show.
    offenders: Bits,
}

impl Broken {
    fn nowhere() -> Self {
        Self { values: 0, offenders: Bits::filled(0, false) }
    }
}

/// The log as a complete word, or as the start of one, with the runs of the automata.
struct Judge<'a> {
    evaluation: Evaluation<'a>,
    runs: Runs,
    meter: &'a Meter,
}

impl<'a> Judge<'a> {
    fn new(problem: &'a Problem, word: &'a Word, is_ongoing: bool, meter: &'a Meter) -> Result<Self, Error> {
        let mut evaluation = Evaluation { problem: problem.lowered(), word, is_ongoing, states: Map::default() };
        let runs = metered(meter, |budget| guess::runs(&mut evaluation, budget))?.ok_or_else(|| circular(problem))?;
        Ok(Self { evaluation, runs, meter })
    }

    fn broken(&self, rule: &Statement) -> Result<Option<Broken>, Error> {
        let Self { evaluation, runs, meter } = self;
        match metered(meter, |budget| evaluation.breach(rule, runs, budget))? {
            Breach::At(places) if places.ones().next().is_none() => Ok(None),
            Breach::At(places) => {
                let values = evaluation.word.counts(&places).into_iter().filter(|&count| count > 0).count();
                let offenders = metered(meter, |budget| blame::offenders(evaluation, rule, places, budget))?;
                Ok(Some(Broken { values, offenders }))
            }
            Breach::UnlessSatisfiable(ground) => {
                let is_broken = Checked::find(&ground, meter)?.refutation().is_some();
                meter.monitor().enter(Phase::Checking);
                Ok(is_broken.then(Broken::nowhere))
            }
        }
    }
}

fn metered<T>(meter: &Meter, work: impl FnOnce(&mut Budget) -> Result<T, Limit>) -> Result<T, Error> {
    work(&mut Budget::new(u64::MAX, &|_| meter.should_stop())).map_err(|limit| meter.blame(limit).into())
}

fn circular(problem: &Problem) -> Diagnostic {
    let lowered::Problem { formulas, names, automata, .. } = problem.lowered();
    let is_state =
        |node| matches!(formulas.operator(node), Operator::Name(name) if names[name.index()].kind == NameKind::State);
    let asks_for_state = |automaton: &&Description| {
        let guards: Vec<Formula> = automaton.transitions.iter().map(|step| step.guard).collect();
        formulas.subformulas(&guards).into_iter().any(is_state)
    };
    let span = automata.iter().find(asks_for_state).map(|automaton| automaton.span);
    let message = "the guards define the states through themselves, and no solution was found on this log";
    let help = "let a guard ask for the state at an earlier row, as in `Y @lock.free`";
    Diagnostic::new(message, Some(help.into()), span, problem.input())
}
