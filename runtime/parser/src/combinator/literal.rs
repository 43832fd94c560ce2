//! Text that is spelled out.

use alloc::{format, string::String};
use core::ops::RangeInclusive;

use super::function::{named, terminal, text_terminal};
use crate::direct::word::{self as words, is_word_char};
use crate::sealed::Sealed;
use crate::tokens::token_text;
use crate::{Cursor, Input, Parse, Parser, Text, Tokens};
use naur_core::direct::terminal::{self as direct, char_if, peek_char};
use naur_error::printable::quoted;

/// Input in which a string can be looked for: `&str`, `&[u8]` or `&Tokens<T>`.
pub trait Spelled: Input {
    #[doc(hidden)]
    fn read(cursor: &mut Cursor<Self>, text: &[u8], any_case: bool) -> Option<Self::Slice>;
}

macro_rules! spelled_in_characters {
    ($($input:ty),*) => {$(
        impl Spelled for $input {
            #[inline]
            fn read(cursor: &mut Cursor<Self>, text: &[u8], any_case: bool) -> Option<Self> {
                cursor.lens = Self::lens();
                direct::text(cursor, text, any_case, "")
            }
        }
    )*};
}

spelled_in_characters!(&str, &[u8]);

impl<T> Spelled for &Tokens<'_, T> {
    #[inline]
    fn read(cursor: &mut Cursor<Self>, text: &[u8], any_case: bool) -> Option<Self::Slice> {
        if text.is_empty() {
            return Some("");
        }
        token_text(cursor, text, any_case, "")
    }
}

/// What [`literal`] takes.
///
/// | literal | input | value |
/// |---|---|---|
/// | `&str` | text, bytes or [`Tokens`] | the matched slice |
/// | `char` | text | `char` |
/// | `&[u8]`, `&[u8; N]` | bytes | the matched slice |
/// | `u8` | bytes | `u8` |
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a literal over `{I}`",
    note = "`item(..)` matches one item of a slice"
)]
pub trait Literal<I: Input>: Sealed {
    /// The value of a match.
    type Output;

    #[doc(hidden)]
    fn read(&self, cursor: &mut Cursor<I>) -> Option<Self::Output>;
}

impl Sealed for &str {}
impl Sealed for &[u8] {}
impl Sealed for char {}

impl<const N: usize> Sealed for &[u8; N] {}

#[inline]
fn string<I: Spelled>(cursor: &mut Cursor<I>, text: &[u8]) -> Option<I::Slice> {
    let read = |cursor: &mut Cursor<I>| I::read(cursor, text, false);
    named(cursor, || quoted(text), read)
}

impl<I: Spelled> Literal<I> for &str {
    type Output = I::Slice;

    #[inline]
    fn read(&self, cursor: &mut Cursor<I>) -> Option<I::Slice> {
        string(cursor, self.as_bytes())
    }
}

impl<'i> Literal<&'i [u8]> for &[u8] {
    type Output = &'i [u8];

    #[inline]
    fn read(&self, cursor: &mut Cursor<&'i [u8]>) -> Option<&'i [u8]> {
        string(cursor, self)
    }
}

impl<'i, const N: usize> Literal<&'i [u8]> for &[u8; N] {
    type Output = &'i [u8];

    #[inline]
    fn read(&self, cursor: &mut Cursor<&'i [u8]>) -> Option<&'i [u8]> {
        string(cursor, *self)
    }
}

impl<'i> Literal<&'i str> for char {
    type Output = char;

    #[inline]
    fn read(&self, cursor: &mut Cursor<&'i str>) -> Option<char> {
        one_of(cursor, (*self).into(), (*self).into())
    }
}

impl<'i> Literal<&'i [u8]> for u8 {
    type Output = u8;

    #[inline]
    fn read(&self, cursor: &mut Cursor<&'i [u8]>) -> Option<u8> {
        cursor.lens = Text::lens();
        one_of(cursor, (*self).into(), (*self).into())
    }
}

/// A character, or a byte, as Rust writes it.
fn written<I: Text>(symbol: u32) -> String {
    match u8::try_from(symbol) {
        Ok(byte) if !I::IS_UNICODE && !byte.is_ascii_graphic() && byte != b' ' => {
            format!("b'{}'", byte.escape_ascii())
        }
        _ => format!("{:?}", char::from_u32(symbol).unwrap_or_default()),
    }
}

#[inline]
fn one_of<I: Text>(cursor: &mut Cursor<I>, first: u32, last: u32) -> Option<I::Char> {
    let name = || match first == last {
        true => written::<I>(first),
        false => format!("{}..={}", written::<I>(first), written::<I>(last)),
    };
    let fits = (first..=last).contains(&peek_char(cursor).into());
    named(cursor, name, |cursor| char_if(cursor, fits, ""))
}

/// That string, character or byte. Over [`Tokens`], a token with that text. `""` always matches.
///
/// ```
/// use naur::combinator::*;
///
/// assert_eq!(literal("let").parse_prefix("letter"), Ok(("let", "ter")));
/// assert_eq!(literal('é').parse("é"), Ok('é'));
/// assert!(literal(b"\x7fELF").parse(&b"\x7fELF"[..]).is_ok());
/// ```
#[doc(alias("char", "string", "symbol", "tag"))]
pub fn literal<I: Input, L: Literal<I>>(wanted: L) -> Parser<impl Parse<I, Output = L::Output>> {
    terminal(move |cursor| wanted.read(cursor))
}

/// That string in any ASCII letter case: `"select"i`. It gives the text that it found.
pub fn any_case<I: Spelled>(text: &str) -> Parser<impl Parse<I, Output = I::Slice>> {
    let lower = text.to_ascii_lowercase();
    terminal(move |cursor| {
        named(
            cursor,
            || quoted(text.as_bytes()),
            |cursor| I::read(cursor, lower.as_bytes(), true),
        )
    })
}

/// One character, or one byte, in the range: `'a'..='z'`.
pub fn range<I: Text>(symbols: RangeInclusive<I::Char>) -> Parser<impl Parse<I, Output = I::Char>> {
    let (first, last) = ((*symbols.start()).into(), (*symbols.end()).into());
    text_terminal(move |cursor| one_of(cursor, first, last))
}

/// Whether a symbol can continue an [`ident`](super::ident).
fn is_word<I: Text>(symbol: u32) -> bool {
    (I::IS_UNICODE || symbol < 0x80) && is_word_char(symbol)
}

/// That string, but not before a character that can continue an [`ident`](super::ident).
///
/// ```
/// use naur::combinator::*;
///
/// assert_eq!(word("let").parse_prefix("let x"), Ok(("let", " x")));
/// assert!(word("let").parse_prefix("letter").is_err());
/// ```
#[doc(alias = "soft")]
pub fn word<I: Text>(text: &str) -> Parser<impl Parse<I, Output = I::Slice>> {
    let text = text.as_bytes();
    text_terminal(move |cursor| {
        named(
            cursor,
            || quoted(text),
            |cursor| direct::word(cursor, text, false, "", is_word::<I>),
        )
    })
}

/// A whole word that is one of `words`. See [`except`](super::except) for an example.
pub fn keyword<I: Text>(words: &[&str]) -> Parser<impl Parse<I, Output = I::Slice>> {
    let is_listed = |found: &[u8]| words.iter().any(|word| word.as_bytes() == found);
    text_terminal(move |cursor| words::keyword(cursor, is_word::<I>, is_listed))
}
