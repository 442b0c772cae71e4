//! A cache with a byte budget and no bookkeeping on a hit.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// What an entry counts for besides its contents.
const ENTRY_BYTES: usize = 128;

/// Entries join the young generation when used. When that has half the budget it becomes the
/// old one, and whatever was not used since the last turn is dropped.
#[derive(Debug)]
pub(super) struct GenerationalCache<K, V> {
    young: FxHashMap<K, V>,
    old: FxHashMap<K, V>,
    young_bytes: usize,
    budget: usize,
    weigh: fn(&V) -> usize,
}

impl<K: Hash + Eq, V> GenerationalCache<K, V> {
    pub fn new(budget: usize, weigh: fn(&V) -> usize) -> Self {
        Self {
            young: FxHashMap::default(),
            old: FxHashMap::default(),
            young_bytes: 0,
            budget,
            weigh,
        }
    }

    pub fn peek(&self, key: &K) -> Option<&V> {
        self.young.get(key).or_else(|| self.old.get(key))
    }

    pub fn replace(&mut self, key: K, value: V) {
        self.young_bytes -=
            self.young.remove(&key).map_or(0, |old| (self.weigh)(&old) + ENTRY_BYTES);
        self.old.remove(&key);
        self.get_or_make(key, || value);
    }

    #[inline]
    pub fn get_or_make(&mut self, key: K, make: impl FnOnce() -> V) -> &V {
        if self.young_bytes > self.budget / 2 {
            std::mem::swap(&mut self.young, &mut self.old);
            self.young.clear();
            self.young_bytes = 0;
        }
        self.young.entry(key).or_insert_with_key(|key| {
            let value = self.old.remove(key).unwrap_or_else(make);
            self.young_bytes += (self.weigh)(&value) + ENTRY_BYTES;
            value
        })
    }
}
