//! The decisions that make up a derivation: drawn at random, or replayed in order to shrink it.
//! Zero is always the simplest decision.

use super::description::{Builtin, Input, Repeat};
use super::matcher::contains;
use alloc::{string::ToString, vec::Vec};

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
const ROOMY: isize = 16;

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

    fn one_in(&mut self, times: usize) -> bool {
        let fresh = self.random.one_in(times);
        self.flag(fresh)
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

    /// Proposes a number of rounds. A separated list, or one that opens the sentence, is seldom empty.
    pub fn rounds(&mut self, repeat: &Repeat, spare: isize, opens: bool) -> usize {
        if repeat.unknown_count {
            let bound = if self.random.one_in(4) { 17 } else { 5 };
            return self.favourite().unwrap_or_else(|| self.random.below(bound));
        }
        let grows = match spare {
            1.. if opens && repeat.rarity == 2 && repeat.max > 1 => !self.random.one_in(8),
            ROOMY.. if repeat.separator.is_some() && repeat.min == 0 => !self.random.one_in(8),
            1.. => self.random.one_in(repeat.rarity),
            _ => spare > -OVERDRAFT && self.random.one_in(repeat.rarity * 3),
        };
        let most = (spare.max(0) as usize / 4).min(16 / repeat.rarity);
        repeat.min
            + if grows {
                1 + self.random.below(most + 1)
            } else {
                0
            }
    }

    /// A member of a class: mostly a printable one, else often the end of a range.
    pub fn symbol(
        &mut self,
        input: Input,
        ranges: &[(usize, usize)],
        printable: &[usize],
    ) -> Vec<u8> {
        let (low, high) = ranges[self.random.below(ranges.len())];
        let is_bytes = input == Input::Bytes;
        let is_numeric = low == usize::from(b'0') || (is_bytes && low == 0);
        let fresh = match self.favourite().filter(|_| is_numeric) {
            // The other bytes of a wide length are zero.
            Some(_) if low == 0 && self.random.one_in(2) => printable.len(),
            Some(small) => printable.len() + low + small,
            None if !printable.is_empty() && !self.random.one_in(if is_bytes { 2 } else { 10 }) => {
                self.random.below(printable.len())
            }
            None => {
                let span =
                    (high - low + 1).min([1, 0x100, 0x3000, usize::MAX][self.random.below(4)]);
                let offset = self.random.below(span);
                printable.len()
                    + if self.random.one_in(8) {
                        high
                    } else {
                        low + offset
                    }
            }
        };
        let decision = self.decide(usize::MAX, fresh);
        let symbol = match printable.get(decision) {
            Some(&symbol) => symbol,
            None => decision - printable.len(),
        };
        let symbol = if contains(ranges, symbol) {
            symbol
        } else {
            ranges[0].0
        };
        if is_bytes {
            return [symbol as u8].into();
        }
        // Only a surrogate is no character, and a range that spans those holds the one before.
        char::from_u32(symbol as u32)
            .unwrap_or('\u{d7ff}')
            .to_string()
            .into()
    }

    pub fn letter_case(&mut self, text: &[u8]) -> Vec<u8> {
        match self.any(3) {
            0 => text.into(),
            1 => text.to_ascii_uppercase(),
            _ => text.to_ascii_lowercase(),
        }
    }

    pub fn builtin(&mut self, builtin: Builtin, input: Input) -> Vec<u8> {
        let mut text = Vec::new();
        match builtin {
            Builtin::Ident => self.identifier(input, &mut text),
            Builtin::Natural => self.number(&mut text),
            Builtin::Integer => {
                text.extend(self.one_in(4).then_some(b'-'));
                self.number(&mut text);
            }
            Builtin::Float => {
                self.number(&mut text);
                text.push(b'.');
                self.number(&mut text);
                if self.one_in(4) {
                    text.push(b'e');
                    text.extend(self.one_in(2).then_some(b'-'));
                    text.push(b'0' + self.any(10) as u8);
                }
            }
            // A lone CR would merge with an LF that follows it.
            Builtin::Newline => {
                text.extend(self.one_in(4).then_some(b'\r'));
                text.push(b'\n');
            }
            Builtin::Eof => {}
        }
        text
    }

    fn identifier(&mut self, input: Input, text: &mut Vec<u8>) {
        const SYMBOLS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCXYZ_0123456789";
        text.push(SYMBOLS[self.any(SYMBOLS.len() - 10)]);
        while text.len() < 12 && self.one_in(2) {
            text.push(SYMBOLS[self.any(SYMBOLS.len())]);
        }
        if input == Input::Text && self.one_in(32) {
            text.extend("é".bytes());
        }
    }

    fn number(&mut self, text: &mut Vec<u8>) {
        let bound = [4, 10, 100, 100_000][self.random.below(4)];
        let fresh = self.favourite().unwrap_or_else(|| self.random.below(bound));
        text.extend(self.decide(usize::MAX, fresh).to_string().bytes());
    }
}
