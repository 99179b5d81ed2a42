//! The rows of a log, arranged so that each class is one stretch of a column.
//!
//! With the values `x y x y z` in rows 0 to 4, the **places** 0 to 4 have the rows `0 2 1 3 4`. A step within a
//! class is then a step to the next place, unless that starts another class.

use super::bits::{Bits, Direction};

/// Stretches of a column that operators do not step out of.
pub struct Stretches {
    /// Where each starts.
    pub first: Bits,
    /// Where each ends.
    pub last: Bits,
}

impl Stretches {
    fn new(length: usize, is_cut_after: impl Fn(usize) -> bool) -> Self {
        let last = Bits::from_fn(length, |at| at + 1 == length || is_cut_after(at));
        let mut first = last.shifted(Direction::Forward);
        first.put(0, true);
        Self { first, last }
    }

    fn edge(&self, direction: Direction) -> &Bits {
        if direction == Direction::Forward { &self.first } else { &self.last }
    }

    /// `Y a` or `X a`, given the truth of `a` beyond the edge.
    pub fn step(&self, a: &Bits, direction: Direction, beyond: bool) -> Bits {
        let edge = self.edge(direction);
        if beyond { a.shifted(direction) | edge } else { a.shifted(direction) & &!edge }
    }

    /// `keep S now` or `keep U now`, given its truth beyond the edge.
    pub fn chain(&self, keep: Bits, now: Bits, direction: Direction, beyond: bool) -> Bits {
        let edge = self.edge(direction);
        let reached = if beyond { now | &(keep.clone() & edge) } else { now };
        reached.spread(&(keep & &!edge), direction)
    }
}

/// A finite word that is not empty. Its columns are by place, unless they are said to be by row.
pub struct Word {
    /// The row at each place.
    pub rows: Vec<u32>,
    /// The place of each row.
    pub places: Vec<u32>,
    /// The value at each place. Values never fall.
    pub values: Vec<u32>,
    /// The classes.
    pub classes: Stretches,
    /// The whole word, by row.
    pub whole: Stretches,
    /// For each label and proposition, by its `NameId`, the places at which it holds.
    pub holds: Vec<Vec<u32>>,
}

impl Word {
    /// `values` has a number for each row, which is less than the number of rows. `holds` has the rows of each name.
    pub fn new(values: &[u32], mut holds: Vec<Vec<u32>>) -> Self {
        // A counting sort: `free` comes to hold the next free place of each value.
        let mut free = vec![0; values.iter().max().map_or(0, |&most| most as usize + 2)];
        values.iter().for_each(|&value| free[value as usize + 1] += 1);
        (1..free.len()).for_each(|value| free[value] += free[value - 1]);
        let [mut rows, mut places, mut sorted] = [(); 3].map(|()| vec![0; values.len()]);
        for (row, &value) in (0..).zip(values) {
            let place = free[value as usize];
            (rows[place as usize], places[row as usize], sorted[place as usize]) = (row, place, value);
            free[value as usize] += 1;
        }
        holds.iter_mut().flatten().for_each(|at| *at = places[*at as usize]);
        let classes = Stretches::new(rows.len(), |place| sorted[place] != sorted[place + 1]);
        Self { whole: Stretches::new(rows.len(), |_| false), rows, places, values: sorted, classes, holds }
    }

    /// The number of rows.
    pub fn length(&self) -> usize {
        self.rows.len()
    }

    /// The same column by row.
    pub fn by_row(&self, column: &Bits) -> Bits {
        Bits::from_fn(self.length(), |row| column.get(self.places[row] as usize))
    }

    /// A column by row, as one by place.
    pub fn by_place(&self, column: &Bits) -> Bits {
        Bits::from_fn(self.length(), |place| column.get(self.rows[place] as usize))
    }

    /// The column that has these places.
    pub fn column(&self, places: &[u32]) -> Bits {
        let mut column = Bits::filled(self.length(), false);
        places.iter().for_each(|&place| column.put(place as usize, true));
        column
    }

    /// For each value, at how many of its places the column has a 1.
    pub fn counts(&self, column: &Bits) -> Vec<u32> {
        let mut counts = vec![0; self.values[self.length() - 1] as usize + 1];
        column.ones().for_each(|place| counts[self.values[place] as usize] += 1);
        counts
    }
}
