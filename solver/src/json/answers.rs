//! The objects for an answer, for a report on several claims, and for a limit.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::text::List;
use super::word;
use crate::{Answer, Claim, Explanation, Limit, Report, Slips, Verdict};

/// What an object holds beside verdicts and witnesses.
#[derive(Clone, Copy, Debug, Default)]
pub struct Details<'a> {
    is_bare: bool,
    unroll: Option<usize>,
    slips: Option<&'a Slips>,
    explanations: &'a [Option<Explanation>],
}

impl<'a> Details<'a> {
    /// Nothing more.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out the witnesses.
    #[must_use]
    pub fn bare(self) -> Self {
        Self { is_bare: true, ..self }
    }

    /// Adds this many positions of each witness, as `unrolled`.
    #[must_use]
    pub fn unroll(self, length: Option<usize>) -> Self {
        Self { unroll: length, ..self }
    }

    /// Adds `warnings`, and fills in `vacuous`.
    #[must_use]
    pub fn slips(self, slips: Option<&'a Slips>) -> Self {
        Self { slips, ..self }
    }

    /// Adds `explanation`. There is one entry for an answer, and one for each outcome of a report.
    #[must_use]
    pub fn explanations(self, explanations: &'a [Option<Explanation>]) -> Self {
        Self { explanations, ..self }
    }
}

/// The object for one answer.
pub fn answer<'a>(answer: &'a Answer, details: Details<'a>) -> impl Serialize + use<'a> {
    Entry { claim: answer.claim(), answer: Ok(answer), details, place: None }
}

/// The object for several claims, with an entry of `claims` for each.
pub fn report<'a>(report: &'a Report, details: Details<'a>) -> impl Serialize + use<'a> {
    #[derive(Serialize)]
    struct Claims<'a, L> {
        verdict: Verdict,
        vacuous: Option<bool>,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        warnings: &'a [crate::Slip],
        claims: L,
    }
    let entries = report.outcomes().enumerate().map(move |(place, outcome)| Entry {
        claim: Some(outcome.claim),
        answer: outcome.answer,
        details,
        place: Some(place),
    });
    let (vacuous, warnings) = details.slips.map_or((None, &[][..]), |slips| (slips.is_vacuous, &slips.found[..]));
    Claims { verdict: report.verdict(), vacuous, warnings, claims: List(entries) }
}

/// The object for a search that a limit has ended.
pub fn unknown(limit: &Limit) -> impl Serialize + use<'_> {
    Entry { claim: None, answer: Err(limit), details: Details::new(), place: None }
}

/// A verdict with what shows it. The witness is only made when it is written.
struct Entry<'a> {
    claim: Option<&'a Claim>,
    answer: Result<&'a Answer, &'a Limit>,
    details: Details<'a>,
    /// Among the entries of a report.
    place: Option<usize>,
}

impl Serialize for Entry<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Named<'a> {
            #[serde(flatten)]
            claim: Option<&'a Claim>,
            #[serde(flatten)]
            shown: Shown<'a>,
        }
        Named { claim: self.claim, shown: Shown(self) }.serialize(serializer)
    }
}

struct Shown<'a>(&'a Entry<'a>);

impl Serialize for Shown<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (&Entry { answer, details, place, .. }, mut object) = (self.0, serializer.serialize_map(None)?);
        let verdict = answer.map_or(Verdict::Unknown, Answer::verdict);
        object.serialize_entry("verdict", &verdict)?;
        let answer = match answer {
            Ok(answer) => answer,
            Err(limit) => {
                object.serialize_entry("limit", kind(limit))?;
                object.serialize_entry("reason", &limit.to_string())?;
                return object.end();
            }
        };
        if place.is_none() && verdict == Verdict::Holds {
            object.serialize_entry("vacuous", &details.slips.and_then(|slips| slips.is_vacuous))?;
        }
        if let Some(slips) = details.slips.filter(|slips| place.is_none() && !slips.found.is_empty()) {
            object.serialize_entry("warnings", &slips.found)?;
        }
        if let Some(witness) = (!details.is_bare).then(|| answer.witness()).flatten() {
            if verdict == Verdict::Fails {
                object.serialize_entry("breaks_at", &answer.breaking_position().map(|index| index + 1))?;
            }
            object.serialize_entry("witness", &word::lasso(&witness))?;
            if let Some(length) = details.unroll {
                object.serialize_entry("unrolled", &word::unrolled(&witness, length))?;
            }
        }
        if let Some(Some(explanation)) = details.explanations.get(place.unwrap_or(0)) {
            object.serialize_entry("explanation", explanation)?;
        }
        object.end()
    }
}

fn kind(limit: &Limit) -> &'static str {
    match limit {
        Limit::Time => "time",
        Limit::Memory => "memory",
        Limit::Cancelled => "cancelled",
        Limit::Size(_) => "size",
        Limit::Bound(_) => "bound",
    }
}
