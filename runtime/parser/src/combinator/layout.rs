//! The offside rule.

use super::function::compound;
use super::repeat::{Repetition, repetition};
use crate::{Lines, Parse, Parser};
use naur_core::direct::layout as direct;

/// A parser that sees only tokens at or to the right of its first one's column, and must take them
/// all.
///
/// A token is a [`token`](super::token) or a [`lexeme`](super::lexeme), over
/// [`Tokens`](crate::Tokens) too. Any other parser reads on whatever the column.
///
/// ```
/// use naur::combinator::*;
///
/// let name = lexeme(space(), ident());
/// let definition = sequence((&name, lexeme(space(), literal('=')), offside(many1(&name))));
/// let program = many(map(definition, |(name, _, body)| (name, body.len())));
/// assert_eq!(program.parse("a = f x\n    y\nb = g"), Ok(vec![("a", 3), ("b", 1)]));
/// ```
pub fn offside<I: Lines, T>(inner: impl Parse<I, Output = T>) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| direct::offside(cursor, |cursor| inner.run(cursor)))
}

/// One or more items that start in the same column, each with its further tokens to the right of
/// it. See [`offside`] for what a token is.
///
/// ```
/// use naur::combinator::*;
///
/// let rows = aligned(many1(lexeme(space(), natural())));
/// assert_eq!(rows.parse("1 2\n  3\n4"), Ok(vec![vec![1, 2, 3], vec![4]]));
/// ```
#[doc(alias = "many1_offside")]
pub fn aligned<I: Lines, T>(item: impl Parse<I, Output = T>) -> Parser<impl Repetition<I, T>> {
    repetition(move |cursor, sink| direct::aligned(cursor, sink, |cursor| item.run(cursor)))
}

/// Lets a parser start in the column of the [`aligned`] item that it is part of, or right of it.
/// Start it with [`margin`] to allow only the first.
pub fn flush<I: Lines, T>(inner: impl Parse<I, Output = T>) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| direct::flush(cursor, |cursor| inner.run(cursor)))
}

/// Nothing, if the next token stands exactly in the column of the enclosing item, as Python's
/// `else` must. Outside any block, that is the first column.
pub fn margin<I: Lines>() -> Parser<impl Parse<I, Output = ()>> {
    compound(direct::at_margin)
}

/// A parser with layout suspended, as between brackets.
pub fn free<I: Lines, T>(inner: impl Parse<I, Output = T>) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| direct::free(cursor, |cursor| inner.run(cursor)))
}

/// The end of input, or of the tokens that layout lets this parser see.
///
/// It reads the column where it stands, so as the `sync` of [`recover_by`](super::recover_by) it
/// needs a step that skips white space, such as `lexeme(space(), any())`.
pub fn block_end<I: Lines>() -> Parser<impl Parse<I, Output = ()>> {
    compound(direct::block_end)
}
