//! What a match gives.

use super::function::compound;
use crate::direct::number::exactly;
use crate::{Cursor, Input, Parse, Parser, Span};
use naur_core::direct::sequence::{Fallible, accept, close_attempt, open_attempt};
use naur_core::direct::skip::end_since;

/// A parser's match, with a function of its value: `=>`.
#[doc(alias("fmap", "using"))]
pub fn map<I: Input, T, U>(
    inner: impl Parse<I, Output = T>,
    action: impl Fn(T) -> U,
) -> Parser<impl Parse<I, Output = U>> {
    compound(move |cursor| inner.run(cursor).map(&action))
}

/// A parser's match, with a clone of `result` as its value.
pub fn value<I: Input, T: Clone>(
    inner: impl Parse<I>,
    result: T,
) -> Parser<impl Parse<I, Output = T>> {
    map(inner, move |_| result.clone())
}

/// Like [`map`], with an action that can fail: `=>?`.
///
/// `None` means no match. `Err(e)` ends the parse with e's message, at the span of the match.
///
/// ```
/// use naur::combinator::*;
///
/// let octet = try_map(natural(), |n| u8::try_from(n).map_err(|_| "an octet is at most 255"));
/// assert_eq!(octet.parse("200"), Ok(200));
/// assert_eq!(octet.parse("300").unwrap_err().to_string(), "1:1: an octet is at most 255");
/// ```
pub fn try_map<I: Input, T, F: Fallible>(
    inner: impl Parse<I, Output = T>,
    action: impl Fn(T) -> F,
) -> Parser<impl Parse<I, Output = F::Value>> {
    compound(move |cursor| {
        let mark = cursor.mark();
        open_attempt(cursor);
        let value = exactly(cursor, |cursor| inner.run(cursor)).and_then(|value| {
            let end = end_since(cursor, mark.position());
            accept(action(value), cursor, &mark, end).ok()
        });
        close_attempt(cursor);
        value
    })
}

/// A parser's match, with a function of its value and of the positions at its two ends.
fn located<I: Input, T, U>(
    inner: impl Parse<I, Output = T>,
    action: impl Fn(T, &Cursor<I>, usize, usize) -> U,
) -> Parser<impl Parse<I, Output = U>> {
    compound(move |cursor| {
        let start = cursor.position();
        let value = inner.run(cursor)?;
        Some(action(value, cursor, start, end_since(cursor, start)))
    })
}

/// The input that a parser matched, without the text that was skipped after it: `$x`.
///
/// ```
/// use naur::combinator::*;
///
/// let version = slice(discard(sep_by1(natural(), literal('.'))));
/// assert_eq!(version.parse_prefix("1.20.3-beta"), Ok(("1.20.3", "-beta")));
/// ```
#[doc(alias = "recognize")]
pub fn slice<I: Input>(inner: impl Parse<I>) -> Parser<impl Parse<I, Output = I::Slice>> {
    located(inner, |_, cursor, start, end| cursor.slice(start, end))
}

/// The span of a parser's match, without the text that was skipped after it.
pub fn span<I: Input>(inner: impl Parse<I>) -> Parser<impl Parse<I, Output = Span>> {
    map(spanned(inner), |(_, span)| span)
}

/// A parser's value, together with its [`span`].
pub fn spanned<I: Input, T>(
    inner: impl Parse<I, Output = T>,
) -> Parser<impl Parse<I, Output = (T, Span)>> {
    located(inner, |value, cursor, start, end| {
        (value, cursor.span(start, end))
    })
}
