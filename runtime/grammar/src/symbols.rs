//! Sets of characters or bytes.

use alloc::vec::Vec;

/// Inclusive ranges, sorted, that neither touch nor overlap.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet(pub(crate) Vec<(u32, u32)>);

impl SymbolSet {
    pub fn new(ranges: impl Into<Vec<(u32, u32)>>) -> Self {
        Self::merged(ranges.into())
    }

    /// Inserts by hand: most lists are sorted already, and the standard sort is slow to compile.
    fn merged(ranges: Vec<(u32, u32)>) -> Self {
        let mut kept: Vec<(u32, u32)> = Vec::new();
        for (mut low, mut high) in ranges {
            if low > high {
                continue;
            }
            let mut index = kept.len();
            while index > 0 && kept[index - 1].1.saturating_add(1) >= low {
                index -= 1;
                if kept[index].0 <= high.saturating_add(1) {
                    let touching = kept.remove(index);
                    (low, high) = (low.min(touching.0), high.max(touching.1));
                }
            }
            kept.insert(index, (low, high));
        }
        Self(kept)
    }

    pub fn range(low: u32, high: u32) -> Self {
        Self::new([(low, high)])
    }

    /// The symbols that one symbol of a literal matches.
    pub fn spellings(symbol: u32, any_case: bool) -> Self {
        let is_letter = u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic());
        let other = symbol ^ if any_case && is_letter { 0x20 } else { 0 };
        Self::new([(symbol, symbol), (other, other)])
    }

    /// The ASCII symbols that can start an identifier, or that can continue one.
    pub fn ascii_letters(is_first: bool) -> Self {
        let ranges = [(0x30, 0x39), (0x41, 0x5a), (0x5f, 0x5f), (0x61, 0x7a)];
        Self(ranges[usize::from(is_first)..].to_vec())
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, symbol: u32) -> bool {
        self.0
            .iter()
            .any(|&(low, high)| (low..=high).contains(&symbol))
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::merged([&self.0[..], &other.0].concat())
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &(mut low, high) in &self.0 {
            for &(from, to) in &other.0 {
                if to >= low && from <= high {
                    if from > low {
                        kept.push((low, from - 1));
                    }
                    low = to + 1;
                }
            }
            kept.push((low, high));
        }
        Self::new(kept)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut common = Vec::new();
        for &(low, high) in &self.0 {
            for &(from, to) in &other.0 {
                if from <= high && low <= to {
                    common.push((low.max(from), high.min(to)));
                }
            }
        }
        Self(common)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.minus(other).is_empty()
    }
}
