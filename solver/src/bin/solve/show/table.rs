//! The witness as a table.

use std::collections::BTreeMap;
use std::io::{self, Write};

use datalasso::{Position, Witness};
use unicode_width::UnicodeWidthStr;

use super::lasso::{Link, Row, holds, link, loop_title, rows, rule};
use super::text::{name, names};
use crate::terminal::Style;

const HEADER: [&str; 6] = ["position", "holds", "sets", "state", "value", "next"];
/// A longer cell does not widen its column.
const WIDEST: usize = 40;
/// The most families, and the most rules of one, that are spelt out below the table.
const MOST_RULES: usize = 6;

type Cells = [String; HEADER.len()];

pub fn write(out: &mut dyn Write, witness: &Witness) -> io::Result<()> {
    let (rows, has_values) = (rows(witness), witness.values_matter());
    let table: Vec<Option<Cells>> = rows.iter().map(|row| cells(witness, row, has_values)).collect();
    let widths: [usize; HEADER.len()] = std::array::from_fn(|column| {
        let widest = table.iter().flatten().map(|cells| cells[column].width()).max().unwrap_or(0);
        if widest == 0 { 0 } else { widest.clamp(HEADER[column].len(), WIDEST) }
    });
    let faint = |text: &str| Style::FAINT.paint(text, &io::stdout());
    writeln!(out, "{}", faint(&line(&HEADER.map(String::from), widths)))?;
    for (row, cells) in rows.iter().zip(&table) {
        match *row {
            Row::Shown(index, _) if Some(index) == witness.loop_start() => {
                writeln!(out, "{}", faint(&format!("-- {} --", loop_title(witness))))?;
            }
            Row::Shown(..) => {}
            Row::Elided(count) => writeln!(out, "{}", faint(&format!("... {count} more positions ...")))?,
        }
        cells.iter().try_for_each(|cells| writeln!(out, "{}", line(cells, widths)))?;
    }
    if witness.loop_start().is_none() {
        writeln!(out, "{}", faint("-- end of the word --"))?;
    }
    if has_values {
        write_families(out, witness)?;
    }
    if table.contains(&None) {
        writeln!(out, "To see all positions, use --unroll {} or --json.", witness.positions().len())?;
    }
    Ok(())
}

fn cells(witness: &Witness, row: &Row, has_values: bool) -> Option<Cells> {
    let Row::Shown(index, position) = row else { return None };
    let next = link(witness, *index).filter(|_| has_values).map(|link| match link {
        Link::Same => "same".into(),
        Link::Different => "different".into(),
        Link::SameInRound(round) => format!("same only if k = {round}"),
    });
    Some([
        (index + 1).to_string(),
        holds(position),
        names(position.sets()),
        position.state().map(name).unwrap_or_default().into(),
        if has_values { rule(position) } else { String::new() },
        next.unwrap_or_default(),
    ])
}

/// A column of width 0 has nothing to show.
fn line(cells: &Cells, widths: [usize; HEADER.len()]) -> String {
    let shown = cells.iter().zip(widths).filter(|&(_, width)| width > 0);
    let padded = shown.map(|(cell, width)| format!("{cell}{}  ", " ".repeat(width.saturating_sub(cell.width()))));
    padded.collect::<String>().trim_end().to_owned()
}

/// One line for each family, with the rules by which the loop takes its values.
fn write_families(out: &mut dyn Write, witness: &Witness) -> io::Result<()> {
    let mut families = BTreeMap::<u32, BTreeMap<(u64, u64), Position>>::new();
    for position in witness.positions().filter(|position| position.step() > 0) {
        let rules = families.entry(position.family().unwrap_or_default()).or_default();
        if rules.len() <= MOST_RULES {
            rules.insert((position.step(), position.value()), position);
        }
    }
    for (family, rules) in families.iter().take(MOST_RULES) {
        let mut listed: Vec<String> = rules.values().take(MOST_RULES).map(rule).collect();
        listed.extend((rules.len() > MOST_RULES).then(|| "and more".into()));
        let noun = if rules.len() == 1 { "value" } else { "values" };
        writeln!(out, "Family {family}: round k uses {noun} {}.", listed.join(", "))?;
    }
    if families.len() > MOST_RULES {
        writeln!(out, "There are {} families in all.", families.len())?;
    }
    Ok(())
}
