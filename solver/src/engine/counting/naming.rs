//! Chooses which class to name when one cannot be kept apart from itself.
//!
//! Broad features come first, but each feature of the class gets its turn again and again. Once enough classes with
//! each of its features have names, it can trade letters with them until it is kept apart, so naming ends.

use datalasso_certificates::graph::{Alphabet, CounterId, Description, Direction, Letter, LetterId, amount};
use datalasso_certificates::index::Index;

use super::arrangement::Plain;
use super::candidate::Parikh;
use super::shapes::Shape;
use crate::engine::arithmetic::Int;

/// Something that a class has or lacks. It means the same in every graph that stems from the first one named.
#[derive(Clone, PartialEq)]
pub(super) enum Feature {
    AddsTo(CounterId),
    Exists,
    /// It holds more than this many copies of a plain letter.
    Holds(Letter, u32),
}

/// The feature to name a class by, given its shape and the features that have been used, and its description.
pub(super) fn describe(
    alphabet: &Alphabet,
    plain: &Plain,
    shape: &Shape,
    parikh: &Parikh,
    used: &[Feature],
) -> (Feature, Description) {
    let letters = |of: &Feature| -> Vec<LetterId> {
        let has = |id: LetterId| match of {
            Feature::AddsTo(counter) => amount(&plain.letter(id).adds, *counter).is_some(),
            Feature::Exists => true,
            Feature::Holds(letter, _) => plain.letter(id) == letter,
        };
        alphabet.letters.iter().filter(|&(id, letter)| letter.tag.is_none() && has(id)).map(|(id, _)| id).collect()
    };
    let (mut features, takes_any) = (vec![Feature::Exists], plain.unbounded(shape));
    for (id, _) in shape {
        let (letter, many) = (plain.letter(*id), plain.thresholds.many[plain.id(*id).index()]);
        let supplied =
            letter.adds.iter().filter(|(counter, _)| alphabet.directions[counter.index()] == Direction::Lower);
        features.extend(supplied.map(|&(counter, _)| Feature::AddsTo(counter)));
        features.push(Feature::Holds(letter.clone(), 0));
        features
            .extend((many > 1 && takes_any.contains(&plain.id(*id))).then(|| Feature::Holds(letter.clone(), many - 1)));
    }
    // A feature that few positions of the run have pins its class down best.
    let rank = |of: &Feature| {
        let frequency: Option<Int> = letters(of).into_iter().map(|letter| parikh[letter.index()].clone()).sum();
        let delay = match of {
            Feature::AddsTo(_) if frequency.is_some() => 0,
            Feature::Exists => 1,
            Feature::AddsTo(_) | Feature::Holds(..) => 6,
        };
        (2 * used.iter().filter(|&earlier| earlier == of).count() + delay, frequency.is_none(), frequency)
    };
    let best = features.into_iter().min_by_key(rank).expect("every class exists");
    let description = Description {
        letters: letters(&best),
        more_than: if let Feature::Holds(_, copies) = best { copies } else { 0 },
    };
    (best, description)
}
