//! Letters without their names. A witness owes nothing to the tags and counters that naming brought, so named
//! and unnamed classes may trade copies of one plain letter.

use datalasso_certificates::graph::{Alphabet, Amounts, Letter, LetterId};
use datalasso_certificates::index::Index;

use crate::engine::arithmetic::collect;
use crate::engine::counting::shapes::{Shape, Thresholds, unbounded};

pub(crate) struct Plain {
    alphabet: Alphabet,
    /// For each letter of the graph, its plain letter.
    ids: Vec<LetterId>,
    /// By plain letter.
    pub thresholds: Thresholds,
}

impl Plain {
    /// The problem's own counters are the first `counters`.
    pub fn new(named: &Alphabet, counters: usize) -> Self {
        let mut alphabet = Alphabet { directions: named.directions[..counters].to_vec(), ..Alphabet::default() };
        let own =
            |amounts: &Amounts| amounts.iter().copied().filter(|(counter, _)| counter.index() < counters).collect();
        let plain = named.letters.iter().map(|(_, letter)| Letter {
            adds: own(&letter.adds),
            bounds: own(&letter.bounds),
            tag: None,
        });
        let ids = plain.map(|letter| alphabet.letters.intern(letter)).collect();
        Self { thresholds: Thresholds::new(&alphabet), alphabet, ids }
    }

    pub fn count(&self) -> usize {
        self.alphabet.letters.len()
    }

    pub fn id(&self, named: LetterId) -> LetterId {
        self.ids[named.index()]
    }

    pub fn letter(&self, named: LetterId) -> &Letter {
        &self.alphabet.letters[self.id(named)]
    }

    /// The plain letters of which a class of this shape can take any number.
    pub fn unbounded(&self, shape: &Shape) -> Vec<LetterId> {
        unbounded(&self.alphabet, &collect(shape.iter().map(|(letter, copies)| (self.id(*letter), copies.clone()))))
    }
}
