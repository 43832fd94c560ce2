//! Finds the end of a run of bytes that belong to a set, a block at a time.
//!
//! A block costs no branch per byte. What counts on short runs is how soon the next position is
//! known, and a word gives it in half the time of a vector. So one range is scanned in words, a
//! few in vectors, and a scattered set by looking up nibbles.
//!
//! It is no stable API: depend on `naur`.

#![no_std]

#[cfg(test)]
extern crate alloc;

mod block;
#[cfg(test)]
mod tests;
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
mod vector;
pub mod word;

pub use block::opaque;

/// The value of the `count` bytes before `end`, if they are digits that one vector can read.
#[inline(always)]
pub fn digits_before(bytes: &[u8], end: usize, count: usize) -> Option<u64> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    return vector::digits_before(bytes, end, count);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    {
        _ = (bytes, end, count);
        None
    }
}

/// A set of bytes.
#[derive(Clone, Copy)]
pub struct ByteSet {
    /// Inclusive ranges, in order and apart.
    pub ranges: &'static [(u8, u8)],
    /// Whether the members lie inside the ranges, or outside them.
    pub is_inside: bool,
    /// Not zero for each member. One byte is looked up with fewer branches than ranges take.
    pub table: Option<&'static [u8; 256]>,
    /// Where the ranges are too many to compare a block with.
    pub nibbles: Option<&'static Nibbles>,
}

/// The byte `0xhl` is a member if the entry `[h / 8][l]` has the bit `h % 8`.
pub type Nibbles = [[u8; 16]; 2];

#[cfg_attr(not(debug_assertions), inline(always))]
const fn in_ranges(ranges: &[(u8, u8)], byte: u8) -> bool {
    let mut is_in = false;
    let mut index = 0;
    while index < ranges.len() {
        is_in |= ranges[index].0 <= byte && byte <= ranges[index].1;
        index += 1;
    }
    is_in
}

impl ByteSet {
    pub const fn of(ranges: &'static [(u8, u8)]) -> Self {
        Self {
            ranges,
            is_inside: true,
            table: None,
            nibbles: None,
        }
    }

    pub const fn table(self) -> [u8; 256] {
        let mut table = [0; 256];
        let mut byte = 0;
        while byte < table.len() {
            table[byte] = self.contains(byte as u8) as u8;
            byte += 1;
        }
        table
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn contains(self, byte: u8) -> bool {
        match self.table {
            Some(table) => table[byte as usize] != 0,
            None => in_ranges(self.ranges, byte) == self.is_inside,
        }
    }

    /// A byte that is no member, to fill the last block with.
    #[inline(always)]
    fn padding(self) -> Option<u8> {
        match (self.is_inside, self.ranges.first()) {
            (true, Some(&(0, high))) => high.checked_add(1),
            (true, _) => Some(0),
            (false, range) => range.map(|range| range.0),
        }
    }

    /// The first position from `start` on whose byte is not in the set, or else the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_end(self, bytes: &[u8], start: usize) -> usize {
        // Unoptimised vector code is slower than the plain loop.
        if cfg!(debug_assertions) {
            return self.run_end_by_bytes(bytes, start);
        }
        self.run_end_by_blocks(bytes, start)
    }

    /// [`run_end`](Self::run_end), by a call to a function that all sets share.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_end_outlined(self, bytes: &[u8], start: usize) -> usize {
        match self.table {
            Some(table) => run_end_by_table(table, bytes, start),
            None => self.run_end_by_bytes(bytes, start),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end_by_blocks(self, bytes: &[u8], start: usize) -> usize {
        match (self.padding(), self.ranges) {
            (None, _) => start.max(bytes.len()),
            (_, [.., (_, ..=b' ')]) if self.is_inside => self.blanks_end(bytes, start),
            (Some(padding), [(_, ..0x80)]) if self.is_inside => {
                word::run_end(self, padding, bytes, start)
            }
            (Some(padding), _) => vector::run_end(self, padding, bytes, start),
        }
    }

    /// [`run_end`](Self::run_end) for white space, where a long run is one byte again and again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn blanks_end(self, bytes: &[u8], start: usize) -> usize {
        if !self.has_at(bytes, start) {
            return start;
        }
        let mut position = start + 1;
        while self.has_at(bytes, position) {
            position = word::repetition_end(bytes, position);
        }
        position
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_at(self, bytes: &[u8], position: usize) -> bool {
        position < bytes.len() && self.contains(bytes[position])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end_by_bytes(self, bytes: &[u8], mut position: usize) -> usize {
        while self.has_at(bytes, position) {
            position += 1;
        }
        position
    }
}

#[inline(never)]
fn run_end_by_table(table: &'static [u8; 256], bytes: &[u8], start: usize) -> usize {
    let (table, empty) = (Some(table), ByteSet::of(&[]));
    ByteSet { table, ..empty }.run_end_by_bytes(bytes, start)
}
