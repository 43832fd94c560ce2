//! Line ends and identifiers.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::terminal::{await_text, take};
use crate::cursor::stream::{await_run, extend, is_near_end};
use crate::cursor::{Cursor, mode::Mode};
use crate::input::Text;
use naur_scan::ByteSet;

const WORD_RANGES: ByteSet = ByteSet::of(&[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]);
const ASCII_WORD: ByteSet = ByteSet {
    table: Some(&WORD_RANGES.table()),
    ..WORD_RANGES
};

/// LF, CRLF or CR.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn newline<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<I::Slice> {
    let start = cursor.position();
    if is_near_end(cursor, start.wrapping_add(1)) {
        await_text(cursor, b"\r\n", false, false);
    }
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

/// Where a run of word characters from `position` ends.
pub fn word_end<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    mut position: usize,
    is_word: impl Fn(u32) -> bool,
) -> usize {
    loop {
        extend(cursor, position);
        match cursor.input.char(position) {
            Some((symbol, end)) if is_word(symbol.into()) => position = end,
            _ => return position,
        }
    }
}

/// A Unicode identifier, or one that starts with `_`. Over bytes, an ASCII one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ident<I: Text, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<I::Slice> {
    extend(cursor, cursor.position());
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
    if is_near_end(cursor, end) {
        end = await_run(cursor, end, &|byte| ASCII_WORD.contains(byte));
    }
    if I::IS_UNICODE
        && cursor
            .input
            .bytes()
            .get(end)
            .is_some_and(|byte| !byte.is_ascii())
    {
        end = wide_word_end(cursor, end);
    }
    Some(take(cursor, end))
}

#[cold]
fn starts_wide_ident<I: Text>(input: I, position: usize) -> bool {
    let symbol = input.char(position).map(|(symbol, _)| symbol.into());
    symbol.and_then(char::from_u32).is_some_and(is_xid_start)
}

#[cold]
fn wide_word_end<I: Text, M: Mode>(cursor: &mut Cursor<I, M>, position: usize) -> usize {
    let is_word = |symbol| char::from_u32(symbol).is_some_and(is_xid_continue);
    word_end(cursor, position, is_word)
}
