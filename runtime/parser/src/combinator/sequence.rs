//! One parser after another.

use super::function::compound;
use super::tuples::for_each_tuple;
use crate::direct::number::exactly;
use crate::sealed::Sealed;
use crate::{Cursor, Input, Parse, Parser};
use naur_core::direct::pair::{before_closer, left_open};
use naur_core::direct::skip::end_since;

/// What [`sequence`] takes: a tuple of up to twelve parsers.
pub trait Sequence<I: Input>: Sealed {
    /// The tuple of their values.
    type Output;

    #[doc(hidden)]
    fn run_all(&self, cursor: &mut Cursor<I>) -> Option<Self::Output>;
}

macro_rules! sequence_of {
    ($($part:ident $index:tt)*) => {
        impl<I: Input, $($part: Parse<I>),*> Sequence<I> for ($($part,)*) {
            type Output = ($($part::Output,)*);

            #[inline]
            fn run_all(&self, cursor: &mut Cursor<I>) -> Option<Self::Output> {
                Some(($(self.$index.run(cursor)?,)*))
            }
        }
    };
}

for_each_tuple!(sequence_of);

/// Each parser of a tuple in turn, with the tuple of their values.
///
/// ```
/// use naur::combinator::*;
///
/// let setting = sequence((ident(), literal('='), integer()));
/// assert_eq!(setting.parse("depth=-3"), Ok(("depth", '=', -3)));
/// ```
pub fn sequence<I: Input, S: Sequence<I>>(parts: S) -> Parser<impl Parse<I, Output = S::Output>> {
    compound(move |cursor| parts.run_all(cursor))
}

/// Two parsers in turn, with both values.
pub fn then<I: Input, A, B>(
    first: impl Parse<I, Output = A>,
    second: impl Parse<I, Output = B>,
) -> Parser<impl Parse<I, Output = (A, B)>> {
    sequence((first, second))
}

/// Two parsers in turn, with the second's value.
pub fn preceded<I: Input, T>(
    before: impl Parse<I>,
    kept: impl Parse<I, Output = T>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        before.run(cursor)?;
        kept.run(cursor)
    })
}

/// Two parsers in turn, with the first's value.
pub fn terminated<I: Input, T>(
    kept: impl Parse<I, Output = T>,
    after: impl Parse<I>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        let value = kept.run(cursor)?;
        after.run(cursor).and(Some(value))
    })
}

/// Three parsers in turn, with the middle one's value. An error that expects `close` has a
/// [note](crate::Error::notes) on `open`.
#[doc(alias("bracket", "delimited"))]
pub fn between<I: Input, T>(
    open: impl Parse<I>,
    kept: impl Parse<I, Output = T>,
    close: impl Parse<I>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| {
        let start = cursor.position();
        open.run(cursor)?;
        let opener = (start, end_since(cursor, start));
        let value = kept.run(cursor).filter(|_| {
            before_closer(cursor);
            close.run(cursor).is_some()
        });
        if value.is_none() && opener.0 < opener.1 {
            left_open(cursor, opener);
        }
        value
    })
}

/// A parser, and then the one that `next` makes from its value.
///
/// ```
/// use naur::combinator::*;
///
/// let counted = and_then(natural(), |count| repeat(letter(), count));
/// assert_eq!(counted.parse_prefix("2abc"), Ok((vec!['a', 'b'], "c")));
/// ```
#[doc(alias("bind", "flat_map"))]
pub fn and_then<I: Input, T, P: Parse<I>>(
    first: impl Parse<I, Output = T>,
    next: impl Fn(T) -> P,
) -> Parser<impl Parse<I, Output = P::Output>> {
    compound(move |cursor| next(exactly(cursor, |cursor| first.run(cursor))?).run(cursor))
}
