//! Sixteen bytes at a time, with instructions that every x86-64 processor has.
#![allow(unsafe_code)]

use core::arch::x86_64::{
    _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
    _mm_setzero_si128, _mm_sub_epi8,
};

/// How many leading bytes lie `inside` the ranges, or outside them, unless all do.
#[inline(always)]
pub fn run_length(block: &[u8; 16], ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    // SAFETY: this module is compiled only where SSE2 is enabled, and the load reads the sixteen
    // bytes of `block` with no need of alignment.
    let hits = unsafe {
        let bytes = _mm_loadu_si128(block.as_ptr().cast());
        let mut hits = _mm_setzero_si128();
        for &(low, high) in ranges {
            let low_lanes = _mm_set1_epi8(low.cast_signed());
            let hit = if low == high {
                _mm_cmpeq_epi8(bytes, low_lanes)
            } else {
                let offsets = _mm_sub_epi8(bytes, low_lanes);
                _mm_cmpeq_epi8(
                    _mm_min_epu8(offsets, _mm_set1_epi8((high - low).cast_signed())),
                    offsets,
                )
            };
            hits = _mm_or_si128(hits, hit);
        }
        _mm_movemask_epi8(hits)
    };
    let stops = if inside { hits ^ 0xffff } else { hits };
    (stops != 0).then(|| stops.trailing_zeros() as usize)
}
