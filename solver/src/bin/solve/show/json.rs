//! The answer as one JSON object. Long lists are written as they are produced.

use std::io::{self, Write};

use datalasso::{Explanation, Limit, Position, Verdict, Witness};
use datalasso_certificates::source::printable;
use serde::{Serialize, Serializer};

use super::lasso::{Link, link};

/// The items of an iterator, as an array.
struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

#[derive(Serialize)]
struct Satisfied<P, U> {
    verdict: Verdict,
    witness: Lasso<P>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unrolled: Option<U>,
}

#[derive(Serialize)]
struct Lasso<P> {
    loop_start: Option<usize>,
    positions: P,
}

/// What a position has in one round.
#[derive(Serialize)]
struct Concrete<'a> {
    position: usize,
    holds: Vec<&'a str>,
    sets: Vec<&'a str>,
    state: Option<&'a str>,
    value: u64,
}

impl<'a> Concrete<'a> {
    fn new((index, position): (usize, Position<'a>)) -> Self {
        let (holds, sets) = (position.holds().collect(), position.sets().collect());
        Self { position: index + 1, holds, sets, state: position.state(), value: position.value() }
    }
}

/// What a position has in every round.
#[derive(Serialize)]
struct Recurring<'a> {
    #[serde(flatten)]
    first_round: Concrete<'a>,
    step: u64,
    family: Option<u32>,
    same_next: Option<bool>,
}

#[derive(Serialize)]
struct Examined<'a> {
    verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    vacuous: Option<Option<bool>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<&'a Explanation>,
}

#[derive(Serialize)]
struct Unknown {
    verdict: &'static str,
    limit: &'static str,
    reason: String,
}

pub fn write_witness(
    out: &mut dyn Write,
    verdict: Verdict,
    witness: &Witness,
    unroll: Option<usize>,
) -> io::Result<()> {
    let positions = witness.positions().enumerate().map(|(index, position)| Recurring {
        first_round: Concrete::new((index, position)),
        step: position.step(),
        family: position.family(),
        same_next: match link(witness, index) {
            Some(Link::Same) => Some(true),
            Some(Link::Different) | None => Some(false),
            Some(Link::SameInRound(_)) => None,
        },
    });
    let lasso = Lasso { loop_start: witness.loop_start().map(|index| index + 1), positions: List(positions) };
    let unrolled = unroll.map(|length| List(witness.unroll().take(length).enumerate().map(Concrete::new)));
    write(out, &Satisfied { verdict, witness: lasso, unrolled })
}

pub fn write_verdict(
    out: &mut dyn Write,
    verdict: Verdict,
    is_vacuous: Option<bool>,
    explanation: Option<&Explanation>,
) -> io::Result<()> {
    write(out, &Examined { verdict, vacuous: (verdict == Verdict::Holds).then_some(is_vacuous), explanation })
}

pub fn write_unknown(out: &mut dyn Write, limit: &Limit) -> io::Result<()> {
    let kind = match limit {
        Limit::Time => "time",
        Limit::Memory => "memory",
        _ => "size",
    };
    write(out, &Unknown { verdict: "unknown", limit: kind, reason: limit.to_string() })
}

pub fn write(out: &mut dyn Write, object: &impl Serialize) -> io::Result<()> {
    object.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, TerminalSafe))?;
    writeln!(out)
}

/// Also escapes the control and direction characters that JSON allows in a string.
struct TerminalSafe;

impl serde_json::ser::Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        if fragment.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(fragment.as_bytes());
        }
        fragment.split_inclusive(|_| true).try_for_each(|character| {
            if printable(character) == character {
                return out.write_all(character.as_bytes());
            }
            character.encode_utf16().try_for_each(|unit| write!(out, "\\u{unit:04x}"))
        })
    }
}
