//! The lanes beside the table: one for each value, with a line from its first position to its last.
//!
//! ```text
//! open   ●
//! open   │ ●
//! close  ● │
//!          ↓    this value is used again in a later round
//! ```

use datalasso::Witness;

/// The cells of the column.
pub struct Lanes {
    /// By position.
    pub rows: Vec<String>,
    /// What stands below the last row, if a lane goes on.
    pub onward: Option<String>,
}

pub fn draw(witness: &Witness) -> Lanes {
    // Each value so far, and whether a later position has it.
    let mut lanes: Vec<(u64, bool)> = Vec::new();
    let row = |signs: Vec<&str>| signs.join(" ").trim_end().to_owned();
    let mut rows = Vec::new();
    for position in witness.positions() {
        let here = (position.value(), !position.is_last_of_class());
        match lanes.iter_mut().find(|(value, _)| *value == here.0) {
            Some(lane) => *lane = here,
            None => lanes.push(here),
        }
        let sign = |&(value, is_open): &(u64, bool)| match is_open {
            _ if value == here.0 => "●",
            true => "│",
            false => " ",
        };
        rows.push(row(lanes.iter().map(sign).collect()));
    }
    let onward = row(lanes.iter().map(|&(_, is_open)| if is_open { "↓" } else { " " }).collect());
    Lanes { rows, onward: Some(onward).filter(|signs| !signs.is_empty()) }
}
