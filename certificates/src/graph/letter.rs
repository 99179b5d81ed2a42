//! Letters: what a position or a segment gives to its class, and what it demands of it.

use serde::{Deserialize, Serialize};

use crate::index::{Index, Interner};

crate::indices! {
    /// A counter of an [`Alphabet`].
    pub CounterId;
    /// A letter of an [`Alphabet`].
    pub LetterId;
    /// A named class.
    pub Tag;
}

/// Which way the bounds on a counter point. A formula that is bounded both ways has two counters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    /// Bounds are least totals, so a letter may add more than is true.
    Lower,
    /// Bounds are greatest totals, so a letter may add less than is true.
    Upper,
}

/// Numbers for some counters, sorted by counter.
pub type Amounts = Vec<(CounterId, u32)>;

/// The number for a counter, if it has one.
pub fn amount(amounts: &Amounts, counter: CounterId) -> Option<u32> {
    amounts.binary_search_by_key(&counter, |entry| entry.0).ok().map(|position| amounts[position].1)
}

/// A multiset of letters is a valid class if its totals meet every bound of every letter in it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Letter {
    /// What it adds to the totals of its class. No amount is zero.
    pub adds: Amounts,
    /// The bounds that it puts on them.
    pub bounds: Amounts,
    /// The name of its class.
    pub tag: Option<Tag>,
}

impl Letter {
    /// The entries that it takes up.
    pub fn size(&self) -> usize {
        1 + self.adds.len() + self.bounds.len()
    }

    /// Sorts the entries, sums the adds to each counter, and keeps the tightest bound on it. Lower bounds that
    /// the letter meets by itself go. `None` if it breaks one of its own upper bounds, so no class holds it.
    pub fn normalized(mut self, directions: &[Direction]) -> Option<Self> {
        let is_lower = |counter: CounterId| directions[counter.index()] == Direction::Lower;
        let combine = |amounts: &mut Amounts, both: &dyn Fn(CounterId, u32, u32) -> u32| {
            amounts.sort_unstable();
            amounts.dedup_by(|later, kept| {
                if later.0 == kept.0 {
                    kept.1 = both(kept.0, kept.1, later.1);
                }
                later.0 == kept.0
            });
        };
        combine(&mut self.adds, &|_, a, b| a.saturating_add(b));
        combine(&mut self.bounds, &|counter, a, b| if is_lower(counter) { a.max(b) } else { a.min(b) });
        let own = |counter| amount(&self.adds, counter).unwrap_or(0);
        self.bounds.retain(|&(counter, bound)| !is_lower(counter) || own(counter) < bound);
        self.bounds.iter().all(|&(counter, bound)| is_lower(counter) || own(counter) <= bound).then_some(self)
    }

    /// Cuts each add down to its counter's cap. No bound can tell the difference.
    pub fn capped(mut self, caps: &[u32]) -> Self {
        self.adds.iter_mut().for_each(|(counter, amount)| *amount = caps[counter.index()].min(*amount));
        self.adds.retain(|&(_, amount)| amount > 0);
        self
    }
}

/// The counters and letters of a graph.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    /// By [`CounterId`].
    pub directions: Vec<Direction>,
    /// In order of their first edge.
    pub letters: Interner<LetterId, Letter>,
    /// The number of named classes. Each of them exists.
    pub tags: u32,
}

impl Alphabet {
    /// For each counter, the least total from which on no bound of these letters sees a difference.
    pub fn caps<'a>(&self, letters: impl IntoIterator<Item = &'a Letter>) -> Vec<u32> {
        let mut caps = vec![0; self.directions.len()];
        for &(counter, bound) in letters.into_iter().flat_map(|letter| &letter.bounds) {
            let cap = bound.saturating_add(u32::from(self.directions[counter.index()] == Direction::Upper));
            caps[counter.index()] = cap.max(caps[counter.index()]);
        }
        caps
    }

    /// The letters that add to each counter, with their amounts.
    pub fn suppliers(&self) -> Vec<Vec<(LetterId, u32)>> {
        let mut suppliers = vec![Vec::new(); self.directions.len()];
        for (id, letter) in self.letters.iter() {
            letter.adds.iter().for_each(|&(counter, amount)| suppliers[counter.index()].push((id, amount)));
        }
        suppliers
    }
}
