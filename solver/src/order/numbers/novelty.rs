//! The order of the search. States that show a new feature, or a new pair of features, go first (width-based search,
//! after Lipovetzky and Geffner). That follows a counter up to 200 without trying all that can happen on the way.

use std::collections::VecDeque;

use datalasso_certificates::index::Set;

/// Something that a state has: a kind, which one of that kind, and how many.
pub(super) type Feature = (u8, u32, u32);

/// Three queues, served in turn: for a new feature, for a new pair, and for the rest.
pub(super) struct Frontier<T> {
    queues: [VecDeque<T>; 3],
    turn: usize,
    seen: Set<[Feature; 2]>,
}

impl<T> Frontier<T> {
    pub fn new() -> Self {
        Self { queues: Default::default(), turn: 0, seen: Set::default() }
    }

    /// The number of features and pairs so far.
    pub fn size(&self) -> usize {
        self.seen.len()
    }

    /// Only in a pair with the first feature does an amount above 2 make a difference.
    pub fn push(&mut self, item: T, features: &[Feature]) {
        let (mut rank, rough) = (2, |(kind, which, amount): Feature| (kind, which, amount.min(2)));
        for (place, &feature) in features.iter().enumerate() {
            let others = features[place + 1..].iter();
            for pair in others.map(|&other| if place == 0 { [feature, other] } else { [rough(feature), rough(other)] })
            {
                rank = if self.seen.insert(pair) { rank.min(1) } else { rank };
            }
            rank = if self.seen.insert([feature; 2]) { 0 } else { rank };
        }
        self.queues[rank].push_back(item);
    }

    pub fn pop(&mut self) -> Option<T> {
        (0..3).find_map(|_| {
            self.turn = (self.turn + 1) % 3;
            self.queues[self.turn].pop_front()
        })
    }
}
