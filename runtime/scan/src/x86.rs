//! Sixteen bytes at a time. Every x86-64 processor has SSE2, and nibbles need SSSE3.

#![allow(unsafe_code)]

use core::arch::{asm, x86_64::*};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::{ByteSet, Nibbles, block, word};

/// The bit that stands for each high nibble.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

#[inline(always)]
fn load(block: &[u8; 16]) -> __m128i {
    // SAFETY: SSE2 is enabled, and this reads the sixteen bytes with no need of alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

/// A bit for each byte that is no member, by comparing with each range.
#[inline(always)]
fn compare(set: ByteSet, block: __m128i) -> i32 {
    // SAFETY: SSE2 is enabled.
    let hits = unsafe {
        let (mut hits, splat) = (_mm_setzero_si128(), |byte: u8| {
            _mm_set1_epi8(byte.cast_signed())
        });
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

/// Proof that the processor has SSSE3.
#[derive(Clone, Copy)]
struct Ssse3(());

impl Ssse3 {
    #[inline(always)]
    fn detect() -> Option<Self> {
        const UNKNOWN: u8 = 2;
        static IS_THERE: AtomicU8 = AtomicU8::new(UNKNOWN);
        #[cold]
        fn ask() -> bool {
            if IS_THERE.load(Relaxed) == UNKNOWN && !cfg!(any(miri, target_env = "sgx")) {
                #[allow(unused_unsafe)]
                // SAFETY: every x86-64 processor has this leaf.
                let features = unsafe { __cpuid(1) }.ecx;
                IS_THERE.store((features >> 9 & 1) as u8, Relaxed);
            }
            IS_THERE.load(Relaxed) == 1
        }
        (cfg!(target_feature = "ssse3") || IS_THERE.load(Relaxed) == 1 || ask()).then_some(Self(()))
    }

    /// The entry of the table for each index, or 0 where that has its top bit set.
    #[inline(always)]
    fn shuffle(self, table: &[u8; 16], indices: __m128i) -> __m128i {
        let mut entries = load(table);
        // SAFETY: the processor has the instruction, which touches only these two registers.
        unsafe {
            if cfg!(target_feature = "ssse3") {
                return _mm_shuffle_epi8(entries, indices);
            }
            // The intrinsic is not inlined into code that is compiled without it.
            asm!("pshufb {}, {}", inout(xmm_reg) entries, in(xmm_reg) indices, options(pure, nomem, nostack, preserves_flags));
        }
        entries
    }

    /// A bit for each byte that is no member.
    #[inline(always)]
    fn look_up(self, [ascii, others]: &Nibbles, block: __m128i) -> i32 {
        // SAFETY: SSE2 is enabled.
        unsafe {
            let mut rows = self.shuffle(ascii, block);
            if *others != [0; 16] {
                rows = _mm_or_si128(
                    rows,
                    self.shuffle(others, _mm_xor_si128(block, _mm_set1_epi8(i8::MIN))),
                );
            }
            let bits = self.shuffle(
                &BITS,
                _mm_and_si128(_mm_srli_epi16(block, 4), _mm_set1_epi8(0x0f)),
            );
            _mm_movemask_epi8(_mm_cmpeq_epi8(
                _mm_and_si128(rows, bits),
                _mm_setzero_si128(),
            ))
        }
    }
}

#[inline(always)]
fn find(bytes: &[u8], start: usize, padding: u8, stops: impl Fn(__m128i) -> i32) -> usize {
    let first = |stops: i32| (stops != 0).then(|| stops.trailing_zeros() as usize);
    block::find(
        bytes,
        start,
        #[inline(always)]
        |block| first(stops(load(block))),
        #[inline(always)]
        |position| {
            let (first, second) = word::last_two(bytes, position, padding);
            // SAFETY: SSE2 is enabled.
            let block = unsafe { _mm_set_epi64x(second.cast_signed(), first.cast_signed()) };
            position + stops(block).trailing_zeros() as usize
        },
    )
}

/// The end of a run of members, of which `padding` is none.
#[inline(always)]
pub fn run_end(set: ByteSet, padding: u8, bytes: &[u8], start: usize) -> usize {
    let Some(nibbles) = set.nibbles else {
        return find(
            bytes,
            start,
            padding,
            #[inline(always)]
            |block| compare(set, block),
        );
    };
    match Ssse3::detect() {
        Some(ssse3) => find(
            bytes,
            start,
            padding,
            #[inline(always)]
            |block| ssse3.look_up(nibbles, block),
        ),
        None => set.run_end_outlined(bytes, start),
    }
}

/// The value of the last `count` bytes before `end`, if they are digits and a block ends there.
#[inline(always)]
pub fn digits_before(bytes: &[u8], end: usize, count: usize) -> Option<u64> {
    const MASKS: &[u8] = [[0; 16], [0xff; 16]].as_flattened();
    let mask = load(block::at(MASKS, count)?);
    let block = load(block::at(bytes, end.wrapping_sub(16))?);
    // SAFETY: SSE2 is enabled.
    unsafe {
        let ones = _mm_and_si128(_mm_sub_epi8(block, _mm_set1_epi8(0x30)), mask);
        if _mm_movemask_epi8(_mm_adds_epu8(ones, _mm_set1_epi8(0x7f - 9))) != 0 {
            return None;
        }
        // Each step joins neighbouring groups.
        let pairs = _mm_srli_epi16(_mm_mullo_epi16(ones, _mm_set1_epi16(10 << 8 | 1)), 8);
        let fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
        let fours = _mm_packs_epi32(fours, fours);
        let eights = _mm_madd_epi16(fours, _mm_set1_epi32(1 << 16 | 10_000));
        let eights = _mm_cvtsi128_si64(eights).cast_unsigned();
        Some((eights & 0xffff_ffff) * 100_000_000 + (eights >> 32))
    }
}
