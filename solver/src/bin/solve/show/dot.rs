//! The witness as a Graphviz picture.

use std::io::{self, Write};

use datalasso::{Position, Witness};

use super::lasso::{Link, Row, link, rows, rule};
use super::text::{clip, name, names};

/// A longer lasso is drawn from top to bottom.
const MOST_ACROSS: usize = 10;
/// Characters of one line of a node.
const LONGEST_LINE: usize = 60;

pub fn write(out: &mut dyn Write, witness: &Witness) -> io::Result<()> {
    let rows = rows(witness);
    writeln!(out, "digraph witness {{")?;
    writeln!(out, "  graph [rankdir={}, fontname=Helvetica]", if rows.len() <= MOST_ACROSS { "LR" } else { "TB" })?;
    writeln!(out, "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica]")?;
    writeln!(out, "  edge [fontname=Helvetica]")?;

    // The class of a position is that of its value in round 0.
    let (mut classes, mut loop_row) = (Vec::new(), None);
    for (number, row) in rows.iter().enumerate() {
        match row {
            Row::Shown(index, position) => {
                if Some(*index) == witness.loop_start() {
                    loop_row = Some(number);
                    writeln!(out, "  subgraph cluster_loop {{")?;
                    writeln!(out, "  graph [label=\"loop, for rounds k = 0, 1, 2, …\", style=rounded, color=gray]")?;
                }
                let class = classes.iter().position(|&value| value == position.value()).unwrap_or_else(|| {
                    classes.push(position.value());
                    classes.len() - 1
                });
                writeln!(out, "  n{number} [label=\"{}\", fillcolor=\"{}\"]", label(*index, position), colour(class))?;
            }
            Row::Elided(count) => writeln!(out, "  n{number} [label=\"{count} more positions\", style=dashed]")?,
        }
    }
    loop_row.iter().try_for_each(|_| writeln!(out, "  }}"))?;

    for (number, row) in rows.iter().enumerate() {
        let is_same = matches!(row, Row::Shown(index, _) if link(witness, *index) == Some(Link::Same));
        let style = if is_same { "label=\"=\", penwidth=2" } else { "color=gray40" };
        if number + 1 < rows.len() {
            writeln!(out, "  n{number} -> n{} [{style}]", number + 1)?;
        } else if let Some(first) = loop_row {
            writeln!(out, "  n{number} -> n{first} [{style}, style=dashed, constraint=false]")?;
        }
    }
    writeln!(out, "}}")?;
    out.flush()
}

fn label(index: usize, position: &Position) -> String {
    let holds = Some(names(position.holds())).filter(|holds| !holds.is_empty());
    let lines = [
        Some(format!("{}: {}", index + 1, holds.as_deref().unwrap_or("-"))),
        position.sets().next().map(|_| format!("in {}", names(position.sets()))),
        position.state().map(|state| format!("state {}", name(state))),
        Some(format!("value {}", rule(position))),
    ];
    let escape =
        |line: String| clip(&line, LONGEST_LINE).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    lines.into_iter().flatten().map(escape).collect::<Vec<_>>().join("\\n")
}

/// Steps of the golden ratio round the hues never repeat, and keep the first few far apart.
fn colour(class: usize) -> String {
    format!("{:.3} 0.35 1", (0.58 + 0.618_034 * class as f64).fract())
}
