//! Eight bytes at a time, in an ordinary integer whose lowest byte comes first.

use core::hint::select_unpredictable;

use super::ByteSet;
use super::block::{self, Tail};

pub const ONES: u64 = u64::MAX / 255;
const TOPS: u64 = ONES << 7;

/// The eight bytes at a position, with `padding` for those past the end.
#[inline(always)]
pub fn at(bytes: &[u8], position: usize, padding: u8) -> u64 {
    match block::at(bytes, position) {
        Some(word) => u64::from_le_bytes(*word),
        None => last_apart(bytes, position, padding),
    }
}

/// A copy at each number would gain nothing.
#[cold]
#[inline(never)]
fn last_apart(bytes: &[u8], position: usize, padding: u8) -> u64 {
    last(bytes, position, padding)
}

#[inline(always)]
fn last(bytes: &[u8], position: usize, padding: u8) -> u64 {
    padded(Tail::<8>::at(bytes, position), padding)
}

/// The sixteen bytes at a position near the end, in the same way.
#[inline(always)]
pub fn last_two(bytes: &[u8], position: usize, padding: u8) -> (u64, u64) {
    let tail = Tail::<16>::at(bytes, position);
    let (whole, part) = (u64::from_le_bytes(tail.piece()), padded(tail, padding));
    let is_short = tail.len() & 8 == 0;
    select_unpredictable(is_short, (part, ONES * u64::from(padding)), (whole, part))
}

/// The bytes of a tail that fill no whole word, and then padding.
#[inline(always)]
fn padded<const BLOCK: usize>(tail: Tail<'_, BLOCK>, padding: u8) -> u64 {
    let room = |size: usize| 8 * (tail.len() & size);
    let word = (ONES * u64::from(padding)) << room(1) | u64::from(u8::from_le_bytes(tail.piece()));
    let word = word << room(2) | u64::from(u16::from_le_bytes(tail.piece()));
    word << room(4) | u64::from(u32::from_le_bytes(tail.piece()))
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
