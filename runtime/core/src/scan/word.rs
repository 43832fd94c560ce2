//! Eight bytes at a time, in an ordinary integer.

const ONES: u64 = u64::MAX / 255;
const TOPS: u64 = ONES << 7;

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

/// How many leading bytes lie `inside` the ranges, or outside them, unless all do.
#[inline(always)]
pub fn run_length(block: &[u8; 8], ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    let word = u64::from_le_bytes(*block);
    let mut hits = 0;
    for &(low, high) in ranges {
        hits |= at_least(word, low.into()) & !at_least(word, u16::from(high) + 1);
    }
    let stops = if inside { !hits & TOPS } else { hits & TOPS };
    (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
}
