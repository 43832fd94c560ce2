//! Literals, single symbols and the end of input.

use super::syntax::{note_node, note_symbol, note_token};
use crate::cursor::observer::NodeKind;
use crate::cursor::stream::{extend, is_near_end, view};
use crate::cursor::{Cursor, Mark, mode::Mode};
use crate::input::{Input, Text};
use naur_error::log::Expected;
use naur_scan::ByteSet;

/// What [`peek`] gives at the end of input.
pub const END: char = '\u{100}';
/// What [`lookahead`] gives where failures are logged, so that every alternative is tried.
pub const WATCHED: char = '\u{101}';

/// The next byte as the character of its number, so that patterns can be read, or [`END`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> char {
    #[cold]
    #[inline(never)]
    fn further<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> char {
        let position = cursor.run.position;
        view(cursor, position)
            .bytes()
            .get(position)
            .map_or(END, |&byte| byte.into())
    }
    match cursor.input.bytes().get(cursor.run.position) {
        Some(&byte) => byte.into(),
        None if M::STREAMS && M::EXPLAINS => further(cursor),
        None => {
            view(cursor, cursor.run.position);
            END
        }
    }
}

/// Like [`peek`], but it asks for no more input. Where some may follow, it gives [`WATCHED`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn glance<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> char {
    match cursor.input.bytes().get(cursor.run.position) {
        Some(&byte) => byte.into(),
        None if is_near_end(cursor, cursor.run.position) => WATCHED,
        None => END,
    }
}

/// The next character, or NUL at the end of input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek_char<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> char {
    next_char(cursor)
        .and_then(|next| char::from_u32(next.into()))
        .unwrap_or_default()
}

/// What a choice branches on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lookahead<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> char {
    if cursor.is_watched() {
        WATCHED
    } else {
        peek(cursor)
    }
}

/// Whether a [`lookahead`] leaves open what starts with a byte of the set, or `at_end`.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn is_among(lookahead: char, set: ByteSet, at_end: bool) -> bool {
    match u8::try_from(lookahead) {
        Ok(byte) => set.contains(byte),
        Err(_) => at_end || lookahead == WATCHED,
    }
}

/// Goes back for alternatives that cannot match here, only so that an error can list them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn retry_if_watched<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    mark: &Mark<M>,
    lookahead: char,
) -> Option<()> {
    if M::EXPLAINS && lookahead == WATCHED {
        cursor.retry(mark)
    } else {
        None
    }
}

/// Moves on to `end`, and gives the token that was passed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn take<I: Input, M: Mode>(cursor: &mut Cursor<I, M>, end: usize) -> I::Slice {
    let start = core::mem::replace(&mut cursor.run.position, end);
    note_token(cursor, start, end);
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

/// Whether `bytes` are that text. With `any_case`, it must be given in lower case.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn spells(bytes: &[u8], text: &[u8], any_case: bool) -> bool {
    if any_case {
        equals_any_case(bytes, text)
    } else {
        bytes == text
    }
}

/// That text. With `any_case`, it must be given in lower case.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn text<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    text: &[u8],
    any_case: bool,
    name: &'static str,
) -> Option<I::Slice> {
    literal(cursor, text, any_case, name, None::<fn(u32) -> bool>)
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
    literal(cursor, text, any_case, name, Some(is_word))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn literal<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    text: &[u8],
    any_case: bool,
    name: &'static str,
    is_word: Option<impl Fn(u32) -> bool>,
) -> Option<I::Slice> {
    if is_near_end(cursor, cursor.position().wrapping_add(text.len())) {
        await_text(cursor, text, any_case, is_word.is_some());
    }
    let (input, start) = (cursor.input, cursor.position());
    if let Some(rest) = input.bytes().get(start..)
        && let Some(next) = rest.get(..text.len())
        && spells(next, text, any_case)
    {
        let end = start + text.len();
        let is_cut_short = match (is_word, input.bytes().get(end)) {
            (Some(is_word), Some(&byte @ ..0x80)) => is_word(byte.into()),
            (Some(is_word), Some(_)) => is_wide_word_char(input, end, is_word),
            _ => false,
        };
        if !is_cut_short {
            note_node(cursor, NodeKind::Literal, start, end);
            cursor.run.position = end;
            return Some(cursor.slice(start, end));
        }
    }
    if cursor.is_watched() {
        log_mismatch(cursor, text, any_case, name);
    }
    None
}

/// Extends the input until it is known whether the text is next, and if so what follows a word.
#[cold]
#[inline(never)]
pub fn await_text<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    text: &[u8],
    any_case: bool,
    is_word: bool,
) {
    while let Some(rest) = cursor.input.bytes().get(cursor.position()..)
        && rest.len() < text.len() + usize::from(is_word)
        && spells(rest, &text[..rest.len()], any_case)
        && extend(cursor, cursor.run.limit)
    {}
}

#[cold]
#[inline(never)]
fn is_wide_word_char<I: Text>(input: I, position: usize, is_word: impl Fn(u32) -> bool) -> bool {
    let next = input.char(position);
    next.is_some_and(|(next, _)| is_word(next.into()))
}

#[cold]
#[inline(never)]
fn log_mismatch<I: Text, M: Mode>(
    cursor: &mut Cursor<I, M>,
    text: &[u8],
    any_case: bool,
    name: &'static str,
) {
    let (run, input) = (&mut cursor.run, cursor.input.bytes());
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
    if M::EXPLAINS {
        extend(cursor, cursor.run.position);
    }
    let byte = glance(cursor) as u8;
    note_symbol(cursor, name, cursor.position() + 1);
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
    if fits {
        extend(cursor, cursor.run.position);
    }
    if fits && let Some((symbol, end)) = cursor.input.char(cursor.run.position) {
        note_symbol(cursor, name, end);
        cursor.run.position = end;
        return Some(symbol);
    }
    cursor.expected(name)
}

/// The next character, which is not read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_char<I: Text, M: Mode>(cursor: &Cursor<I, M>) -> Option<I::Char> {
    Some(
        view(cursor, cursor.run.position)
            .char(cursor.run.position)?
            .0,
    )
}

/// The next symbol, which is not read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_symbol<I: Input, M: Mode>(cursor: &Cursor<I, M>) -> Option<I::Symbol> {
    let (symbol, _) = view(cursor, cursor.run.position).symbol(cursor.run.position)?;
    (!cursor.is_at_end()).then_some(symbol)
}

/// Any one symbol.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn any<I: Input, M: Mode>(cursor: &mut Cursor<I, M>) -> Option<I::Symbol> {
    extend(cursor, cursor.run.position);
    match cursor.input.symbol(cursor.run.position) {
        Some((symbol, end)) if !cursor.is_at_end() => {
            note_token(cursor, cursor.position(), end);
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
