//! Finds the end of a run of bytes that belong to a set, a block at a time.
//!
//! The set is a constant wherever this is inlined, so each range becomes two or three vector
//! instructions. A block costs no branch per byte, which makes it the cheaper way for short runs too.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod word;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2 as native;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use word as native;

/// A set of bytes. It has ranges, a table, or both.
#[derive(Clone, Copy)]
pub struct ByteSet {
    /// A few inclusive ranges, which a block is compared with.
    pub ranges: Option<&'static [(u8, u8)]>,
    /// Whether the members lie inside the ranges, or outside them.
    pub is_inside: bool,
    /// Not zero for each member. One byte is looked up with fewer branches than ranges take.
    pub table: Option<&'static [u8; 256]>,
}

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
            ranges: Some(ranges),
            is_inside: true,
            table: None,
        }
    }

    pub(crate) const fn table(self) -> [u8; 256] {
        let mut table = [0; 256];
        let mut byte = 0;
        while byte < table.len() {
            table[byte] = self.contains(byte as u8) as u8;
            byte += 1;
        }
        table
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn contains(self, byte: u8) -> bool {
        match (self.table, self.ranges) {
            (Some(table), _) => table[byte as usize] != 0,
            (None, Some(ranges)) => in_ranges(ranges, byte) == self.is_inside,
            (None, None) => false,
        }
    }

    /// The first position from `start` on whose byte is not in the set, or else the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run_end(self, bytes: &[u8], start: usize) -> usize {
        // Unoptimised vector code is slower than the plain loop.
        if cfg!(debug_assertions) {
            return self.run_end_by_bytes(bytes, start);
        }
        self.run_end_by_blocks(bytes, start, native::run_length)
    }

    /// [`run_end`](Self::run_end), by a call to a function that all sets share.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run_end_outlined(self, bytes: &[u8], start: usize) -> usize {
        #[inline(never)]
        fn by_table(table: &'static [u8; 256], bytes: &[u8], start: usize) -> usize {
            let (table, ranges) = (Some(table), ByteSet::of(&[]));
            ByteSet { table, ..ranges }.run_end_by_bytes(bytes, start)
        }
        match self.table {
            Some(table) => by_table(table, bytes, start),
            None => self.run_end_by_bytes(bytes, start),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end_by_blocks<const N: usize>(
        self,
        bytes: &[u8],
        mut position: usize,
        run_length: impl Fn(&[u8; N], &[(u8, u8)], bool) -> Option<usize>,
    ) -> usize {
        if let (Some(ranges), Some(last)) = (self.ranges, bytes.len().checked_sub(N)) {
            while position <= last
                && let Some(block) = bytes[position..].first_chunk()
            {
                if let Some(length) = run_length(block, ranges, self.is_inside) {
                    return position + length;
                }
                position += N;
            }
        }
        self.run_end_by_bytes(bytes, position)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end_by_bytes(self, bytes: &[u8], mut position: usize) -> usize {
        while position < bytes.len() && self.contains(bytes[position]) {
            position += 1;
        }
        position
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    const RANGES: [&[(u8, u8)]; 7] = [
        &[],
        &[(0, 255)],
        &[(b'0', b'9')],
        &[(0, 0x1f), (b'"', b'"'), (b'\\', b'\\')],
        &[(0x7f, 0x80)],
        &[(0, 0), (0x80, 0xff)],
        &[(1, 0x7f), (0x81, 0x90), (0xff, 0xff)],
    ];

    #[test]
    fn blocks_agree_with_the_plain_loop_for_every_byte_at_every_offset() {
        for (ranges, is_inside) in RANGES.into_iter().flat_map(|it| [(it, true), (it, false)]) {
            let mut set = ByteSet::of(ranges);
            set.is_inside = is_inside;
            let members = (0..=255).filter(|&byte| set.contains(byte));
            let members: Vec<u8> = members.cycle().step_by(7).take(36).collect();
            for (byte, offset) in (0..=255).flat_map(|byte| (0..36).map(move |at| (byte, at))) {
                let (mut bytes, start) = (members.clone(), offset % 3);
                bytes.insert(offset.min(bytes.len()), byte);
                let native = set.run_end_by_blocks(&bytes, start, native::run_length);
                let portable = set.run_end_by_blocks(&bytes, start, word::run_length);
                assert_eq!([native, portable], [set.run_end_by_bytes(&bytes, start); 2]);
            }
        }
    }
}
