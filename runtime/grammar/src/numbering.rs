//! A hash table that numbers its keys. A tree takes longer to compile, and far longer to run in a macro.

use alloc::{vec, vec::Vec};

pub type Key = [usize; 4];

/// Keys, numbered from 0 in the order in which they came.
#[derive(Default)]
pub struct Numbering {
    pub keys: Vec<Key>,
    /// Each is 0, or one more than a number. At most half are in use.
    slots: Vec<usize>,
}

impl Numbering {
    /// A key's number, and whether the key is new.
    pub fn number(&mut self, key: Key) -> (usize, bool) {
        if self.keys.len() * 2 >= self.slots.len() {
            self.slots = vec![0; 16.max(self.slots.len() * 4)];
            for number in 0..self.keys.len() {
                let slot = self.slot(self.keys[number]);
                self.slots[slot] = number + 1;
            }
        }
        let slot = self.slot(key);
        let is_new = self.slots[slot] == 0;
        if is_new {
            self.keys.push(key);
            self.slots[slot] = self.keys.len();
        }
        (self.slots[slot] - 1, is_new)
    }

    fn slot(&self, key: Key) -> usize {
        let mut slot = (mix(mix(mix(mix(0, key[0]), key[1]), key[2]), key[3]) >> 32) as usize;
        loop {
            slot &= self.slots.len() - 1;
            if self.slots[slot] == 0 || self.keys[self.slots[slot] - 1] == key {
                return slot;
            }
            slot += 1;
        }
    }
}

/// Adds a word to a hash. The factor is 2^64 divided by the golden ratio.
pub fn mix(hash: u64, word: usize) -> u64 {
    (hash.rotate_left(29) ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
