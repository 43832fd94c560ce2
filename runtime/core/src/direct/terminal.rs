//! Literals, single symbols and the end of input.

use crate::Tokens;
use crate::cursor::log::Expected;
use crate::cursor::run::Run;
use crate::cursor::{Cursor, Mark, mode::Mode};
use crate::input::{Input, Text};

/// What [`peek`] gives at the end of input.
pub const END: u32 = 256;
/// What [`gate`] gives where failures are logged, so that every alternative is tried.
pub const WATCHED: u32 = 257;

/// The next byte, or [`END`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> u32 {
    match cursor.input.bytes().get(cursor.run.position) {
        Some(&byte) => byte.into(),
        None => END,
    }
}

/// The next character's number, or `u32::MAX` at the end of input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek_char<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> u32 {
    cursor
        .input
        .char(cursor.run.position)
        .map_or(u32::MAX, |(symbol, _)| symbol.into())
}

/// What a choice branches on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn gate<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> u32 {
    if cursor.is_watched() {
        WATCHED
    } else {
        peek(cursor)
    }
}

/// Goes back for alternatives that cannot match here, only so that an error can list them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn retry_if_watched<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    mark: &Mark<M>,
    gate: u32,
) -> Option<()> {
    if M::EXPLAINS && gate == WATCHED {
        cursor.retry(mark)
    } else {
        None
    }
}

/// What a choice branches on, over tokens: the first byte of the next one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn token_gate<T, M: Mode>(cursor: &Cursor<&Tokens<'_, T>, M>) -> u32 {
    match next_text(cursor).as_bytes().first() {
        _ if cursor.is_watched() => WATCHED,
        Some(&byte) => byte.into(),
        None => END,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn next_text<'s, T, M: Mode>(cursor: &Cursor<&Tokens<'s, T>, M>) -> &'s str {
    if cursor.is_at_end() {
        ""
    } else {
        source_between(cursor, cursor.run.position, cursor.run.position + 1)
    }
}

/// The text of the tokens between two positions, which outlives the list of them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn source_between<'s, T, M: Mode>(
    cursor: &Cursor<&Tokens<'s, T>, M>,
    start: usize,
    end: usize,
) -> &'s str {
    let span = cursor.span(start, end);
    Tokens::source(cursor.input).slice(span.start, span.end)
}

/// Moves on to `end`, and gives what was passed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn take<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, end: usize) -> I::Slice {
    let start = core::mem::replace(&mut cursor.run.position, end);
    cursor.slice(start, end)
}

/// Compares eight bytes at a time. `lower` has no capitals.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn equals_any_case(bytes: &[u8], lower: &[u8]) -> bool {
    if bytes.len() != lower.len() {
        return false;
    }
    let mut differences = 0;
    let mut start = 0;
    while start < lower.len() {
        let length = (lower.len() - start).min(8);
        let (mut got, mut wanted) = ([0; 8], [0; 8]);
        got[..length].copy_from_slice(&bytes[start..][..length]);
        wanted[..length].copy_from_slice(&lower[start..][..length]);
        let mut case_bits = 0;
        for (index, byte) in wanted.iter().enumerate() {
            case_bits |= u64::from(byte.is_ascii_lowercase()) << (8 * index + 5);
        }
        differences |= (u64::from_le_bytes(got) | case_bits) ^ u64::from_le_bytes(wanted);
        start += 8;
    }
    differences == 0
}

/// Where a literal ends, if it is next.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn literal_end<I: Text, M: Mode>(
    cursor: &Cursor<I, M>,
    text: &[u8],
    any_case: bool,
) -> Option<usize> {
    let start = cursor.run.position;
    let next = cursor.input.bytes().get(start..)?.get(..text.len())?;
    let is_equal = if any_case {
        equals_any_case(next, text)
    } else {
        next == text
    };
    is_equal.then_some(start + text.len())
}

/// That text. With `any_case`, it must be given in lower case.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn text<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    text: &[u8],
    any_case: bool,
    name: &'static str,
) -> Option<I::Slice> {
    match literal_end(cursor, text, any_case) {
        Some(end) => Some(take(cursor, end)),
        None => mismatch(cursor, text, any_case, name),
    }
}

