//! A column of truth values, 64 to a machine word.

use std::ops::{BitAnd, BitOr, Not};

/// The way in which truth moves along a column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// To higher places, as for an operator about the past.
    Forward,
    /// To lower places, as for an operator about the future.
    Backward,
}

/// One bit for each place. The spare bits of the last word are 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bits {
    words: Vec<u64>,
    length: usize,
}

impl Bits {
    fn new(mut words: Vec<u64>, length: usize) -> Self {
        if !length.is_multiple_of(64) {
            words[length / 64] &= (1 << (length % 64)) - 1;
        }
        Self { words, length }
    }

    /// The same bit at each place.
    pub fn filled(length: usize, bit: bool) -> Self {
        Self::new(vec![if bit { u64::MAX } else { 0 }; length.div_ceil(64)], length)
    }

    /// Asks for the bits in the order of their places.
    pub fn from_fn(length: usize, mut bit: impl FnMut(usize) -> bool) -> Self {
        let word = |start: usize| (start..length.min(start + 64)).map(|at| u64::from(bit(at)) << (at % 64)).sum();
        Self::new((0..length).step_by(64).map(word).collect(), length)
    }

    /// The bit at a place.
    #[inline]
    pub fn get(&self, place: usize) -> bool {
        self.words[place / 64] >> (place % 64) & 1 == 1
    }

    /// Replaces the bit at a place.
    #[inline]
    pub fn put(&mut self, place: usize, bit: bool) {
        let word = &mut self.words[place / 64];
        *word = *word & !(1 << (place % 64)) | u64::from(bit) << (place % 64);
    }

    /// The places whose bit is 1, in order.
    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        self.words.iter().enumerate().flat_map(|(index, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * index + rest.trailing_zeros() as usize)
        })
    }

    /// Each bit moved by one place.
    pub fn shifted(&self, direction: Direction) -> Self {
        self.sweep(direction, |index, carry| (shift(self.words[index], 1, direction) | carry, self.words[index]))
    }

    /// Each 1 moved on for as long as the next place is `open`, and left at every place on its way.
    pub fn spread(&self, open: &Self, direction: Direction) -> Self {
        self.sweep(direction, |index, carry| {
            let (mut reached, mut open) = (self.words[index] | carry & open.words[index], open.words[index]);
            // As in a Kogge-Stone adder, `open` comes to mean that the last `distance` places all are.
            for distance in [1, 2, 4, 8, 16, 32] {
                reached |= open & shift(reached, distance, direction);
                open &= shift(open, distance, direction);
            }
            (reached, reached)
        })
    }

    /// `step` gives a word of the result, and a word whose last bit is carried to the first of the next step.
    fn sweep(&self, direction: Direction, step: impl Fn(usize, u64) -> (u64, u64)) -> Self {
        let (mut words, mut carry) = (vec![0; self.words.len()], 0);
        for turn in 0..words.len() {
            let index = if direction == Direction::Forward { turn } else { words.len() - 1 - turn };
            let (word, carried) = step(index, carry);
            (words[index], carry) = (word, if direction == Direction::Forward { carried >> 63 } else { carried << 63 });
        }
        Self::new(words, self.length)
    }
}

fn shift(word: u64, distance: u32, direction: Direction) -> u64 {
    if direction == Direction::Forward { word << distance } else { word >> distance }
}

impl Not for &Bits {
    type Output = Bits;

    fn not(self) -> Bits {
        Bits::new(self.words.iter().map(|word| !word).collect(), self.length)
    }
}

impl BitAnd<&Self> for Bits {
    type Output = Self;

    fn bitand(mut self, other: &Self) -> Self {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word &= other);
        self
    }
}

impl BitOr<&Self> for Bits {
    type Output = Self;

    fn bitor(mut self, other: &Self) -> Self {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word |= other);
        self
    }
}
