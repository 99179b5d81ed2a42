//! An explanation as text.

use std::io::{self, Write};

use datalasso::{Explanation, Location, Verdict};
use datalasso_certificates::source::printable;
use unicode_width::UnicodeWidthStr;

use super::text::clip;

/// Characters of a statement.
const LONGEST_STATEMENT: usize = 300;

pub fn write(out: &mut dyn Write, verdict: Verdict, explanation: &Explanation) -> io::Result<()> {
    let Explanation { statements, is_minimal, .. } = explanation;
    writeln!(out, "{}", explanation.heading(verdict))?;
    let mut shown = Vec::new();
    for statement in statements {
        shown.push((place(&statement.location), "", statement.text.as_str()));
        let Some(transitions) = &statement.transitions else { continue };
        shown
            .extend(transitions.iter().map(|transition| (place(&transition.location), "  ", transition.text.as_str())));
        shown.extend(
            transitions.is_empty().then(|| (String::new(), "  ", "(its states matter, but none of its guards)")),
        );
    }
    let width = shown.iter().map(|(place, ..)| place.width()).max().unwrap_or(0);
    for (place, indent, text) in shown {
        let lines: Vec<&str> = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect();
        let text = lines.join("\n").replace('\t', " ");
        for (number, line) in clip(&text, LONGEST_STATEMENT).lines().enumerate() {
            let lead =
                if number == 0 { place.clone() + &" ".repeat(width - place.width()) } else { " ".repeat(width + 2) };
            writeln!(out, "  {lead}  {indent}{}", printable(line))?;
        }
    }
    if !is_minimal {
        writeln!(out, "A limit cut the search short, so fewer may be enough.")?;
    }
    explanation.counting(verdict).iter().try_for_each(|line| writeln!(out, "{line}"))
}

fn place(location: &Location) -> String {
    format!("{}:{}", printable(&location.source), location.line)
}
