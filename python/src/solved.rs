//! What `solve` found. A `place` is the index of a claim, or `None` for the answer as a whole.

use datalasso::json::{self, Details};
use datalasso::{Answer, Diagnostic, Explanation, Limit, Report, Slips, Witness, picture};
use pyo3::prelude::*;
use serde_json::json;

use crate::failure::described;

#[derive(Clone)]
pub enum Found {
    Answer(Answer),
    Report(Report),
    Nothing(Limit),
}

impl Found {
    /// One entry for each question that was asked.
    pub fn answers(&self) -> Vec<Option<&Answer>> {
        match self {
            Self::Answer(answer) => vec![Some(answer)],
            Self::Report(report) => report.outcomes().map(|outcome| outcome.answer.ok()).collect(),
            Self::Nothing(_) => vec![None],
        }
    }

    fn answer(&self, place: Option<usize>) -> Option<&Answer> {
        *self.answers().get(place.unwrap_or(0))?
    }
}

#[pyclass(frozen, module = "datalasso._native")]
#[derive(Clone)]
pub struct Solved {
    pub found: Found,
    warnings: Vec<Diagnostic>,
    pub slips: Option<Slips>,
    pub explanations: Vec<Option<Explanation>>,
}

/// The names that hold, the value, the state of each automaton, and the chosen sets.
type Position = (Vec<String>, u64, Vec<(String, Option<String>)>, Vec<String>);

impl Solved {
    pub fn new(found: Found, warnings: Vec<Diagnostic>) -> Self {
        Self { found, warnings, slips: None, explanations: Vec::new() }
    }

    fn page(&self, place: Option<usize>) -> picture::Page {
        let explanations = self.explanations.get(place.unwrap_or(0)..).unwrap_or_default();
        let details = picture::Details::new().warnings(&self.warnings).slips(self.slips.as_ref());
        let details = details.explanations(explanations);
        let outcome = match &self.found {
            Found::Answer(answer) => Ok(answer),
            Found::Nothing(limit) => Err(limit),
            Found::Report(report) => match place.and_then(|place| report.outcomes().nth(place)) {
                Some(outcome) => outcome.answer,
                None => return picture::report(report, details),
            },
        };
        outcome.map_or_else(|limit| picture::unknown(None, limit, details), |answer| picture::answer(answer, details))
    }
}

#[pymethods]
impl Solved {
    /// The object of `solve --json` without its witnesses, and all warnings.
    fn summary(&self) -> String {
        let details = Details::new().bare().explanations(&self.explanations);
        let answer = match &self.found {
            Found::Answer(answer) => json!(json::answer(answer, details)),
            Found::Report(report) => json!(json::report(report, details)),
            Found::Nothing(limit) => json!(json::unknown(limit)),
        };
        let slips = self.slips.iter().flat_map(|slips| &slips.found).map(|slip| &slip.diagnostic);
        let warnings: Vec<_> = self.warnings.iter().chain(slips).map(described).collect();
        let may_be_vacuous = self.slips.as_ref().is_some_and(|slips| slips.is_vacuous.is_none());
        json!({"answer": answer, "warnings": warnings, "may_be_vacuous": may_be_vacuous}).to_string()
    }

    /// There is none if nothing was decided.
    fn certificate(&self, py: Python, place: Option<usize>) -> PyResult<Option<String>> {
        let mut text = Vec::new();
        py.detach(|| match &self.found {
            Found::Report(report) if place.is_none() && report.answers().next().is_some() => {
                report.write_certificate(&mut text)
            }
            found => found.answer(place).map_or(Ok(()), |answer| answer.write_certificate(&mut text)),
        })?;
        Ok(Some(String::from_utf8(text)?).filter(|text| !text.is_empty()))
    }

    /// The page of `solve --html`, as a document or as a part of one.
    fn html(&self, py: Python, place: Option<usize>, is_document: bool) -> String {
        py.detach(|| {
            let page = self.page(place);
            if is_document { page.document() } else { page.fragment() }
        })
    }

    /// The timeline of a witness.
    fn svg(&self, py: Python, place: Option<usize>) -> Option<String> {
        py.detach(|| picture::timeline(self.found.answer(place)?))
    }

    /// Of a witness: its length, the start of its loop, and where it breaks its claim.
    fn lasso(&self, py: Python, place: Option<usize>) -> Option<(usize, Option<usize>, Option<usize>)> {
        py.detach(|| {
            let answer = self.found.answer(place)?;
            let witness = answer.witness()?;
            Some((witness.positions().len(), witness.loop_start(), answer.breaking_position()))
        })
    }

    /// So many positions of the unrolled witness, from the index `start`.
    fn positions(&self, py: Python, place: Option<usize>, start: usize, count: usize) -> Vec<Position> {
        py.detach(|| {
            let Some(witness) = self.found.answer(place).and_then(Answer::witness) else { return Vec::new() };
            (start..start.saturating_add(count)).map_while(|index| position(&witness, index)).collect()
        })
    }
}

fn position(witness: &Witness, index: usize) -> Option<Position> {
    let position = match witness.loop_start().filter(|&start| index >= start) {
        Some(start) => {
            let (offset, period) = (index - start, witness.positions().len() - start);
            witness.position(start + offset % period)?.in_round((offset / period) as u64)
        }
        None => witness.position(index)?,
    };
    let states = position.states().map(|state| state.map(|state| state.name.to_owned()));
    Some((
        position.holds().map(str::to_owned).collect(),
        position.value(),
        witness.automata().map(str::to_owned).zip(states).collect(),
        position.sets().map(str::to_owned).collect(),
    ))
}
