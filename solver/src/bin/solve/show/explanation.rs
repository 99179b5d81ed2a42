//! An explanation as text.

use std::io::{self, Write};

use datalasso::{Explanation, Statement, Tally, Verdict};
use datalasso_certificates::source::printable;
use unicode_width::UnicodeWidthStr;

use super::text::{clip, name};

/// Characters of a statement.
const LONGEST_STATEMENT: usize = 300;
const MOST_TALLIES: usize = 8;

pub fn write(out: &mut dyn Write, verdict: Verdict, explanation: &Explanation) -> io::Result<()> {
    let Explanation { statements, is_minimal, tallies, .. } = explanation;
    let heading = match (verdict == Verdict::Holds, statements.len()) {
        (true, 0) => "The claim needs no statement.",
        (true, 1) => "The claim follows from this statement:",
        (true, _) => "The claim follows from these statements:",
        (false, 1) => "This statement cannot hold:",
        (false, _) => "These statements cannot all hold:",
    };
    writeln!(out, "{heading}")?;
    let places: Vec<String> = statements.iter().map(place).collect();
    let width = places.iter().map(|place| place.width()).max().unwrap_or(0);
    for (statement, place) in statements.iter().zip(&places) {
        let lines: Vec<&str> =
            statement.text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect();
        let text = lines.join("\n").replace('\t', " ");
        for (number, line) in clip(&text, LONGEST_STATEMENT).lines().enumerate() {
            let lead =
                if number == 0 { place.clone() + &" ".repeat(width - place.width()) } else { " ".repeat(width + 2) };
            writeln!(out, "  {lead}  {}", printable(line))?;
        }
    }
    if !is_minimal {
        writeln!(out, "A limit cut the search short, so fewer may be enough.")?;
    }
    write_tallies(out, verdict, tallies)
}

fn place(statement: &Statement) -> String {
    format!("{}:{}", printable(&statement.location.source), statement.location.line)
}

fn write_tallies(out: &mut dyn Write, verdict: Verdict, tallies: &[Tally]) -> io::Result<()> {
    let word = if verdict == Verdict::Holds { "counterexample" } else { "word" };
    match tallies {
        [] => Ok(()),
        [tally] => {
            let (fewer, more) = (sum(&tally.fewer), sum(&tally.more));
            writeln!(out, "Counting positions: each value has {fewer} <= {more}, and so has the whole {word}.")?;
            writeln!(out, "But the rest forces {fewer} > {more}.")
        }
        _ => {
            writeln!(out, "Counting positions: each value, and so the whole {word}, has")?;
            for tally in tallies.iter().take(MOST_TALLIES) {
                writeln!(out, "  {} <= {}", sum(&tally.fewer), sum(&tally.more))?;
            }
            if tallies.len() > MOST_TALLIES {
                writeln!(out, "  and {} more such bounds", tallies.len() - MOST_TALLIES)?;
            }
            writeln!(out, "But the rest forces one of these to fail.")
        }
    }
}

/// Such as `2 #order + #refund`.
fn sum(terms: &[(u64, String)]) -> String {
    let term = |(weight, label): &(u64, String)| match weight {
        1 => format!("#{}", name(label)),
        _ => format!("{weight} #{}", name(label)),
    };
    if terms.is_empty() { "0".into() } else { terms.iter().map(term).collect::<Vec<_>>().join(" + ") }
}