/// Fails where a literal is not next.
#[cfg_attr(not(debug_assertions), inline(always))]
fn mismatch<I: Text, M: Mode, T>(
    cursor: &mut Cursor<I, M>,
    text: &[u8],
    any_case: bool,
    name: &'static str,
) -> Option<T> {
    if cursor.is_watched() {
        log_mismatch(&mut cursor.run, cursor.input.bytes(), text, any_case, name);
    }
    None
}

#[cold]
fn log_mismatch(run: &mut Run, input: &[u8], text: &[u8], any_case: bool, name: &'static str) {
    run.log_names(name);
    let next = input.get(run.position..).unwrap_or_default();
    let is_same = |&(&got, &wanted): &(&u8, &u8)| {
        got == wanted || any_case && got.to_ascii_lowercase() == wanted
    };
    let matched = next.iter().zip(text).take_while(is_same).count();
    if 0 < matched && matched < text.len() {
        run.log(run.position, Expected::Partial(matched));
    }
}

/// Like [`text`], but not before a word character.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn word<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    text: &[u8],
    any_case: bool,
    name: &'static str,
    is_word: impl Fn(u32) -> bool,
) -> Option<I::Slice> {
    match literal_end(cursor, text, any_case) {
        Some(end)
            if !cursor
                .input
                .char(end)
                .is_some_and(|(next, _)| is_word(next.into())) =>
        {
            Some(take(cursor, end))
        }
        _ => mismatch(cursor, text, any_case, name),
    }
}

/// A token with that text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn token_text<'s, T, M: Mode>(
    cursor: &mut Cursor<&Tokens<'s, T>, M>,
    text: &[u8],
    any_case: bool,
    name: &'static str,
) -> Option<&'s str> {
    let next = next_text(cursor);
    let is_equal = if any_case {
        equals_any_case(next.as_bytes(), text)
    } else {
        next.as_bytes() == text
    };
    if !is_equal {
        return cursor.expected(name);
    }
    cursor.run.position += 1;
    Some(next)
}

/// The next symbol, which is one byte long if it `fits`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn byte_if<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    fits: bool,
    name: &'static str,
) -> Option<I::Char> {
    if !fits {
        return cursor.expected(name);
    }
    let byte = peek(cursor) as u8;
    cursor.run.position += 1;
    Some(byte.into())
}

/// The next symbol, if it `fits`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn char_if<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    fits: bool,
    name: &'static str,
) -> Option<I::Char> {
    if fits && let Some((symbol, end)) = cursor.input.char(cursor.run.position) {
        cursor.run.position = end;
        return Some(symbol);
    }
    cursor.expected(name)
}

/// The next character, which is not read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_char<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> Option<I::Char> {
    Some(cursor.input.char(cursor.run.position)?.0)
}

/// The next symbol, which is not read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_symbol<I: Input, M: Mode>(cursor: &Cursor<I, M>) -> Option<I::Symbol> {
    if cursor.is_at_end() {
        None
    } else {
        Some(cursor.input.symbol(cursor.run.position)?.0)
    }
}

/// Any one symbol.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn any<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<I::Symbol> {
    match cursor.input.symbol(cursor.run.position) {
        Some((symbol, end)) if !cursor.is_at_end() => {
            cursor.run.position = end;
            Some(symbol)
        }
        _ => cursor.expected("any symbol"),
    }
}

/// The end of input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn eof<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<()> {
    if cursor.is_at_end() {
        Some(())
    } else {
        cursor.expected(cursor.run.end_name())
    }
}

/// Never matches.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fail<I: Input, M: Mode, T>(cursor: &mut Cursor<I, M>) -> Option<T> {
    cursor.note(|| Expected::Blank);
    None
}

/// Nothing, when the condition holds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn guard<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, holds: bool) -> Option<()> {
    if holds { Some(()) } else { veto(cursor) }
}

/// Fails for a reason that plain BNF does not show, which a self-test excuses.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn veto<I: Input, M: Mode, T>(cursor: &mut Cursor<I, M>) -> Option<T> {
    if M::OBSERVES {
        let position = cursor.position();
        cursor.run.notes().observer.vetoes.push(position);
    }
    fail(cursor)
}
