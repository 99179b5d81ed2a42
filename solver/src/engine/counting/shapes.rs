//! Shapes: the letter counts of one class.

use datalasso_certificates::graph::{Alphabet, CounterId, Direction, LetterId};
use datalasso_certificates::index::{Index, Map, Set};

use crate::engine::arithmetic::{Int, Sum};

pub(crate) type Shape = Sum<LetterId>;

/// The numbers of copies of each letter beyond which nothing changes.
pub(crate) struct Thresholds {
    /// A valid class with this many copies can take any number more.
    pub many: Vec<u32>,
    /// A valid class with more copies than this can also spare one.
    pub enough: Vec<u32>,
}

impl Thresholds {
    pub fn new(alphabet: &Alphabet) -> Self {
        let caps = alphabet.caps(alphabet.letters.iter().map(|(_, letter)| letter));
        let copies = |is_relevant: &dyn Fn(CounterId) -> bool| {
            let of_letter = |adds: &[(CounterId, u32)]| {
                adds.iter()
                    .filter(|&&(counter, _)| is_relevant(counter))
                    .map(|&(counter, amount)| caps[counter.index()].div_ceil(amount))
                    .fold(1, u32::max)
            };
            alphabet.letters.iter().map(|(_, letter)| of_letter(&letter.adds)).collect()
        };
        Self {
            many: copies(&|counter| alphabet.directions[counter.index()] == Direction::Upper),
            enough: copies(&|_| true),
        }
    }
}

/// The letters of a valid shape of which it can take any number more: no bound in it limits what they add to.
pub(crate) fn unbounded(alphabet: &Alphabet, shape: &Shape) -> Vec<LetterId> {
    let letters = shape.iter().map(|&(letter, _)| letter);
    let bounded = letters.clone().flat_map(|letter| &alphabet.letters[letter].bounds).map(|&(counter, _)| counter);
    let limited: Set<CounterId> =
        bounded.filter(|counter| alphabet.directions[counter.index()] == Direction::Upper).collect();
    letters
        .filter(|&letter| alphabet.letters[letter].adds.iter().all(|(counter, _)| !limited.contains(counter)))
        .collect()
}

pub(super) fn is_valid(alphabet: &Alphabet, shape: &Shape) -> bool {
    let mut totals = Map::<CounterId, Int>::default();
    for (letter, copies) in shape {
        alphabet.letters[*letter]
            .adds
            .iter()
            .for_each(|&(counter, amount)| *totals.entry(counter).or_default() += &(copies * &amount.into()));
    }
    shape.iter().flat_map(|&(letter, _)| &alphabet.letters[letter].bounds).all(|&(counter, bound)| {
        let total = totals.get(&counter).unwrap_or(&Int::ZERO);
        if alphabet.directions[counter.index()] == Direction::Lower {
            *total >= bound.into()
        } else {
            *total <= bound.into()
        }
    })
}
