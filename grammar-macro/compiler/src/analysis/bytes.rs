//! Sets of what can come next: a byte, or the end of input.

use std::ops::{BitAnd, BitOr, Sub};

/// Stands for the end of input.
pub const END: u32 = 256;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bytes([u128; 3]);

impl Bytes {
    pub const NONE: Self = Self([0; 3]);
    pub const ANY_BYTE: Self = Self([u128::MAX, u128::MAX, 0]);
    pub const ANY_OR_END: Self = Self([u128::MAX, u128::MAX, 1]);
    pub const NON_ASCII: Self = Self([0, u128::MAX, 0]);

    pub fn of(members: impl IntoIterator<Item = u32>) -> Self {
        let mut set = Self::NONE;
        for member in members {
            set.0[member as usize / 128] |= 1 << (member % 128);
        }
        set
    }

    pub fn contains(self, member: u32) -> bool {
        self.0[member as usize / 128] >> (member % 128) & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    /// The members, as inclusive ranges.
    pub fn ranges(self) -> Vec<(u32, u32)> {
        let mut ranges: Vec<(u32, u32)> = Vec::new();
        for (base, mut bits) in [0, 128, 256].into_iter().zip(self.0) {
            while bits != 0 {
                let member = base + bits.trailing_zeros();
                bits &= bits - 1;
                match ranges.last_mut() {
                    Some((_, high)) if *high + 1 == member => *high = member,
                    _ => ranges.push((member, member)),
                }
            }
        }
        ranges
    }

    fn combine(self, other: Self, operator: fn(u128, u128) -> u128) -> Self {
        Self([0, 1, 2].map(|index| operator(self.0[index], other.0[index])))
    }
}

impl BitOr for Bytes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }
}

impl BitAnd for Bytes {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.combine(other, |a, b| a & b)
    }
}

impl Sub for Bytes {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }
}
