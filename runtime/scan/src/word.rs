//! Eight bytes at a time, in an ordinary integer whose lowest byte comes first.

use super::{ByteSet, block};

pub const ONES: u64 = u64::MAX / 255;
const TOPS: u64 = ONES << 7;

/// The eight bytes at a position, with `padding` for those past the end.
#[inline(always)]
pub fn at(bytes: &[u8], position: usize, padding: u8) -> u64 {
    match block::at(bytes, position) {
        Some(word) => u64::from_le_bytes(*word),
        None => last(bytes, position, padding),
    }
}

#[cold]
#[inline]
fn last(bytes: &[u8], position: usize, padding: u8) -> u64 {
    padded(bytes, position, padding)
}

/// The sixteen bytes at a position near the end, in the same way.
#[cold]
#[inline]
pub fn last_two(bytes: &[u8], position: usize, padding: u8) -> (u64, u64) {
    (
        padded(bytes, position, padding),
        padded(bytes, position.saturating_add(8), padding),
    )
}

/// This has no branch on the position: the last word of the input is shifted into place.
#[inline(always)]
fn padded(bytes: &[u8], position: usize, padding: u8) -> u64 {
    let (start, padding) = (
        position.min(bytes.len().saturating_sub(8)),
        ONES * u64::from(padding),
    );
    let word = match block::at(bytes, start) {
        Some(word) => u64::from_le_bytes(*word),
        None => short(bytes, padding),
    };
    let shift = 4 * (position - start).min(8);
    (word ^ padding) >> shift >> shift ^ padding
}

/// All of an input that is shorter than a word, from pieces that overlap.
#[inline(always)]
fn short(bytes: &[u8], padding: u64) -> u64 {
    let length = bytes.len();
    let word = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u64::from(u32::from_le_bytes(*first))
            | u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4))
    } else {
        let byte = |index: usize| {
            bytes
                .get(index)
                .map_or(0, |&byte| u64::from(byte) << (8 * index))
        };
        byte(0) | byte(length / 2) | byte(length.wrapping_sub(1))
    };
    word | padding << (8 * length)
}

/// Marks the first byte outside an ASCII range by its top bit. A carry may mark any after that.
#[inline(always)]
pub fn outside(word: u64, low: u8, high: u8) -> u64 {
    (word.wrapping_sub(ONES * u64::from(low)) | word.wrapping_add(ONES * u64::from(0x7f - high)))
        & TOPS
}

/// The top bit of each byte says whether that byte is `bound` or more.
#[inline(always)]
fn at_least(word: u64, bound: u16) -> u64 {
    // With its top bit set first, no byte borrows from its neighbour.
    let low_bits_reach = (word | TOPS) - ONES * u64::from(bound & 0x7f);
    match bound {
        ..0x80 => low_bits_reach | word,
        0x80..0x100 => low_bits_reach & word,
        _ => 0,
    }
}

/// Marks the first byte that is no member by its top bit.
#[inline(always)]
fn stops(set: ByteSet, word: u64) -> u64 {
    if let ([(low, high @ ..0x80)], true) = (set.ranges, set.is_inside) {
        return outside(word, *low, *high);
    }
    let mut hits = 0;
    for &(low, high) in set.ranges {
        hits |= at_least(word, low.into()) & !at_least(word, u16::from(high) + 1);
    }
    if set.is_inside {
        !hits & TOPS
    } else {
        hits & TOPS
    }
}

/// The index of the first byte that is not zero.
#[inline(always)]
fn first(marks: u64) -> Option<usize> {
    (marks != 0).then(|| marks.trailing_zeros() as usize / 8)
}

/// The end of a run of members, of which `padding` is none.
#[inline(always)]
pub fn run_end(set: ByteSet, padding: u8, bytes: &[u8], start: usize) -> usize {
    block::find(
        bytes,
        start,
        #[inline(always)]
        |word| first(stops(set, u64::from_le_bytes(*word))),
        #[inline(always)]
        |position| {
            position + stops(set, last(bytes, position, padding)).trailing_zeros() as usize / 8
        },
    )
}

/// Passes over the byte at a position and its copies after it, which near the end may be left.
#[inline(always)]
pub fn repetition_end(bytes: &[u8], start: usize) -> usize {
    let change = |nine: &[u8; 9]| {
        let ([earlier @ .., _], [_, later @ ..]) = (nine, nine);
        first(u64::from_le_bytes(*earlier) ^ u64::from_le_bytes(*later))
    };
    block::find(bytes, start, change, |position| position) + 1
}
