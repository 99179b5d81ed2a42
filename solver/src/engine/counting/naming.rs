//! Chooses which class to name when one cannot be kept apart from itself.
//!
//! Broad traits come first, but each trait of the class gets its turn again and again. Once enough classes with
//! each of its traits have names, it can trade letters with them until it is kept apart, so naming ends.

use datalasso_certificates::graph::{Alphabet, CounterId, Description, Direction, Letter, LetterId, amount};
use datalasso_certificates::index::Index;

use super::candidate::Stock;
use super::shapes::Shape;
use crate::engine::arithmetic::Int;
use crate::engine::witness::Plain;

/// Something that a class has or lacks. It means the same in every graph that stems from the first one named.
#[derive(Clone, PartialEq)]
pub(super) enum Trait {
    AddsTo(CounterId),
    Exists,
    /// It holds more than this many copies of a plain letter.
    Holds(Letter, u32),
}

/// The trait to name a class by, given its shape and the traits that have been used, and its description.
pub(super) fn describe(
    alphabet: &Alphabet,
    plain: &Plain,
    shape: &Shape,
    stock: &Stock,
    used: &[Trait],
) -> (Trait, Description) {
    let letters = |of: &Trait| -> Vec<LetterId> {
        let has = |id: LetterId| match of {
            Trait::AddsTo(counter) => amount(&plain.letter(id).adds, *counter).is_some(),
            Trait::Exists => true,
            Trait::Holds(letter, _) => plain.letter(id) == letter,
        };
        alphabet.letters.iter().filter(|&(id, letter)| letter.tag.is_none() && has(id)).map(|(id, _)| id).collect()
    };
    let (mut traits, takes_any) = (vec![Trait::Exists], plain.unbounded(shape));
    for (id, _) in shape {
        let (letter, many) = (plain.letter(*id), plain.thresholds.many[plain.id(*id).index()]);
        let supplied =
            letter.adds.iter().filter(|(counter, _)| alphabet.directions[counter.index()] == Direction::Lower);
        traits.extend(supplied.map(|&(counter, _)| Trait::AddsTo(counter)));
        traits.push(Trait::Holds(letter.clone(), 0));
        traits.extend((many > 1 && takes_any.contains(&plain.id(*id))).then(|| Trait::Holds(letter.clone(), many - 1)));
    }
    // A trait that few positions of the run have pins its class down best.
    let rank = |of: &Trait| {
        let frequency: Option<Int> = letters(of).into_iter().map(|letter| stock[letter.index()].clone()).sum();
        let delay = match of {
            Trait::AddsTo(_) if frequency.is_some() => 0,
            Trait::Exists => 1,
            Trait::AddsTo(_) | Trait::Holds(..) => 6,
        };
        (2 * used.iter().filter(|&earlier| earlier == of).count() + delay, frequency.is_none(), frequency)
    };
    let best = traits.into_iter().min_by_key(rank).expect("every class exists");
    let description =
        Description { letters: letters(&best), more_than: if let Trait::Holds(_, copies) = best { copies } else { 0 } };
    (best, description)
}
