//! The witness as a Graphviz picture.

use std::io::{self, Write};

use datalasso::{Link, Position, Witness};

use super::lasso::{Row, breaking, holds, loop_title, rows, rule, states};
use super::text::{clip, name, names};

/// A longer lasso is drawn from top to bottom.
const MOST_ACROSS: usize = 10;
/// Characters of one line of a node.
const LONGEST_LINE: usize = 60;

/// `breaks_at` is an index into the unrolled word.
pub fn write(out: &mut dyn Write, witness: &Witness, breaks_at: Option<usize>) -> io::Result<()> {
    let mark = breaking(witness, breaks_at);
    let (rows, has_values) = (rows(witness, mark.as_ref().map(|mark| mark.0)), witness.values_matter());
    writeln!(out, "digraph witness {{")?;
    writeln!(out, "  graph [rankdir={}, fontname=Helvetica]", if rows.len() <= MOST_ACROSS { "LR" } else { "TB" })?;
    writeln!(out, "  node [shape=box, style=\"rounded,filled\", margin=\"0.15,0.08\", fontname=Helvetica]")?;
    writeln!(out, "  edge [fontname=Helvetica]")?;

    // The class of a position is that of its value in round 0.
    let (mut classes, mut loop_row) = (Vec::new(), None);
    for (number, row) in rows.iter().enumerate() {
        match row {
            Row::Shown(index, position) => {
                if Some(*index) == witness.loop_start() {
                    loop_row = Some(number);
                    writeln!(out, "  subgraph cluster_loop {{")?;
                    writeln!(
                        out,
                        "  graph [label=\"{}\", labelloc=b, style=rounded, color=gray]",
                        loop_title(witness)
                    )?;
                }
                let class = classes.iter().position(|&value| value == position.value()).unwrap_or_else(|| {
                    classes.push(position.value());
                    classes.len() - 1
                });
                let fill = if has_values { colour(class) } else { "white".into() };
                let label = label(witness, *index, position, has_values);
                let (note, border) = match &mark {
                    Some((marked, words)) if marked == index => (format!("\\n{words}"), ", penwidth=3"),
                    _ => (String::new(), ""),
                };
                writeln!(out, "  n{number} [label=\"{label}{note}\", fillcolor=\"{fill}\"{border}]")?;
            }
            Row::Elided(count) => writeln!(out, "  n{number} [label=\"{count} more positions\", style=dashed]")?,
        }
    }
    loop_row.iter().try_for_each(|_| writeln!(out, "  }}"))?;

    for (number, row) in rows.iter().enumerate() {
        let is_same = matches!(row, Row::Shown(index, _) if witness.link(*index) == Some(Link::Same));
        let style = if is_same && has_values { "label=\"=\", penwidth=2" } else { "color=gray40" };
        if number + 1 < rows.len() {
            writeln!(out, "  n{number} -> n{} [{style}]", number + 1)?;
        } else if let Some(first) = loop_row {
            writeln!(out, "  n{number} -> n{first} [{style}, style=dashed, constraint=false]")?;
        }
    }
    writeln!(out, "}}")?;
    out.flush()
}

fn label(witness: &Witness, index: usize, position: &Position, has_values: bool) -> String {
    let mut lines = vec![format!("{}: {}", index + 1, holds(position))];
    lines.extend(position.sets().next().map(|_| format!("in {}", names(position.sets()))));
    let is_alone = witness.automata().len() == 1;
    lines.extend(witness.automata().zip(states(position)).map(|(automaton, state)| match is_alone {
        true => format!("state {state}"),
        false => format!("@{}.{state}", name(automaton)),
    }));
    lines.extend(has_values.then(|| format!("value {}", rule(position))));
    let escape =
        |line: String| clip(&line, LONGEST_LINE).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    lines.into_iter().map(escape).collect::<Vec<_>>().join("\\n")
}

/// Steps of the golden ratio round the hues never repeat, and keep the first few far apart.
fn colour(class: usize) -> String {
    format!("{:.3} 0.35 1", (0.58 + 0.618_034 * class as f64).fract())
}
