//! The witness as a table.

use std::collections::BTreeMap;
use std::io::{self, Write};

use datalasso::{Link, Position, Witness};
use unicode_width::UnicodeWidthStr;

use super::lanes::{self, Lanes};
use super::lasso::{Row, breaking, holds, loop_title, rows, rule, states};
use super::text::{name, names};
use crate::terminal::{self, Style};

/// A longer cell does not widen its column.
const WIDEST: usize = 40;
/// The most families, and the most rules of one, that are spelt out below the table.
const MOST_RULES: usize = 6;
const LANES: &str = "lanes";

type Cells = Vec<String>;

/// `breaks_at` is an index into the unrolled word.
pub fn write(out: &mut dyn Write, witness: &Witness, breaks_at: Option<usize>) -> io::Result<()> {
    let mark = breaking(witness, breaks_at);
    let (rows, has_values) = (rows(witness, mark.as_ref().map(|mark| mark.0)), witness.values_matter());
    let mut table: Vec<Option<Cells>> = rows.iter().map(|row| cells(witness, row, has_values)).collect();
    let mut header = header(witness);
    let width = |(column, title): (usize, &String)| {
        let widest = table.iter().flatten().map(|cells| cells[column].width()).max().unwrap_or(0);
        if widest == 0 { 0 } else { widest.min(WIDEST).max(title.width()) }
    };
    let mut widths: Vec<usize> = header.iter().enumerate().map(width).collect();
    let used = widths.iter().filter(|&&width| width > 0).map(|width| width + 2).sum::<usize>();
    let beside = mark.as_ref().map_or(0, |(_, words)| "  <- ".len() + words.len());
    let room = terminal::columns().and_then(|columns| columns.checked_sub(used + beside));
    let lanes = room.filter(|_| has_values && !table.contains(&None)).and_then(|room| fitting_lanes(witness, room));
    if let Some((lanes, width)) = &lanes {
        table.iter_mut().flatten().zip(&lanes.rows).for_each(|(cells, signs)| cells.push(signs.clone()));
        header.push(LANES.into());
        widths.push(*width);
    }
    let faint = |text: &str| Style::FAINT.paint(text, &io::stdout());
    writeln!(out, "{}", faint(&line(&header, &widths)))?;
    for (row, cells) in rows.iter().zip(&table) {
        match *row {
            Row::Shown(index, _) if Some(index) == witness.loop_start() => {
                writeln!(out, "{}", faint(&format!("-- {} --", loop_title(witness))))?;
            }
            Row::Shown(..) => {}
            Row::Elided(count) => writeln!(out, "{}", faint(&format!("... {count} more positions ...")))?,
        }
        match (cells, row, &mark) {
            (Some(cells), Row::Shown(index, _), Some((marked, words))) if index == marked => {
                let line = line(&[&cells[..], &[format!("<- {words}")]].concat(), &[&widths[..], &[1]].concat());
                writeln!(out, "{}", Style::BOLD.paint(line, &io::stdout()))?;
            }
            (Some(cells), ..) => writeln!(out, "{}", line(cells, &widths))?,
            (None, ..) => {}
        }
    }
    if let Some(onward) = lanes.and_then(|(lanes, _)| lanes.onward) {
        writeln!(out, "{}{onward}", " ".repeat(used))?;
    }
    if witness.loop_start().is_none() {
        writeln!(out, "{}", faint("-- end of the word --"))?;
    }
    if has_values {
        write_families(out, witness)?;
    }
    if witness.positions().any(|position| !position.is_regular()) {
        writeln!(out, "Where values take turns, a list gives those of the first rounds; --unroll shows more.")?;
    }
    if table.contains(&None) {
        writeln!(out, "To see all positions, use --unroll {} or --json.", witness.positions().len())?;
    }
    Ok(())
}

/// With the width of their column.
fn fitting_lanes(witness: &Witness, room: usize) -> Option<(Lanes, usize)> {
    let lanes = lanes::draw(witness);
    let width = lanes.rows.iter().map(|signs| signs.width()).fold(LANES.len(), usize::max);
    (width <= room).then_some((lanes, width))
}

fn header(witness: &Witness) -> Cells {
    let automata = witness.automata();
    let is_alone = automata.len() == 1;
    let states = automata.map(|automaton| if is_alone { "state".into() } else { format!("@{}", name(automaton)) });
    ["position", "holds", "sets"]
        .map(String::from)
        .into_iter()
        .chain(states)
        .chain(["value".into(), "next".into()])
        .collect()
}

fn cells(witness: &Witness, row: &Row, has_values: bool) -> Option<Cells> {
    let Row::Shown(index, position) = row else { return None };
    let next = witness.link(*index).filter(|_| has_values).map(|link| match link {
        Link::Same => "same".into(),
        Link::Different => "different".into(),
        Link::SameInRound(round) => format!("same only if k = {round}"),
        _ => String::new(),
    });
    let mut cells = vec![(index + 1).to_string(), holds(position), names(position.sets())];
    cells.extend(states(position));
    cells.extend([if has_values { rule(position) } else { String::new() }, next.unwrap_or_default()]);
    Some(cells)
}

/// A column of width 0 has nothing to show.
pub fn line(cells: &[String], widths: &[usize]) -> String {
    let shown = cells.iter().zip(widths).filter(|&(_, &width)| width > 0);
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
