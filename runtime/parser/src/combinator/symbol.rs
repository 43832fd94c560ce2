//! Parsers of one symbol or of none, over any input.

use alloc::format;
use core::fmt::Debug;

use super::function::{compound, named, terminal};
use crate::{Cursor, Input, Parse, Parser};
use naur_core::direct::terminal as direct;

/// Matches nothing, always, and gives a clone of `value`.
#[doc(alias("pure", "result"))]
pub fn succeed<I: Input, T: Clone>(value: T) -> Parser<impl Parse<I, Output = T>> {
    compound(move |_| Some(value.clone()))
}

/// Never matches.
#[doc(alias = "zero")]
pub fn fail<I: Input, T>() -> Parser<impl Parse<I, Output = T>> {
    compound(direct::fail)
}

/// Matches nothing, if the condition holds: `if(..)`. It belongs in [`and_then`](super::and_then).
pub fn guard<I: Input>(holds: bool) -> Parser<impl Parse<I, Output = ()>> {
    compound(move |cursor| direct::guard(cursor, holds))
}

/// The end of input.
pub fn eof<I: Input>() -> Parser<impl Parse<I, Output = ()>> {
    compound(direct::eof)
}

/// Any one symbol: a `char`, or a reference to a byte, an item or a token.
pub fn any<I: Input>() -> Parser<impl Parse<I, Output = I::Symbol>> {
    terminal(direct::any)
}

fn pick<I: Input, T>(
    cursor: &mut Cursor<I>,
    choose: impl FnOnce(I::Symbol) -> Option<T>,
) -> Option<T> {
    match direct::next_symbol(cursor).and_then(choose) {
        Some(value) => direct::any(cursor).and(Some(value)),
        None => direct::fail(cursor),
    }
}

/// One symbol that passes the test. An error has a name for it only under a [`label`](super::label).
///
/// ```
/// use naur::combinator::*;
///
/// let greek = label("Greek letter", satisfy(|c| matches!(c, 'α'..='ω')));
/// assert_eq!(greek.parse("λ"), Ok('λ'));
/// assert_eq!(greek.parse("l").unwrap_err().expected(), ["Greek letter"]);
/// ```
#[doc(alias = "sat")]
pub fn satisfy<I: Input>(
    test: impl Fn(I::Symbol) -> bool,
) -> Parser<impl Parse<I, Output = I::Symbol>> {
    satisfy_map(move |symbol| test(symbol).then_some(symbol))
}

/// One symbol for which `choose` has a value: `match(..)` with bindings.
///
/// ```
/// use naur::combinator::*;
///
/// enum Token { Number(u32), Comma }
///
/// let tokens = [Token::Number(7), Token::Comma];
/// let number = satisfy_map(|token: &Token| match token {
///     Token::Number(n) => Some(*n),
///     Token::Comma => None,
/// });
/// assert_eq!(terminated(number, any()).parse(&tokens[..]), Ok(7));
/// ```
pub fn satisfy_map<I: Input, T>(
    choose: impl Fn(I::Symbol) -> Option<T>,
) -> Parser<impl Parse<I, Output = T>> {
    terminal(move |cursor| pick(cursor, &choose))
}

/// One item of a slice, or one token, that equals `wanted`. An error lists its `Debug` text.
pub fn item<'i, I: Input<Symbol = &'i T>, T: PartialEq + Debug + 'i>(
    wanted: T,
) -> Parser<impl Parse<I, Output = &'i T>> {
    terminal(move |cursor| {
        named(
            cursor,
            || format!("{wanted:?}"),
            |cursor| pick(cursor, |found: &T| (*found == wanted).then_some(found)),
        )
    })
}
