//! Sets of characters or bytes.

/// Inclusive ranges, sorted, that neither touch nor overlap.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet(Vec<(u32, u32)>);

impl SymbolSet {
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<_> = ranges
            .into_iter()
            .filter(|(low, high)| low <= high)
            .collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    pub fn range(low: u32, high: u32) -> Self {
        Self::new([(low, high)])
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
        Self::new(self.0.iter().chain(&other.0).copied())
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
