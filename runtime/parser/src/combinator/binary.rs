//! Fields of a known length.

use super::function::{terminal, text_terminal};
use crate::direct::binary::{FixedSize, symbols};
use crate::{Input, Parse, Parser};
use naur_core::direct::repeat::Count;

/// So many symbols, as a slice. Over bytes and items it takes a constant time.
///
/// ```
/// use naur::combinator::*;
///
/// let field = and_then(be::<u16>(), take);
/// assert_eq!(field.parse(&b"\0\x02hi"[..]), Ok(&b"hi"[..]));
/// ```
pub fn take<I: Input>(count: impl Count) -> Parser<impl Parse<I, Output = I::Slice>> {
    let bounds = count.bounds();
    terminal(move |cursor| {
        let start = cursor.position();
        symbols(cursor, bounds, "any symbol")?;
        Some(cursor.slice(start, cursor.position()))
    })
}

fn number<'i, T: FixedSize>(is_big_endian: bool) -> Parser<impl Parse<&'i [u8], Output = T>> {
    text_terminal(move |cursor| {
        let start = cursor.position();
        symbols(cursor, (size_of::<T>(), size_of::<T>()), "any byte")?;
        Some(T::from_bytes(
            cursor.slice(start, cursor.position()),
            is_big_endian,
        ))
    })
}

/// A number with its most significant byte first.
pub fn be<'i, T: FixedSize>() -> Parser<impl Parse<&'i [u8], Output = T>> {
    number(true)
}

/// A number with its least significant byte first.
pub fn le<'i, T: FixedSize>() -> Parser<impl Parse<&'i [u8], Output = T>> {
    number(false)
}
