//! Sixteen bytes at a time. Every x86-64 processor has SSE2, and nibbles need SSSE3.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::{ByteSet, Nibbles, block, word};

#[inline(always)]
fn load(block: &[u8; 16]) -> __m128i {
    // SAFETY: SSE2 is enabled, and this reads the sixteen bytes with no need of alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

#[cold]
#[inline]
fn last_words(bytes: &[u8], position: usize, padding: u8) -> (i64, i64) {
    let second = word::padded(bytes, position.saturating_add(8), padding);
    (word::padded(bytes, position, padding).cast_signed(), second.cast_signed())
}

/// A bit for each byte that is no member.
#[inline(always)]
fn stops(set: ByteSet, block: __m128i) -> i32 {
    // SAFETY: SSE2 is enabled.
    let hits = unsafe {
        let (mut hits, splat) = (_mm_setzero_si128(), |byte: u8| _mm_set1_epi8(byte.cast_signed()));
        for &(low, high) in set.ranges {
            let hit = if low == high {
                _mm_cmpeq_epi8(block, splat(low))
            } else {
                let offsets = _mm_sub_epi8(block, splat(low));
                _mm_cmpeq_epi8(_mm_min_epu8(offsets, splat(high - low)), offsets)
            };
            hits = _mm_or_si128(hits, hit);
        }
        _mm_movemask_epi8(hits)
    };
    if set.is_inside { hits ^ 0xffff } else { hits }
}

#[inline(always)]
fn first(stops: i32) -> Option<usize> {
    (stops != 0).then(|| stops.trailing_zeros() as usize)
}

/// The end of a run of members, of which `padding` is none.
#[inline(always)]
pub fn run_end(set: ByteSet, padding: u8, bytes: &[u8], start: usize) -> usize {
    block::find(
        bytes,
        start,
        #[inline(always)] |block| first(stops(set, load(block))),
        #[inline(always)] |position| {
            let (first, second) = last_words(bytes, position, padding);
            // SAFETY: SSE2 is enabled.
            position + stops(set, unsafe { _mm_set_epi64x(second, first) }).trailing_zeros() as usize
        },
    )
}

const UNKNOWN: u8 = 2;
static HAS_SSSE3: AtomicU8 = AtomicU8::new(UNKNOWN);

#[cold]
fn detect_ssse3() -> bool {
    if HAS_SSSE3.load(Relaxed) == UNKNOWN && !cfg!(any(miri, target_env = "sgx")) {
        #[allow(unused_unsafe)]
        // SAFETY: every x86-64 processor has this leaf.
        let features = unsafe { __cpuid(1) }.ecx;
        HAS_SSSE3.store((features >> 9 & 1) as u8, Relaxed);
    }
    HAS_SSSE3.load(Relaxed) == 1
}

/// The end of a run, unless the input is shorter than a block or the processor too old.
#[inline(always)]
pub fn run_end_by_nibbles(nibbles: &Nibbles, bytes: &[u8], start: usize) -> Option<usize> {
    let has_ssse3 = cfg!(target_feature = "ssse3") || HAS_SSSE3.load(Relaxed) == 1 || detect_ssse3();
    // SAFETY: the processor has SSSE3.
    (has_ssse3 && bytes.len() >= 16).then(|| unsafe { look_up(nibbles, bytes, start) })
}

#[target_feature(enable = "ssse3")]
#[inline]
fn look_up(nibbles: &Nibbles, bytes: &[u8], position: usize) -> usize { let (Some(ascii), Some(others), Some(last)) = (nibbles.first_chunk(), nibbles.last_chunk(), bytes.last_chunk()) else {
        return position;
    };
    let stops = |block| {
        // A shuffle gives 0 for an index with its top bit set.
        let rows = _mm_or_si128(
            _mm_shuffle_epi8(load(ascii), block),
            _mm_shuffle_epi8(load(others), _mm_xor_si128(block, _mm_set1_epi8(i8::MIN))),
        );
        let high = _mm_and_si128(_mm_srli_epi16(block, 4), _mm_set1_epi8(0x0f));
        let bits = _mm_shuffle_epi8(_mm_set1_epi64x(0x8040_2010_0804_0201_u64.cast_signed()), high);
        _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_and_si128(rows, bits), _mm_setzero_si128()))
    };
    block::find(bytes, position, |block| first(stops(load(block))), |position| {
        let passed = 16 - bytes.len().saturating_sub(position);
        position + ((stops(load(last)) | 1 << 16) >> passed).trailing_zeros() as usize
    })
}
