//! Parsers that look at input without reading it.

use super::function::compound;
use crate::direct::number::with_leniency;
use crate::{Cursor, Input, Parse, Parser, direct};
use naur_core::cursor::run::Leniency;
use naur_core::direct::{exception, lookahead};

/// Runs a parser whose value is dropped.
fn valueless<I: Input, T>(cursor: &mut Cursor<I>, parser: impl FnOnce(&mut Cursor<I>) -> T) -> T {
    with_leniency(cursor, Leniency::HandWritten, parser)
}

/// Nothing, when the parser would match here: `&x`.
pub fn ahead<I: Input>(inner: impl Parse<I>) -> Parser<impl Parse<I, Output = ()>> {
    compound(move |cursor| {
        lookahead::ahead(cursor, |cursor| {
            valueless(cursor, |cursor| inner.run(cursor))
        })
    })
}

/// Like [`ahead`], with the parser's value.
pub fn peek<I: Input, T>(inner: impl Parse<I, Output = T>) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| lookahead::value_ahead(cursor, |cursor| inner.run(cursor)))
}

/// Nothing, when the parser would not match here: `!x`.
///
/// ```
/// use naur::combinator::*;
///
/// let text = slice(discard(many(preceded(not(literal("*/")), any()))));
/// assert_eq!(between(literal("/*"), text, literal("*/")).parse("/* a*b */"), Ok(" a*b "));
/// ```
pub fn not<I: Input>(inner: impl Parse<I>) -> Parser<impl Parse<I, Output = ()>> {
    compound(move |cursor| {
        lookahead::not(cursor, |cursor| {
            valueless(cursor, |cursor| inner.run(cursor))
        })
    })
}

/// What `kept` matches, unless `refused` matches exactly the same input: `x - y`.
///
/// If `refused` is a [`choice`](super::choice) or an [`or`](super::or), each alternative is tried.
///
/// ```
/// use naur::combinator::*;
///
/// let name = except(ident(), keyword(&["let", "in"]));
/// assert_eq!(name.parse("letter"), Ok("letter"));
/// assert!(name.parse("let").is_err());
/// ```
pub fn except<I: Input, T>(
    kept: impl Parse<I, Output = T>,
    refused: impl Parse<I>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        exception::except(
            cursor,
            true,
            "",
            |cursor| kept.run(cursor),
            |cursor, start, end| valueless(cursor, |cursor| refused.covers(cursor, start, end)),
        )
    })
}

/// A parser's match of the whole of `items`. It reads nothing here.
///
/// If `items` is a piece of the input, spans and errors inside it keep their places. If not, an
/// error stands on the symbol before this place.
///
/// ```
/// use naur::combinator::*;
///
/// let field = slice(repeat(any(), 3));
/// let numbers = many(and_then(field, |text| within(text, natural())));
/// assert_eq!(numbers.parse("001020300"), Ok(vec![1, 20, 300]));
/// ```
#[doc(alias = "oflist")]
pub fn within<I: Input, T>(
    items: I,
    inner: impl Parse<I, Output = T>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| direct::within::within(cursor, items, |cursor| inner.run(cursor)))
}
