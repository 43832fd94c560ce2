//! Sixteen bytes at a time, on AArch64.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::{ByteSet, block, word};

/// Four bits for each byte that is no member.
#[inline(always)]
fn stops(set: ByteSet, block: &[u8; 16]) -> u64 {
    // SAFETY: NEON is enabled, and each load reads one array of sixteen bytes.
    unsafe {
        let block = vld1q_u8(block.as_ptr());
        let members = if let Some([ascii, others]) = set.nibbles {
            let table = uint8x16x2_t(vld1q_u8(ascii.as_ptr()), vld1q_u8(others.as_ptr()));
            let high = vshrq_n_u8::<4>(block);
            let rows = vqtbl2q_u8(table, vsliq_n_u8::<4>(block, vshrq_n_u8::<7>(block)));
            let bits = vshlq_u8(
                vdupq_n_u8(1),
                vreinterpretq_s8_u8(vandq_u8(high, vdupq_n_u8(7))),
            );
            vtstq_u8(rows, bits)
        } else {
            let mut hits = vdupq_n_u8(0);
            for &(low, high) in set.ranges {
                hits = vorrq_u8(
                    hits,
                    vcleq_u8(vsubq_u8(block, vdupq_n_u8(low)), vdupq_n_u8(high - low)),
                );
            }
            if set.is_inside { hits } else { vmvnq_u8(hits) }
        };
        !vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
            members,
        ))))
    }
}

/// The end of a run of members, of which `padding` is none.
#[inline(always)]
pub fn run_end(set: ByteSet, padding: u8, bytes: &[u8], start: usize) -> usize {
    let first = |stops: u64| (stops != 0).then(|| stops.trailing_zeros() as usize / 4);
    block::find(
        bytes,
        start,
        #[inline(always)]
        |block| first(stops(set, block)),
        #[inline(always)]
        |position| {
            let (first, second) = word::last_two(bytes, position, padding);
            let block = (u128::from(second) << 64 | u128::from(first)).to_le_bytes();
            position + stops(set, &block).trailing_zeros() as usize / 4
        },
    )
}
