//! Line ends, identifiers and words.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::terminal::{any, take};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Text;
use crate::scan::ByteSet;

const WORD_RANGES: ByteSet = ByteSet::of(&[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]);
const ASCII_WORD: ByteSet = ByteSet {
    table: Some(&WORD_RANGES.table()),
    ..WORD_RANGES
};

/// LF, CRLF or CR.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn newline<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<I::Slice> {
    let start = cursor.position();
    let length = match cursor.input.bytes().get(start..) {
        Some([b'\r', b'\n', ..]) => 2,
        Some([b'\n' | b'\r', ..]) => 1,
        _ => return cursor.expected("newline"),
    };
    Some(take(cursor, start + length))
}

/// Whether a byte is a word character.
#[inline]
pub fn is_word_byte(symbol: u32) -> bool {
    u8::try_from(symbol).is_ok_and(|byte| ASCII_WORD.contains(byte))
}

/// Whether a character is a word character.
#[inline]
pub fn is_word_char(symbol: u32) -> bool {
    if symbol < 0x80 {
        is_word_byte(symbol)
    } else {
        char::from_u32(symbol).is_some_and(is_xid_continue)
    }
}

/// Where a run of word characters from `position` ends.
fn word_end<I: Text>(input: I, mut position: usize, is_word: impl Fn(u32) -> bool) -> usize {
    while let Some((symbol, end)) = input.char(position)
        && is_word(symbol.into())
    {
        position = end;
    }
    position
}

/// A Unicode identifier, or one that starts with `_`. Over bytes, an ASCII one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ident<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<I::Slice> {
    let (input, start) = (cursor.input, cursor.position());
    let is_start = match input.bytes().get(start) {
        Some(b'A'..=b'Z' | b'_' | b'a'..=b'z') => true,
        Some(0x80..) if I::IS_UNICODE => starts_wide_ident(input, start),
        _ => false,
    };
    if !is_start {
        return cursor.expected("identifier");
    }
    let mut end = ASCII_WORD.run_end(input.bytes(), start);
    if I::IS_UNICODE && input.bytes().get(end).is_some_and(|byte| !byte.is_ascii()) {
        end = wide_word_end(input, end);
    }
    Some(take(cursor, end))
}

#[cold]
fn starts_wide_ident<I: Text>(input: I, position: usize) -> bool {
    let symbol = input.char(position).map(|(symbol, _)| symbol.into());
    symbol.and_then(char::from_u32).is_some_and(is_xid_start)
}

#[cold]
fn wide_word_end<I: Text>(input: I, position: usize) -> usize {
    word_end(input, position, is_word_char)
}

/// A whole word that passes the test.
pub fn keyword<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    is_word: impl Fn(u32) -> bool,
    is_keyword: impl Fn(&[u8]) -> bool,
) -> Option<I::Slice> {
    let start = cursor.position();
    let end = word_end(cursor.input, start, is_word);
    if cursor.input.bytes().get(start..end).is_some_and(is_keyword) {
        Some(take(cursor, end))
    } else {
        cursor.expected("keyword")
    }
}

/// Passes over a word, or else one symbol.
pub fn pass_word<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    is_word: impl Fn(u32) -> bool,
) -> Option<()> {
    let end = word_end(cursor.input, cursor.position(), is_word);
    if end == cursor.position() {
        return any(cursor).map(drop);
    }
    cursor.run.position = end;
    Some(())
}
