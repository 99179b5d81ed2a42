//! Typed indices, and the tables that they index.

use std::hash::Hash;
use std::marker::PhantomData;

/// A hash map. Its seed is random, so nothing may depend on its order.
pub type Map<K, V> = foldhash::HashMap<K, V>;
/// A hash set. Its seed is random, so nothing may depend on its order.
pub type Set<T> = foldhash::HashSet<T>;
/// A hash map that keeps the order of insertion.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;

/// A position in one kind of table.
pub trait Index: Copy {
    /// The index of this position. The limits keep every table far below 2³² entries.
    fn new(position: usize) -> Self;
    /// The position.
    fn index(self) -> usize;
}

/// Declares newtypes that implement [`Index`].
#[macro_export]
macro_rules! indices {
    ($($(#[$doc:meta])* $visibility:vis $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        $visibility struct $name(pub u32);

        impl $crate::index::Index for $name {
            #[inline]
            fn new(position: usize) -> Self {
                Self(u32::try_from(position).expect("the limits keep tables below 2^32 entries"))
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

/// The first `count` indices of a kind.
pub fn range<I: Index>(count: usize) -> impl DoubleEndedIterator<Item = I> + Clone {
    (0..count).map(I::new)
}

/// Appends to a table and returns the new entry's index.
pub fn push<I: Index, T>(table: &mut Vec<T>, item: T) -> I {
    table.push(item);
    I::new(table.len() - 1)
}

/// A table without repeats: equal items get the same index, in order of first appearance.
#[derive(Clone, Debug)]
pub struct Interner<I, T>(indexmap::IndexSet<T, foldhash::fast::RandomState>, PhantomData<I>);

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self(indexmap::IndexSet::default(), PhantomData)
    }
}

impl<I: Index, T: Hash + Eq> Interner<I, T> {
    /// The index of the item, which is added if it is new.
    pub fn intern(&mut self, item: T) -> I {
        I::new(self.0.insert_full(item).0)
    }

    /// The index of the item, if it is there.
    pub fn find<Q: Hash + indexmap::Equivalent<T> + ?Sized>(&self, item: &Q) -> Option<I> {
        self.0.get_index_of(item).map(I::new)
    }

    /// The item at an index, if the index is in range.
    pub fn get(&self, index: I) -> Option<&T> {
        self.0.get_index(index.index())
    }

    /// The items with their indices.
    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> + Clone {
        range(self.len()).zip(&self.0)
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<I: Index, T> std::ops::Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, index: I) -> &T {
        &self.0[index.index()]
    }
}

/// The positions `0..n` of some table, grouped by a key, in order within each group.
#[derive(Clone, Debug, Default)]
pub struct Groups<I> {
    starts: Vec<u32>,
    members: Vec<I>,
}

impl<I: Index> Groups<I> {
    /// Groups positions by their `keys`, each below `key_count`.
    pub fn new(key_count: usize, keys: impl Iterator<Item = usize> + Clone) -> Self {
        let mut starts = vec![0; key_count + 1];
        keys.clone().for_each(|key| starts[key + 1] += 1);
        for key in 0..key_count {
            starts[key + 1] += starts[key];
        }
        let mut free = starts.clone();
        let mut members = vec![I::new(0); starts[key_count] as usize];
        for (position, key) in keys.enumerate() {
            members[free[key] as usize] = I::new(position);
            free[key] += 1;
        }
        Self { starts, members }
    }

    /// The positions with this key.
    pub fn of(&self, key: impl Index) -> &[I] {
        &self.members[self.span(key)]
    }

    /// The same as a range, if the keys were sorted.
    pub fn span(&self, key: impl Index) -> std::ops::Range<usize> {
        self.starts[key.index()] as usize..self.starts[key.index() + 1] as usize
    }
}
