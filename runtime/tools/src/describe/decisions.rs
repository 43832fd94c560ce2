//! The decisions that make up a derivation: drawn at random, or replayed in order to shrink it.
//! Zero is always the simplest decision.

use alloc::vec::Vec;

use naur_grammar::{Alphabet, SymbolSet};

/// SplitMix64, so that a seed gives the same sentences on every platform.
pub struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }
}

/// A derivation this many bytes past its size takes only the simplest decisions.
const OVERDRAFT: isize = 8;

/// With this many bytes to spare, a derivation favours decisions that fill them.
pub const ROOMY: isize = 16;

pub struct Decisions<'a> {
    pub random: Random,
    pub taken: Vec<usize>,
    /// Takes the place of chance. Beyond its end, every decision is zero.
    pub replay: Option<&'a [usize]>,
    /// A small number for lengths and counts to agree on, where the parser will compare them.
    pub favourite: Option<usize>,
}

impl Decisions<'_> {
    /// Takes `fresh`, or else the replayed decision, kept below `bound`.
    pub fn decide(&mut self, bound: usize, fresh: usize) -> usize {
        let decision = match self.replay {
            Some(replay) => replay
                .get(self.taken.len())
                .map_or(0, |&old| old.min(bound - 1)),
            None => fresh,
        };
        self.taken.push(decision);
        decision
    }

    pub fn any(&mut self, bound: usize) -> usize {
        let fresh = self.random.below(bound);
        self.decide(bound, fresh)
    }

    pub fn flag(&mut self, fresh: bool) -> bool {
        self.decide(2, fresh.into()) == 1
    }

    fn favourite(&mut self) -> Option<usize> {
        self.favourite.filter(|_| !self.random.one_in(8))
    }

    /// Proposes one of `count` alternatives, ordered simplest first, with `spare` bytes to fill.
    /// The more room there is, the likelier one that can grow.
    pub fn alternative(
        &mut self,
        count: usize,
        spare: isize,
        grows: &dyn Fn(usize) -> bool,
    ) -> usize {
        if spare <= -OVERDRAFT {
            return 0;
        }
        let mut proposal = self.random.below(count);
        if spare <= 0 {
            return proposal.min(self.random.below(count));
        }
        for _ in 0..(spare / ROOMY).min(6) {
            if !grows(proposal) {
                proposal = self.random.below(count);
            }
        }
        proposal
    }

    /// Proposes a number of optional rounds. There are some once in `rarity` times, unless `is_eager`.
    pub fn rounds(&mut self, spare: isize, rarity: usize, is_eager: bool) -> usize {
        let grows = match spare {
            1.. if is_eager => !self.random.one_in(8),
            1.. => self.random.one_in(rarity),
            _ => spare > -OVERDRAFT && self.random.one_in(rarity * 3),
        };
        let most = (spare.max(0) as usize / 4).min(32 / rarity.pow(2));
        if grows {
            1 + self.random.below(most + 1)
        } else {
            0
        }
    }

    /// Proposes a number of rounds that a value must agree with.
    pub fn count(&mut self) -> usize {
        let bound = if self.random.one_in(4) { 17 } else { 5 };
        self.favourite().unwrap_or_else(|| self.random.below(bound))
    }

    /// A member of a class: mostly a printable one, else often the end of a range.
    pub fn symbol(&mut self, alphabet: Alphabet, symbols: &SymbolSet) -> u32 {
        let printable = (b'a'..=b'~')
            .chain(b'0'..b'a')
            .chain(b' '..b'0')
            .map(u32::from);
        let printable = Vec::from_iter(printable.filter(|&symbol| symbols.contains(symbol)));
        let ranges = symbols.ranges();
        let (low, high) = ranges[self.random.below(ranges.len())];
        let (low, high, is_bytes) = (low as usize, high as usize, alphabet == Alphabet::Bytes);
        let is_numeric = low == usize::from(b'0') || (is_bytes && low == 0);
        let fresh = match self.favourite().filter(|_| is_numeric) {
            // The other bytes of a wide length are zero.
            Some(_) if low == 0 && self.random.one_in(2) => printable.len(),
            Some(small) => printable.len() + low + small,
            None if !printable.is_empty() && !self.random.one_in(if is_bytes { 2 } else { 10 }) => {
                self.random.below(printable.len())
            }
            None if self.random.one_in(8) => printable.len() + high,
            None => {
                let span = [1, 0x100, 0x3000, usize::MAX][self.random.below(4)];
                printable.len() + low + self.random.below(span.min(high - low + 1))
            }
        };
        let decision = self.decide(usize::MAX, fresh);
        let symbol = printable
            .get(decision)
            .copied()
            .unwrap_or_else(|| (decision - printable.len()) as u32);
        if symbols.contains(symbol) {
            symbol
        } else {
            ranges[0].0
        }
    }

    /// A symbol of an identifier, which is now and then one beyond ASCII.
    pub fn letter(&mut self, alphabet: Alphabet, is_first: bool) -> u32 {
        let is_wide = alphabet == Alphabet::Characters && self.random.one_in(64);
        if self.flag(is_wide) && alphabet == Alphabet::Characters {
            return 'é'.into();
        }
        self.symbol(alphabet, &SymbolSet::ascii_letters(is_first))
    }

    pub fn letter_case(&mut self, text: &mut [u8]) {
        match self.any(3) {
            0 => {}
            1 => text.make_ascii_uppercase(),
            _ => text.make_ascii_lowercase(),
        }
    }
}
