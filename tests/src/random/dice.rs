//! Seeded, uniform choices.

use quickcheck::{Arbitrary, Gen};

/// The generator for case `number` of the run with this seed, so that any case can be drawn again alone.
pub fn seeded(seed: u32, number: u32) -> Gen {
    Gen::from_size_and_seed(10, u64::from(seed) << 32 | u64::from(number))
}

/// Uniform choices.
pub trait Dice {
    fn below(&mut self, bound: usize) -> usize;

    /// Both ends are included.
    fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn several<T>(&mut self, least: usize, most: usize, mut draw: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.between(least, most)).map(|_| draw(self)).collect()
    }
}

impl Dice for Gen {
    fn below(&mut self, bound: usize) -> usize {
        // Arbitrary integers favour the extreme ones, but arbitrary bits are fair.
        (0..16).fold(0, |number, _| 2 * number + usize::from(bool::arbitrary(self))) % bound
    }
}
