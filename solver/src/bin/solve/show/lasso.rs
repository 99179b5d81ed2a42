//! What the table and the picture both say of a witness.

use datalasso::{Position, Witness};

use super::text::{name, names};

/// A longer witness is elided.
const MOST_POSITIONS: usize = 60;
/// The positions that are then shown at each end of the prefix and of the loop.
const MARGIN: usize = 10;
/// The rounds for which a value without a rule is spelt out.
const ROUNDS: u64 = 5;

/// A line of the table, or a node of the picture.
pub enum Row<'a> {
    /// A position, with its index.
    Shown(usize, Position<'a>),
    /// So many positions are left out.
    Elided(usize),
}

/// The position at index `marked` is never left out.
pub fn rows<'a>(witness: &'a Witness, marked: Option<usize>) -> Vec<Row<'a>> {
    let length = witness.positions().len();
    let loop_start = witness.loop_start().unwrap_or(length);
    let shown = |index| witness.position(index).map(|position| Row::Shown(index, position));
    let mut rows = Vec::new();
    for part in [0..loop_start, loop_start..length] {
        if length <= MOST_POSITIONS || part.len() <= 2 * MARGIN + 1 {
            rows.extend(part.filter_map(shown));
        } else {
            rows.extend(part.clone().take(MARGIN).filter_map(shown));
            let middle = part.start + MARGIN..part.end - MARGIN;
            let elided = |count| (count > 0).then_some(Row::Elided(count));
            match marked.filter(|index| middle.contains(index)) {
                Some(index) => rows.extend(
                    [elided(index - middle.start), shown(index), elided(middle.end - index - 1)].into_iter().flatten(),
                ),
                None => rows.extend(elided(middle.len())),
            }
            rows.extend((part.end - MARGIN..part.end).filter_map(shown));
        }
    }
    rows
}

/// The row of the position at which the claim breaks, which is an index into the unrolled word, and what it says.
pub fn breaking(witness: &Witness, position: Option<usize>) -> Option<(usize, String)> {
    let (position, length) = (position?, witness.positions().len());
    let Some(start) = witness.loop_start().filter(|_| position >= length) else {
        return Some((position, "the claim breaks here".into()));
    };
    let (round, offset) = ((position - start) / (length - start), (position - start) % (length - start));
    Some((start + offset, format!("the claim breaks here in round {round}, at position {}", position + 1)))
}

/// The state of each automaton, by its name where an HOA file gives it one.
pub fn states(position: &Position) -> Vec<String> {
    position.states().map(|state| state.map_or(String::new(), |state| name(state.name).into())).collect()
}

/// Speaks of rounds only if a rule does.
pub fn loop_title(witness: &Witness) -> &'static str {
    let has_rounds =
        witness.values_matter() && witness.positions().any(|position| position.step() > 0 || !position.is_regular());
    if has_rounds { "loop, for rounds k = 0, 1, 2, ..." } else { "loop" }
}

/// The names that hold, or a dash for none.
pub fn holds(position: &Position) -> String {
    if position.holds().next().is_none() { "-".into() } else { names(position.holds()) }
}

/// The value in round `k`, such as `7`, `k + 1` or `2k + 3`. Where there is no such rule, those of the first rounds.
pub fn rule(position: &Position) -> String {
    match position.step() {
        _ if !position.is_regular() => (0..ROUNDS)
            .map(|round| position.in_round(round).value().to_string())
            .chain(["...".into()])
            .collect::<Vec<_>>()
            .join(", "),
        0 => position.value().to_string(),
        1 => format!("k + {}", position.value()),
        step => format!("{step}k + {}", position.value()),
    }
}
