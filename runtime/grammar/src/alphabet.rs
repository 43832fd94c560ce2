//! The symbols that an input is made of.

use alloc::{format, string::String, vec::Vec};

use crate::{Bytes, SymbolSet};

/// The low bits of a token's symbol, which tell apart the texts that have one first byte.
const TOKEN_BITS: u32 = 12;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Alphabet {
    #[default]
    Characters,
    Bytes,
    /// Tokens, or the items of a slice. Their symbols are written down as if they were characters.
    Items,
}

impl Alphabet {
    pub fn all(self) -> SymbolSet {
        match self {
            Self::Bytes => SymbolSet::range(0, u8::MAX.into()),
            _ => SymbolSet::new([(0, 0xd7ff), (0xe000, char::MAX.into())]),
        }
    }

    /// The symbol of the token that has this index among those with its first byte, if there is room.
    pub fn token(first_byte: u8, index: usize) -> Option<u32> {
        // Half the room keeps clear of the surrogates.
        (index < 1 << (TOKEN_BITS - 1)).then(|| u32::from(first_byte) << TOKEN_BITS | index as u32)
    }

    /// The symbol at the start of `text`, and its length.
    pub fn decode(self, text: &[u8]) -> Option<(u32, usize)> {
        let first = *text.first()?;
        if first.is_ascii() || self == Self::Bytes {
            return Some((first.into(), 1));
        }
        let length = first.leading_ones() as usize;
        let symbol = str::from_utf8(text.get(..length)?).ok()?.chars().next()?;
        Some((symbol.into(), length))
    }

    pub fn encode(self, symbols: &[u32]) -> Vec<u8> {
        let mut text = Vec::new();
        for &symbol in symbols {
            // Only a surrogate is no character, and a range that spans those holds the one before.
            let character = char::from_u32(symbol).unwrap_or('\u{d7ff}');
            match self {
                Self::Bytes => text.push(symbol as u8),
                _ => text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        text
    }

    /// A text as a Rust literal, ready to be pasted into `#[accept]` or `#[reject]`.
    pub fn quoted(self, text: &[u8]) -> String {
        match self {
            Self::Bytes => format!("b\"{}\"", text.escape_ascii()),
            _ => format!("{:?}", String::from_utf8_lossy(text)),
        }
    }

    /// The bytes that may start one of the symbols. Beyond ASCII, characters count as one.
    pub fn first_bytes(self, symbols: &SymbolSet) -> Bytes {
        let mut bytes = Bytes::NONE;
        for &(low, high) in symbols.ranges() {
            bytes = bytes
                | match self {
                    Self::Characters if high > 0x7f => Bytes::range(low.min(0x80), 0xff),
                    Self::Items => Bytes::range(low >> TOKEN_BITS, high >> TOKEN_BITS),
                    _ => Bytes::range(low, high.min(0xff)),
                };
        }
        bytes
    }

    /// The symbols that may start with one of the bytes.
    pub fn starting_with(self, bytes: Bytes) -> SymbolSet {
        let mut ranges = bytes.ranges();
        for (low, high) in &mut ranges {
            (*low, *high) = match self {
                Self::Items if *high == Bytes::END => (*low << TOKEN_BITS, u32::MAX),
                Self::Items => (*low << TOKEN_BITS, ((*high + 1) << TOKEN_BITS) - 1),
                Self::Characters if *high > 0x7f && *low < Bytes::END => {
                    ((*low).min(0x80), u32::MAX)
                }
                Self::Characters if *high > 0x7f => (1, 0),
                _ => (*low, *high),
            };
        }
        SymbolSet::new(ranges).intersection(&self.all())
    }

    /// Whether a symbol can start an identifier, or can continue one.
    pub fn is_letter(self, symbol: u32, is_first: bool) -> bool {
        match char::from_u32(symbol).filter(|letter| self == Self::Characters || letter.is_ascii())
        {
            Some(letter) if is_first => letter == '_' || unicode_ident::is_xid_start(letter),
            letter => letter.is_some_and(unicode_ident::is_xid_continue),
        }
    }

    /// Whether a symbol is a word character: one of `#![word(..)]`, or else one of an identifier.
    pub fn is_word(self, word: Option<&SymbolSet>, symbol: u32) -> bool {
        word.map_or_else(
            || self.is_letter(symbol, false),
            |word| word.contains(symbol),
        )
    }
}
