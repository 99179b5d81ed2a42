//! The answers to several claims as text: one table, and then what shows each.

use std::io::{self, Write};

use datalasso::{Answer, Claim, ClaimKind, Explanation, Report, json};
use datalasso_certificates::source::{printable, quoted};
use unicode_width::UnicodeWidthStr;

use super::text::{clip, name};
use super::{csv, explanation, table};
use crate::terminal::Style;

/// Characters of a claim in the table.
const LONGEST_CLAIM: usize = 70;

/// The verdict and the table, without any evidence.
pub fn write_summary(out: &mut dyn Write, report: &Report, as_json: bool) -> io::Result<()> {
    if as_json {
        return json::write(out, &json::report(report, json::Details::new().bare()));
    }
    super::verdict(out, report.verdict())?;
    let mut rows = vec![["verdict", "kind", "name", "text"].map(String::from)];
    for outcome in report.outcomes() {
        let Claim { name: called, kind, text, .. } = outcome.claim;
        let text = printable(&clip(text, LONGEST_CLAIM));
        rows.push([outcome.verdict.to_string(), kind.keyword().into(), name(called).into(), text]);
    }
    let widths = [0, 1, 2].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    for (number, row) in rows.iter().enumerate() {
        let line = table::line(row, &[&widths[..], &[1]].concat());
        writeln!(out, "{}", if number == 0 { Style::FAINT.paint(line, &io::stdout()) } else { line })?;
    }
    for outcome in report.outcomes() {
        if let Err(limit) = outcome.answer {
            writeln!(out, "{} is undecided: {limit}", quoted(&outcome.claim.name))?;
        }
    }
    Ok(())
}

/// The answers that have a witness, counterexamples first.
pub fn witnessed(report: &Report) -> Vec<(&Claim, &Answer)> {
    let decided = report.outcomes().filter_map(|outcome| Some((outcome.claim, outcome.answer.ok()?)));
    let mut witnessed: Vec<_> = decided.filter(|(_, answer)| answer.witness().is_some()).collect();
    witnessed.sort_by_key(|(claim, _)| claim.kind == ClaimKind::Possible);
    witnessed
}

/// For a single claim, `unroll` gives just the verdict and the CSV, as it does for any other single question.
pub fn write(out: &mut dyn Write, report: &Report, unroll: Option<usize>) -> io::Result<()> {
    let witnessed = witnessed(report);
    let is_bare = unroll.is_some() && report.outcomes().len() == 1 && witnessed.len() == 1;
    if is_bare { super::verdict(out, report.verdict()) } else { write_summary(out, report, false) }?;
    for (claim, answer) in witnessed {
        let Some(witness) = answer.witness() else { continue };
        if !is_bare {
            let noun = if claim.kind == ClaimKind::Possible { "Example of" } else { "Counterexample to" };
            heading(out, &format!("{noun} {}:", quoted(&claim.name)))?;
        }
        match unroll {
            Some(length) => csv::write(out, &witness, length)?,
            None => table::write(out, &witness, answer.breaking_position())?,
        }
    }
    Ok(())
}

/// `explanations` has an entry for each claim.
pub fn write_explanations(
    out: &mut dyn Write,
    report: &Report,
    explanations: &[Option<Explanation>],
) -> io::Result<()> {
    for (outcome, found) in report.outcomes().zip(explanations) {
        let Some(found) = found else { continue };
        let verb = if outcome.claim.kind == ClaimKind::Possible { "is impossible" } else { "holds" };
        heading(out, &format!("Why {} {verb}:", quoted(&outcome.claim.name)))?;
        explanation::write(out, outcome.verdict, found)?;
    }
    Ok(())
}

fn heading(out: &mut dyn Write, text: &str) -> io::Result<()> {
    writeln!(out, "\n{}", Style::BOLD.paint(text, &io::stdout()))
}
