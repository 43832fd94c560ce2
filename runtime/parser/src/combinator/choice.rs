//! Ordered choice.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::function::compound;
use super::tuples::for_each_tuple;
use crate::parser::parser;
use crate::sealed::Sealed;
use crate::{Cursor, Input, Mode, Parse, Parser};
use naur_core::direct::repeat as direct;
use naur_core::direct::terminal::fail;

/// What [`choice`] takes: a tuple of up to twelve parsers with one type of value, or an array or a
/// `Vec` of parsers of one type.
pub trait Alternatives<I: Input, T>: Sealed {
    #[doc(hidden)]
    fn run_first(&self, cursor: &mut Cursor<I>) -> Option<T>;
    #[doc(hidden)]
    fn any_covers(&self, cursor: &mut Cursor<I>, start: usize, end: usize) -> Option<bool>;
}

macro_rules! alternatives_of {
    ($($part:ident $index:tt)*) => {
        impl<I: Input, T, $($part: Parse<I, Output = T>),*> Alternatives<I, T> for ($($part,)*) {
            #[inline]
            fn run_first(&self, cursor: &mut Cursor<I>) -> Option<T> {
                let mark = cursor.mark();
                None$(.or_else(|| {
                    cursor.retry(&mark)?;
                    self.$index.run(cursor)
                }))*
            }

            fn any_covers(&self, cursor: &mut Cursor<I>, start: usize, end: usize) -> Option<bool> {
                $(if self.$index.covers(cursor, start, end)? {
                    return Some(true);
                })*
                Some(false)
            }
        }
    };
}

for_each_tuple!(alternatives_of);

macro_rules! alternatives_in {
    ($list:ty $(, $length:ident)?) => {
        impl<P $(, const $length: usize)?> Sealed for $list {}

        impl<I: Input, T, P: Parse<I, Output = T> $(, const $length: usize)?> Alternatives<I, T>
            for $list
        {
            #[inline]
            fn run_first(&self, cursor: &mut Cursor<I>) -> Option<T> {
                if self.is_empty() {
                    return fail(cursor);
                }
                let mark = cursor.mark();
                self.iter().find_map(|alternative| {
                    cursor.retry(&mark)?;
                    alternative.run(cursor)
                })
            }

            fn any_covers(&self, cursor: &mut Cursor<I>, start: usize, end: usize) -> Option<bool> {
                self.iter().try_fold(false, |is_covered, alternative| {
                    Some(is_covered || alternative.covers(cursor, start, end)?)
                })
            }
        }
    };
}

alternatives_in!([P; N], N);
alternatives_in!(Vec<P>);

struct Choice<A, T>(A, PhantomData<fn() -> T>);

impl<I: Input, T, A: Alternatives<I, T>> Parse<I> for Choice<A, T> {
    type Output = T;
    const ENDS_TOKENS: bool = true;

    #[inline]
    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<T> {
        M::carefully(cursor, |cursor| self.0.run_first(cursor))
    }

    fn covers(&self, cursor: &mut Cursor<I>, start: usize, end: usize) -> Option<bool> {
        self.0.any_covers(cursor, start, end)
    }
}

/// The first of the alternatives that matches.
///
/// ```
/// use naur::combinator::*;
///
/// let truth = choice((value(word("yes"), 1), value(word("no"), 0), natural()));
/// assert_eq!(truth.parse("no"), Ok(0));
/// let comparison = choice(["<=", "<", "="].map(literal));
/// assert_eq!(comparison.parse("<="), Ok("<="));
/// ```
#[doc(alias = "alt")]
pub fn choice<I: Input, T>(
    alternatives: impl Alternatives<I, T>,
) -> Parser<impl Parse<I, Output = T>> {
    parser(Choice(alternatives, PhantomData))
}

/// The first parser's match, or else the second's.
pub fn or<I: Input, T>(
    first: impl Parse<I, Output = T>,
    second: impl Parse<I, Output = T>,
) -> Parser<impl Parse<I, Output = T>> {
    choice((first, second))
}

/// A parser's match, or nothing: `x?`.
#[doc(alias = "opt")]
pub fn optional<I: Input, T>(
    inner: impl Parse<I, Output = T>,
) -> Parser<impl Parse<I, Output = Option<T>>> {
    compound(move |cursor| direct::optional(cursor, |cursor| inner.run(cursor)))
}
