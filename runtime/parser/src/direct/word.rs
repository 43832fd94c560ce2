//! Whole words and signs, and sets of them such as the keywords.

use naur_core::cursor::{Cursor, mode::Mode, stream::is_near_end};
use naur_core::direct::lexeme::{is_word_byte, word_end};
use naur_core::direct::terminal::{any, await_text, take, text};
use naur_core::input::{Lines, Text};
use naur_error::log::Expected;

use super::xid::is_xid_continue;

/// Whether a character is a word character.
#[inline]
pub fn is_word_char(symbol: u32) -> bool {
    if symbol < 0x80 {
        is_word_byte(symbol)
    } else {
        is_xid_continue(symbol)
    }
}

/// A whole word that passes the test.
pub fn keyword<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    is_word: impl Fn(u32) -> bool,
    is_keyword: impl Fn(&[u8]) -> bool,
) -> Option<I::Slice> {
    let start = cursor.position();
    let end = word_end(cursor, start, is_word);
    if cursor.input.bytes().get(start..end).is_some_and(is_keyword) {
        Some(take(cursor, end))
    } else {
        cursor.expected("keyword")
    }
}

/// That punctuation, unless one of the `longer` signs stands here. The longest comes first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sign<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    own: &[u8],
    name: &'static str,
    longer: &[&[u8]],
) -> Option<I::Slice> {
    let start = cursor.position();
    for &other in longer {
        if is_near_end(cursor, start.wrapping_add(other.len())) {
            await_text(cursor, other, false, false);
        }
        if cursor
            .input
            .bytes()
            .get(start..)
            .is_some_and(|rest| rest.starts_with(other))
        {
            cursor.note(|| Expected::Longer(other.len()));
            return cursor.expected(name);
        }
    }
    text(cursor, own, false, name)
}

/// Passes over a word, or else one symbol.
pub fn pass_word<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    is_word: impl Fn(u32) -> bool,
) -> Option<()> {
    let end = word_end(cursor, cursor.position(), is_word);
    if end == cursor.position() {
        return any(cursor).map(drop);
    }
    cursor.run.position = end;
    Some(())
}

/// The source of the input between two positions, to compare with literals.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bytes_between<I: Lines, M: Mode>(cursor: &Cursor<I, M>, start: usize, end: usize) -> &[u8] {
    let span = cursor.input.span(start, end);
    let bytes = cursor.input.bytes();
    bytes.get(span.start..span.end).unwrap_or_default()
}

/// Turns away nearly all text that is none of a set of words, by its two ends and its length.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn passes_sieve(text: &[u8], sieve: &[u8; 256]) -> bool {
    let (Some(first), Some(last)) = (text.first(), text.last()) else {
        return false;
    };
    let index = (first | 0x20).wrapping_mul(9).wrapping_add(last | 0x20);
    sieve[usize::from(index)] >> (text.len() % 8) & 1 == 1
}
