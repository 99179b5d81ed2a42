//! Says what a refutation rests on: a minimal set of statements, and the transitions of their automata that matter.
//!
//! To leave a transition out would only take models away. So a transition *matters* if the refutation needs its
//! guard: with `true` in its place, there is a model.

use std::sync::Arc;
use std::time::Duration;

use datalasso_certificates::formula::{Formula, NameId};
use datalasso_certificates::index::{Index, Set};
use datalasso_certificates::problem::{self as lowered, Description, Form};
use datalasso_certificates::source::Span;
use serde::Serialize;

use crate::checked::{Checked, Error};
use crate::limits::Meter;
use crate::location::Locator;
use crate::shrink::Shrinker;
use crate::{Input, Location, engine};

/// A part of a problem can be far harder than the whole, so each try gets this time plus a multiple of the whole's.
const TRY_TIME: Duration = Duration::from_secs(5);
const TRY_FACTOR: u32 = 10;
/// The search among the transitions gets the time of this many tries in all.
const TRANSITION_TRIES: u32 = 4;
/// An automaton with more transitions is named as a whole.
const MOST_TRANSITIONS: usize = 2_000;

/// Why a problem has no model, or why its claim holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// Statements that suffice together with the declarations, in the order of the input.
    pub statements: Vec<Statement>,
    /// Whether each of them was shown to be needed. If not, a limit cut a search short.
    #[serde(rename = "minimal")]
    pub is_minimal: bool,
    /// What the refutation counts with, if it is a counting argument about names.
    pub tallies: Vec<Tally>,
}

/// A statement as the user wrote it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Statement {
    /// The word before the colon.
    pub name: Option<String>,
    /// Where it starts.
    #[serde(flatten)]
    pub location: Location,
    /// Its text, with its name. An automaton is given by its first line.
    pub text: String,
    /// Of an automaton, the transitions whose guards are needed. It is `None` if the automaton is too large to tell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transitions: Option<Vec<Transition>>,
}

/// A transition as the user wrote it, which may be several: `p, q -> r on a`, or `ignore a`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Transition {
    /// Where it starts.
    #[serde(flatten)]
    pub location: Location,
    /// Its text. In HOA, the state that it leaves comes first.
    pub text: String,
}

/// A step of a counting argument: every `group` positions with the `name` need `needs` positions of their own, each
/// with one of the `suppliers`. It is so within each class, and therefore in the whole word.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// A label or a proposition.
    pub name: String,
    /// The most positions with the name that a class may have.
    pub group: u64,
    /// The fewest positions with a supplier that a class with the name must have.
    pub needs: u64,
    /// Labels or propositions.
    pub suppliers: Vec<String>,
}

/// A written transition: the position of its automaton, and the offset of its text.
type Line = (usize, u32);

/// `whole` is the refutation of `part`.
pub(crate) fn explain(
    input: &Input,
    mut part: lowered::Problem,
    whole: &Checked,
    meter: &Meter,
) -> Result<Explanation, Error> {
    let try_time = TRY_TIME + TRY_FACTOR * whole.time();
    let mut of_statements = Shrinker::new(meter, try_time);
    of_statements.statements(&mut part)?;
    let tallies = name_tallies(&of_statements.refuted.as_ref().unwrap_or(whole).decision.tallies, &part);

    let meter = meter.part(TRANSITION_TRIES * try_time);
    let mut of_lines = Shrinker::new(&meter, try_time);
    let all = part.statements.iter().filter_map(|statement| searched(&part, statement));
    let all = all.flat_map(|(position, automaton)| lines(automaton).map(move |(span, _)| (position, span.start)));
    let solve = |kept: Vec<Line>, meter: &Meter| Checked::find(&loosened(&part, &Set::from_iter(kept)), meter);
    let needed = Set::from_iter(of_lines.minimize(all.collect(), solve)?);

    let mut locator = Locator::new(input);
    let quoted = |statement: &lowered::Statement| Statement {
        name: statement.name.clone(),
        location: locator.locate(statement.span),
        text: quote(statement, input),
        transitions: searched(&part, statement).map(|(position, automaton)| {
            let needed = lines(automaton).filter(|(span, _)| needed.contains(&(position, span.start)));
            let quoted = |(span, source): (Span, Option<u32>)| {
                let lead = source.map_or(String::new(), |number| format!("State: {number}  "));
                Transition { location: locator.locate(span), text: lead + &input.source_of(span).text[span.range()] }
            };
            needed.map(quoted).collect()
        }),
    };
    let statements = part.statements.iter().map(quoted).collect();
    Ok(Explanation { statements, is_minimal: of_statements.is_minimal && of_lines.is_minimal, tallies })
}

/// The statement's automaton with its position, if the transitions are searched.
fn searched<'a>(problem: &'a lowered::Problem, statement: &lowered::Statement) -> Option<(usize, &'a Description)> {
    let Form::Automaton(position) = statement.form else { return None };
    Some((position, &problem.automata[position]))
        .filter(|(_, automaton)| automaton.transitions.len() <= MOST_TRANSITIONS)
}

/// The written transitions that have a guard, in the order of the input. In HOA, each has the number of its source.
fn lines(automaton: &Description) -> impl Iterator<Item = (Span, Option<u32>)> + use<> {
    let guarded = automaton.transitions.iter().filter(|step| step.guard != Formula::TRUE);
    let mut lines: Vec<_> = guarded.map(|step| (step.span, automaton.states[step.source.index()].number)).collect();
    lines.sort_by_key(|(span, _)| span.start);
    lines.dedup_by_key(|(span, _)| span.start);
    lines.into_iter()
}

/// The problem with `true` for each guard that is not kept.
fn loosened(problem: &lowered::Problem, kept: &Set<Line>) -> lowered::Problem {
    let mut loose = problem.clone();
    for (statement, loose_statement) in problem.statements.iter().zip(&mut loose.statements) {
        let Some((position, _)) = searched(problem, statement) else { continue };
        let automaton = &mut Arc::make_mut(&mut loose.automata)[position];
        let freed = automaton.transitions.iter_mut().filter(|step| !kept.contains(&(position, step.span.start)));
        freed.for_each(|step| step.guard = Formula::TRUE);
        if automaton.is_explicit {
            loose.automaton = automaton.explicit(&mut loose.formulas, problem.alive);
        } else {
            loose_statement.formula = automaton.formula(&mut loose.formulas, problem.alive);
        }
    }
    loose
}

fn name_tallies(tallies: &[engine::Tally], problem: &lowered::Problem) -> Vec<Tally> {
    let text = |name: NameId| problem.names[name.index()].text.clone();
    let named = |tally: &engine::Tally| {
        let (&[(needs, name)], &[(group, _), ..]) = (&tally.fewer[..], &tally.more[..]) else { return None };
        Some(Tally { name: text(name), group, needs, suppliers: tally.more.iter().map(|term| text(term.1)).collect() })
    };
    tallies.iter().filter_map(named).collect()
}

pub(crate) fn quote(statement: &lowered::Statement, input: &Input) -> String {
    let text = &input.source_of(statement.span).text[statement.span.range()];
    match text.split_once(['\n', '\r']) {
        Some((first_line, _)) if matches!(statement.form, Form::Automaton(_)) => format!("{} …", first_line.trim_end()),
        _ => text.to_owned(),
    }
}
