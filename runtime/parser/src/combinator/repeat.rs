//! Repetitions and separated lists.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::function::compound;
use crate::parser::parser;
use crate::sealed::Sealed;
use crate::{Cursor, Input, Mode, Parse, Parser};
use naur_core::direct::repeat::{Count, Gather, Separation, repeat_between, separated};

/// A parser of a `Vec<T>` whose values [`collect`] and [`discard`] can take one by one.
#[diagnostic::on_unimplemented(
    message = "this parser is not a repetition",
    note = "use `many`, `many1`, `repeat`, `sep_by`, `sep_by1`, `sep_end_by` or `aligned`"
)]
pub trait Repetition<I: Input, T>: Parse<I, Output = Vec<T>> + Sealed {
    #[doc(hidden)]
    fn run_each(&self, cursor: &mut Cursor<I>, take: &mut dyn FnMut(T)) -> Option<()>;
}

/// Hands a repetition's values to a function.
pub(super) struct Sink<'f, T>(&'f mut dyn FnMut(T));

impl<T> Gather<T> for Sink<'_, T> {
    type Output = ();

    #[inline]
    fn add(&mut self, value: T) {
        self.0(value);
    }

    fn finish(self) {}
}

struct Repeated<F, T>(F, PhantomData<fn() -> T>);

impl<F, T> Sealed for Repeated<F, T> {}

impl<I: Input, T, F: Fn(&mut Cursor<I>, Sink<'_, T>) -> Option<()>> Repetition<I, T>
    for Repeated<F, T>
{
    #[inline]
    fn run_each(&self, cursor: &mut Cursor<I>, take: &mut dyn FnMut(T)) -> Option<()> {
        self.0(cursor, Sink(take))
    }
}

impl<I: Input, T, F: Fn(&mut Cursor<I>, Sink<'_, T>) -> Option<()>> Parse<I> for Repeated<F, T> {
    type Output = Vec<T>;
    const ENDS_TOKENS: bool = true;

    #[inline]
    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<Vec<T>> {
        let mut values = Vec::new();
        M::carefully(cursor, |cursor| {
            self.run_each(cursor, &mut |value| values.push(value))
        })?;
        Some(values)
    }
}

pub(super) fn repetition<I: Input, T>(
    function: impl Fn(&mut Cursor<I>, Sink<'_, T>) -> Option<()>,
) -> Parser<impl Repetition<I, T>> {
    parser(Repeated(function, PhantomData))
}

/// As many matches as there are and `count` allows: `4`, `1..=n` or `2..`.
///
/// With no upper bound, an item that matches nothing ends the parse with an error.
///
/// ```
/// use naur::combinator::*;
///
/// assert_eq!(repeat(digit(), 1..=2).parse_prefix("123"), Ok((vec!['1', '2'], "3")));
/// assert!(repeat(digit(), 4).parse("123").is_err());
/// ```
#[doc(alias = "count")]
pub fn repeat<I: Input, T>(
    item: impl Parse<I, Output = T>,
    count: impl Count,
) -> Parser<impl Repetition<I, T>> {
    let bounds = count.bounds();
    repetition(move |cursor, sink| repeat_between(cursor, bounds, sink, |cursor| item.run(cursor)))
}

/// Zero or more matches: `x*`.
pub fn many<I: Input, T>(item: impl Parse<I, Output = T>) -> Parser<impl Repetition<I, T>> {
    repeat(item, ..)
}

/// One or more matches: `x+`.
#[doc(alias = "some")]
pub fn many1<I: Input, T>(item: impl Parse<I, Output = T>) -> Parser<impl Repetition<I, T>> {
    repeat(item, 1..)
}

fn list<I: Input, T>(
    needs_one: bool,
    allows_trailing: bool,
    item: impl Parse<I, Output = T>,
    separator: impl Parse<I>,
) -> Parser<impl Repetition<I, T>> {
    repetition(move |cursor, sink| {
        separated(
            cursor,
            None,
            Separation {
                needs_one,
                allows_trailing,
                ..Separation::PLAIN
            },
            sink,
            |cursor| item.run(cursor),
            |cursor| separator.run(cursor),
        )
    })
}

/// Zero or more items, with a separator between each two. One after the last is left unread.
///
/// ```
/// use naur::combinator::*;
///
/// assert_eq!(sep_by(natural(), literal(',')).parse_prefix("1,2,"), Ok((vec![1, 2], ",")));
/// assert_eq!(sep_end_by(natural(), literal(',')).parse("1,2,"), Ok(vec![1, 2]));
/// ```
pub fn sep_by<I: Input, T>(
    item: impl Parse<I, Output = T>,
    separator: impl Parse<I>,
) -> Parser<impl Repetition<I, T>> {
    list(false, false, item, separator)
}

/// Like [`sep_by`], with at least one item.
pub fn sep_by1<I: Input, T>(
    item: impl Parse<I, Output = T>,
    separator: impl Parse<I>,
) -> Parser<impl Repetition<I, T>> {
    list(true, false, item, separator)
}

/// Like [`sep_by`], but it also reads a separator after the last item.
pub fn sep_end_by<I: Input, T>(
    item: impl Parse<I, Output = T>,
    separator: impl Parse<I>,
) -> Parser<impl Repetition<I, T>> {
    list(false, true, item, separator)
}

/// A repetition's values in any collection, with no `Vec` between.
///
/// ```
/// use naur::combinator::*;
///
/// let letters = collect(sep_by(letter(), literal('-')));
/// assert_eq!(letters.parse("a-b-c"), Ok(String::from("abc")));
/// ```
pub fn collect<C: Default + Extend<T>, I: Input, T>(
    items: Parser<impl Repetition<I, T>>,
) -> Parser<impl Parse<I, Output = C>> {
    compound(move |cursor| {
        let mut values = C::default();
        let take = &mut |value| values.extend([value]);
        items.inner.run_each(cursor, take)?;
        Some(values)
    })
}

/// A repetition whose values are dropped, so that it allocates nothing.
#[doc(alias = "skip_many")]
pub fn discard<I: Input, T>(
    items: Parser<impl Repetition<I, T>>,
) -> Parser<impl Parse<I, Output = ()>> {
    compound(move |cursor| items.inner.run_each(cursor, &mut drop))
}
