//! What the table and the picture both say of a witness.

use datalasso::{Position, Witness};

use super::text::names;

/// A longer witness is elided.
const MOST_POSITIONS: usize = 60;
/// The positions that are then shown at each end of the prefix and of the loop.
const MARGIN: usize = 10;

/// A line of the table, or a node of the picture.
pub enum Row<'a> {
    /// A position, with its index.
    Shown(usize, Position<'a>),
    /// So many positions are left out.
    Elided(usize),
}

pub fn rows<'a>(witness: &'a Witness) -> Vec<Row<'a>> {
    let length = witness.positions().len();
    let loop_start = witness.loop_start().unwrap_or(length);
    let shown = |index| witness.position(index).map(|position| Row::Shown(index, position));
    let mut rows = Vec::new();
    for part in [0..loop_start, loop_start..length] {
        if length <= MOST_POSITIONS || part.len() <= 2 * MARGIN + 1 {
            rows.extend(part.filter_map(shown));
        } else {
            rows.extend(part.clone().take(MARGIN).filter_map(shown));
            rows.push(Row::Elided(part.len() - 2 * MARGIN));
            rows.extend((part.end - MARGIN..part.end).filter_map(shown));
        }
    }
    rows
}

/// Speaks of rounds only if a rule does.
pub fn loop_title(witness: &Witness) -> &'static str {
    let has_rounds = witness.values_matter() && witness.positions().any(|position| position.step() > 0);
    if has_rounds { "loop, for rounds k = 0, 1, 2, ..." } else { "loop" }
}

/// The names that hold, or a dash for none.
pub fn holds(position: &Position) -> String {
    if position.holds().next().is_none() { "-".into() } else { names(position.holds()) }
}

/// The value in round `k`, such as `7`, `k + 1` or `2k + 3`.
pub fn rule(position: &Position) -> String {
    match position.step() {
        0 => position.value().to_string(),
        1 => format!("k + {}", position.value()),
        step => format!("{step}k + {}", position.value()),
    }
}

/// When a position has the value of the next one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    Same,
    Different,
    /// Two values that move at different rates meet in this round only.
    SameInRound(u64),
}

/// `None` at the end of a finite word.
pub fn link(witness: &Witness, index: usize) -> Option<Link> {
    let here = witness.position(index)?;
    let next = here.next()?;
    let gap = i128::from(next.value()) - i128::from(here.value());
    let is_in_loop = witness.loop_start().is_some_and(|start| index >= start);
    let gain = if is_in_loop { i128::from(here.step()) - i128::from(next.step()) } else { 0 };
    Some(match gain {
        0 if gap == 0 => Link::Same,
        _ if gain == 0 || gap % gain != 0 => Link::Different,
        _ => u64::try_from(gap / gain).map_or(Link::Different, Link::SameInRound),
    })
}
