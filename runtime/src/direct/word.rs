//! Whole words.

use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::lexeme::{is_word_byte, word_end};
use naur_core::direct::terminal::{any, take};
use naur_core::input::Text;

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
