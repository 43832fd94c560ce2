//! A hash table that numbers its keys. `alloc` has only trees, which are several times slower here.

use alloc::{vec, vec::Vec};
use core::hash::{Hash, Hasher};

const NONE: usize = usize::MAX;
const FIRST_SIZE: usize = 8;

pub trait Key: Hash + Eq {
    /// Added to the hash, so that a walk along the input is a walk along memory.
    fn position(&self) -> usize {
        0
    }
}

struct Entry<K, V> {
    key: K,
    value: V,
    hash: usize,
    /// The next entry in the same bucket.
    next: usize,
}

/// Keys with a value each, numbered from 0 in the order in which they came.
pub struct Table<K, V = ()> {
    entries: Vec<Entry<K, V>>,
    /// The first entry of each. There are a power of two of them, and no fewer than entries.
    buckets: Vec<usize>,
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            buckets: vec![NONE; FIRST_SIZE],
        }
    }
}

impl<K: Key, V> Table<K, V> {
    fn find_hashed(&self, hash: usize, key: &K) -> Option<usize> {
        let mut number = self.buckets[hash & (self.buckets.len() - 1)];
        loop {
            let entry = self.entries.get(number)?;
            if entry.hash == hash && entry.key == *key {
                return Some(number);
            }
            number = entry.next;
        }
    }

    pub fn find(&self, key: &K) -> Option<usize> {
        self.find_hashed(hash(key), key)
    }

    /// A key's number, and whether the key is new, in which case it gets the value.
    pub fn insert(&mut self, key: K, value: V) -> (usize, bool) {
        let (hash, number) = (hash(&key), self.entries.len());
        if let Some(known) = self.find_hashed(hash, &key) {
            return (known, false);
        }
        self.entries.push(Entry {
            key,
            value,
            hash,
            next: NONE,
        });
        let mut first_unlinked = number;
        if number == self.buckets.len() {
            (self.buckets, first_unlinked) = (vec![NONE; number * 4], 0);
        }
        let mask = self.buckets.len() - 1;
        for (index, entry) in (first_unlinked..).zip(&mut self.entries[first_unlinked..]) {
            entry.next = core::mem::replace(&mut self.buckets[entry.hash & mask], index);
        }
        (number, true)
    }

    pub fn value(&mut self, number: usize) -> &mut V {
        &mut self.entries[number].value
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.entries[self.find(key)?].value)
    }
}

/// A [`Table`] that keeps keys small by standing in for larger values. The default is number 0.
pub struct Numbering<T>(Table<T>);

impl<T: Key + Default> Default for Numbering<T> {
    fn default() -> Self {
        let mut table = Table::default();
        table.insert(T::default(), ());
        Self(table)
    }
}

impl<T: Key> Numbering<T> {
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
        &self.0.entries[number].key
    }
}

fn hash(key: &impl Key) -> usize {
    let mut mixer = Mixer(0);
    key.hash(&mut mixer);
    (mixer.finish() as usize).wrapping_add(key.position())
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
