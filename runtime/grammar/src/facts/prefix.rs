//! The text that every match of a node starts with. It tells most alternatives apart cheaply.

const LONGEST: u32 = u128::BITS / 8;

/// Each symbol is reduced to one byte, in lower case, so only a difference is certain.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Prefix {
    #[default]
    NoMatch,
    Known {
        bytes: u128,
        length: u32,
        /// Whether every match ends there.
        is_whole: bool,
    },
}

impl Prefix {
    pub const EMPTY: Self = Self::new(0, 0, true);
    pub const UNKNOWN: Self = Self::new(0, 0, false);

    const fn new(bytes: u128, length: u32, is_whole: bool) -> Self {
        Self::Known {
            bytes,
            length,
            is_whole,
        }
    }

    pub fn of(symbols: &[u32]) -> Self {
        let (mut bytes, mut length) = (0, 0);
        for symbol in symbols.iter().take(LONGEST as usize) {
            bytes |= u128::from(symbol.to_le_bytes()[0].to_ascii_lowercase()) << (8 * length);
            length += 1;
        }
        Self::new(bytes, length, symbols.len() <= LONGEST as usize)
    }

    pub fn then(self, next: Self) -> Self {
        let Self::Known {
            bytes,
            length,
            is_whole: true,
        } = self
        else {
            return self;
        };
        let Self::Known {
            bytes: more,
            length: added,
            is_whole,
        } = next
        else {
            return next;
        };
        let bytes = bytes | more.checked_shl(8 * length).unwrap_or(0);
        Self::new(
            bytes,
            LONGEST.min(length + added),
            is_whole && length + added <= LONGEST,
        )
    }

    pub fn or(self, other: Self) -> Self {
        match (self, self.shared_with(other)) {
            (Self::NoMatch, _) => other,
            (Self::Known { bytes, .. }, Some((shared, _))) if self != other => {
                let mask = u128::MAX.checked_shr(8 * (LONGEST - shared)).unwrap_or(0);
                Self::new(bytes & mask, shared, false)
            }
            _ => self,
        }
    }

    pub fn differs_from(self, other: Self) -> bool {
        matches!(self.shared_with(other), Some((shared, shorter)) if shared < shorter)
    }

    /// The length of the start that the two share, and that of the shorter one.
    fn shared_with(self, other: Self) -> Option<(u32, u32)> {
        let (
            Self::Known { bytes, length, .. },
            Self::Known {
                bytes: others,
                length: count,
                ..
            },
        ) = (self, other)
        else {
            return None;
        };
        let shorter = length.min(count);
        Some((shorter.min((bytes ^ others).trailing_zeros() / 8), shorter))
    }
}
