//! Numbers for the different texts of a column.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// Different texts, numbered from 0 in the order in which they came up. They share one allocation.
#[derive(Clone, Debug, Default)]
pub struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    /// The text with this number.
    pub fn get(&self, number: u32) -> &str {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.joined[start..self.ends[number as usize]]
    }

    /// All texts, by their number.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.ends.len() as u32).map(|number| self.get(number))
    }
}

#[derive(Default)]
pub(crate) struct Interner {
    pub texts: Texts,
    /// Each number with its hash, so that the table grows without a look at the texts.
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
}

impl Interner {
    pub fn intern(&mut self, text: &str) -> u32 {
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let hash = self.hasher.hash_one(text) as u32;
        let is_same = |&(number, other): &(u32, u32)| other == hash && self.texts.get(number) == text;
        if let Some(&(number, _)) = self.table.find(spread(hash), is_same) {
            return number;
        }
        let number = self.texts.ends.len() as u32;
        self.texts.joined.push_str(text);
        self.texts.ends.push(self.texts.joined.len());
        self.table.insert_unique(spread(hash), (number, hash), |&(_, hash)| spread(hash));
        number
    }
}
