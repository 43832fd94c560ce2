//! A hash table that numbers its keys. `alloc` has only trees, which are several times slower here.

use alloc::{vec, vec::Vec};
use core::hash::{Hash, Hasher};

const VACANT: usize = usize::MAX;
const FIRST_SIZE: usize = 8;

/// Keys with a value each, numbered from 0 in the order in which they came.
pub struct Table<K, V = ()> {
    entries: Vec<(K, V)>,
    /// Hashes and numbers, with linear probing. The length is a power of two, at most half in use.
    slots: Vec<(usize, usize)>,
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            slots: vec![(0, VACANT); FIRST_SIZE],
        }
    }
}

impl<K: Hash + Eq, V> Table<K, V> {
    /// The slot that holds a key, or the vacant one that would.
    fn slot(&self, hash: usize, key: &K) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash & mask;
        loop {
            let (known, number) = self.slots[slot];
            if number == VACANT || known == hash && self.entries[number].0 == *key {
                return slot;
            }
            slot = (slot + 1) & mask;
        }
    }

    pub fn find(&self, key: &K) -> Option<usize> {
        Some(self.slots[self.slot(hash(key), key)].1).filter(|&number| number != VACANT)
    }

    /// A key's number, and whether the key is new, in which case it gets the value.
    pub fn insert(&mut self, key: K, value: V) -> (usize, bool) {
        let (hash, next) = (hash(&key), self.entries.len());
        let slot = self.slot(hash, &key);
        if self.slots[slot].1 != VACANT {
            return (self.slots[slot].1, false);
        }
        self.slots[slot] = (hash, next);
        self.entries.push((key, value));
        if self.entries.len() * 2 > self.slots.len() {
            let larger = vec![(0, VACANT); self.slots.len() * 2];
            for (hash, number) in core::mem::replace(&mut self.slots, larger) {
                if number != VACANT {
                    let slot = self.slot(hash, &self.entries[number].0);
                    self.slots[slot] = (hash, number);
                }
            }
        }
        (next, true)
    }

    pub fn value(&mut self, number: usize) -> &mut V {
        &mut self.entries[number].1
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.entries[self.find(key)?].1)
    }
}

/// A [`Table`] that keeps keys small by standing in for larger values. The default is number 0.
pub struct Numbering<T>(Table<T>);

impl<T: Hash + Eq + Default> Default for Numbering<T> {
    fn default() -> Self {
        let mut table = Table::default();
        table.insert(T::default(), ());
        Self(table)
    }
}

impl<T: Hash + Eq> Numbering<T> {
    pub fn number(&mut self, value: T) -> usize {
        if value == self[0] {
            return 0;
        }
        self.0.insert(value, ()).0
    }
}

impl<T> core::ops::Index<usize> for Numbering<T> {
    type Output = T;

    fn index(&self, number: usize) -> &T {
        &self.0.entries[number].0
    }
}

fn hash(key: &impl Hash) -> usize {
    let mut mixer = Mixer(0);
    key.hash(&mut mixer);
    mixer.finish() as usize
}

/// Keys are made of positions and indices, which an input cannot choose freely.
struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_usize(byte.into());
        }
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        // 2^64 divided by the golden ratio.
        self.0 = (self.0.wrapping_add(word as u64)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    /// The high bits are the best mixed.
    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}
