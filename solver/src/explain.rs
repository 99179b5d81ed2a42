//! Finds a minimal set of statements that has no model, by solving again with statements left out.

use std::time::Duration;

use datalasso_certificates::formula::NameId;
use datalasso_certificates::index::Index;
use datalasso_certificates::problem::{self as lowered, Automaton};
use serde::Serialize;

use crate::checked::{Checked, Error};
use crate::limits::Meter;
use crate::location::Locator;
use crate::{Location, Problem, engine};

/// A part of a problem can be far harder than the whole, so each try gets this time plus a multiple of the whole's.
const TRY_TIME: Duration = Duration::from_secs(5);
const TRY_FACTOR: u32 = 10;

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

/// Leaves out runs of statements, from halves down to single ones. A statement that was needed once stays needed
/// when others go, so one pass over the single ones gives a minimal set.
pub(crate) fn explain(problem: &Problem, whole: &Checked, meter: &Meter) -> Result<Explanation, Error> {
    let try_time = TRY_TIME + TRY_FACTOR * (whole.search_time + whole.verify_time);
    let mut part = problem.lowered().clone();
    let mut kept = part.statements.clone();
    let mut tallies = name_tallies(&whole.decision.tallies, &part);
    let (mut run, mut is_minimal) = (kept.len(), true);
    while run > 0 {
        run = run.div_ceil(2);
        let mut start = 0;
        while start < kept.len() && !meter.should_stop() {
            let end = kept.len().min(start + run);
            part.statements = [&kept[..start], &kept[end..]].concat();
            match solve_part(&mut part, &meter.part(try_time)) {
                Ok(checked) if checked.refutation().is_some() => {
                    tallies = name_tallies(&checked.decision.tallies, &part);
                    kept.drain(start..end);
                    continue;
                }
                Ok(_) => {}
                Err(Error::Limit(_)) => is_minimal &= run > 1,
                Err(bug) => return Err(bug),
            }
            start = end;
        }
        if run == 1 {
            is_minimal &= start >= kept.len();
            break;
        }
    }
    let mut locator = Locator::new(problem.input());
    let quoted = |statement: lowered::Statement| Statement {
        location: locator.locate(statement.span),
        text: quote(&statement, problem),
        name: statement.name,
    };
    let statements = kept.into_iter().map(quoted).collect();
    Ok(Explanation { statements, is_minimal, tallies })
}

/// Solves with the automaton only if its statement is among those of the part.
fn solve_part(part: &mut lowered::Problem, meter: &Meter) -> Result<Checked, Error> {
    if part.statements.iter().any(|statement| statement.formula.is_none()) {
        return Checked::find(part, meter);
    }
    let automaton = std::mem::replace(&mut part.automaton, Automaton::universal());
    let outcome = Checked::find(part, meter);
    part.automaton = automaton;
    outcome
}

fn name_tallies(tallies: &[engine::Tally], problem: &lowered::Problem) -> Vec<Tally> {
    let text = |name: NameId| problem.names[name.index()].text.clone();
    let named = |tally: &engine::Tally| {
        let (&[(needs, name)], &[(group, _), ..]) = (&tally.fewer[..], &tally.more[..]) else { return None };
        Some(Tally { name: text(name), group, needs, suppliers: tally.more.iter().map(|term| text(term.1)).collect() })
    };
    tallies.iter().filter_map(named).collect()
}

fn quote(statement: &lowered::Statement, problem: &Problem) -> String {
    let text = &problem.input().source_of(statement.span).text[statement.span.range()];
    match text.split_once(['\n', '\r']) {
        Some((first_line, _)) if statement.formula.is_none() => format!("{} …", first_line.trim_end()),
        _ => text.to_owned(),
    }
}
