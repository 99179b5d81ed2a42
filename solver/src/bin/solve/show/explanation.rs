//! An explanation as text.

use std::io::{self, Write};

use datalasso::{Explanation, Location, Tally, Verdict};
use datalasso_certificates::source::{printable, quoted};
use unicode_width::UnicodeWidthStr;

use super::text::clip;

/// Characters of a statement.
const LONGEST_STATEMENT: usize = 300;
const MOST_TALLIES: usize = 4;

pub fn write(out: &mut dyn Write, verdict: Verdict, explanation: &Explanation) -> io::Result<()> {
    let Explanation { statements, is_minimal, tallies, .. } = explanation;
    let heading = match (verdict, statements.len()) {
        (Verdict::Holds, 0) => "The claim needs no statement.",
        (Verdict::Holds, 1) => "The claim follows from this statement:",
        (Verdict::Holds, _) => "The claim follows from these statements:",
        (Verdict::Fails, 0) => "It takes no statement to rule it out.",
        (Verdict::Fails, 1) => "This statement rules it out:",
        (Verdict::Fails, _) => "These statements rule it out:",
        (_, 1) => "This statement cannot hold:",
        (_, _) => "These statements cannot all hold:",
    };
    writeln!(out, "{heading}")?;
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
    write_tallies(out, verdict, tallies)
}

fn place(location: &Location) -> String {
    format!("{}:{}", printable(&location.source), location.line)
}

fn write_tallies(out: &mut dyn Write, verdict: Verdict, tallies: &[Tally]) -> io::Result<()> {
    let word = if verdict == Verdict::Holds { "a counterexample" } else { "the word" };
    match tallies {
        [] => Ok(()),
        [tally] if (tally.group, tally.needs) == (1, 1) => {
            let (needy, suppliers) = (quoted(&tally.name), suppliers(tally));
            writeln!(out, "Counting: {}, but {word} would have more {needy} than {suppliers}.", need(tally))
        }
        [tally] => writeln!(out, "Counting: {}, but {word} would have too few {}.", need(tally), suppliers(tally)),
        _ => {
            let mut needs: Vec<String> = tallies.iter().take(MOST_TALLIES).map(need).collect();
            needs.extend((tallies.len() > MOST_TALLIES).then(|| format!("and {} more", tallies.len() - MOST_TALLIES)));
            writeln!(out, "Counting: {}.", needs.join("; "))?;
            writeln!(out, "But {word} cannot have the right number of each.")
        }
    }
}

/// Such as "each `item` needs its own `order`".
fn need(tally: &Tally) -> String {
    let (needy, suppliers) = (quoted(&tally.name), suppliers(tally));
    match (tally.group, tally.needs) {
        (1, 1) => format!("each {needy} needs its own {suppliers}"),
        (1, needs) => format!("each {needy} needs {needs} {suppliers} of its own"),
        (group, 1) => format!("every {group} {needy} need their own {suppliers}"),
        (group, needs) => format!("every {group} {needy} need {needs} {suppliers} of their own"),
    }
}

fn suppliers(tally: &Tally) -> String {
    tally.suppliers.iter().map(|supplier| quoted(supplier)).collect::<Vec<_>>().join(" or ")
}
