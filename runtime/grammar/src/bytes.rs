//! Sets of what can come next: a byte, or the end of input.

use alloc::vec::Vec;
use core::ops::{BitAnd, BitOr, Sub};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bytes(u128, u128, bool);

impl Bytes {
    /// The member that stands for the end of input.
    pub const END: u32 = 256;

    pub const NONE: Self = Self(0, 0, false);
    pub const ANY_BYTE: Self = Self(u128::MAX, u128::MAX, false);
    pub const ANY_OR_END: Self = Self(u128::MAX, u128::MAX, true);
    pub const NON_ASCII: Self = Self(0, u128::MAX, false);

    /// An inclusive range. All that lies past the last byte counts as [`END`](Self::END).
    pub fn range(low: u32, high: u32) -> Self {
        let onward = |first: u32| u128::MAX.checked_shl(first).unwrap_or(0);
        let half =
            |base: u32| onward(low.saturating_sub(base)) & !onward((high + 1).saturating_sub(base));
        Self(half(0), half(128), high >= Self::END)
    }

    /// A byte, and with `any_case` the other case of a letter.
    pub fn spellings(byte: u8, any_case: bool) -> Self {
        let other = byte
            ^ if any_case && byte.is_ascii_alphabetic() {
                0x20
            } else {
                0
            };
        Self::range(byte.into(), byte.into()) | Self::range(other.into(), other.into())
    }

    pub fn contains(self, member: u32) -> bool {
        match member {
            0..128 => self.0 >> member & 1 == 1,
            128..256 => self.1 >> (member - 128) & 1 == 1,
            _ => self.2,
        }
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// The members, as inclusive ranges.
    pub fn ranges(self) -> Vec<(u32, u32)> {
        let mut ranges: Vec<(u32, u32)> = Vec::new();
        for (base, mut bits) in [(0, self.0), (128, self.1), (Self::END, self.2.into())] {
            while bits != 0 {
                let low = bits.trailing_zeros();
                let end = low + (bits >> low).trailing_ones();
                bits &= u128::MAX.checked_shl(end).unwrap_or(0);
                match ranges.last_mut() {
                    Some((_, high)) if *high + 1 == base + low => *high = base + end - 1,
                    _ => ranges.push((base + low, base + end - 1)),
                }
            }
        }
        ranges
    }
}

impl BitOr for Bytes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1, self.2 | other.2)
    }
}

impl BitAnd for Bytes {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1, self.2 & other.2)
    }
}

impl Sub for Bytes {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0, self.1 & !other.1, self.2 & !other.2)
    }
}
