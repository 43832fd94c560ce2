//! Parsers that are functions.

use alloc::string::String;
use core::fmt;

use crate::direct::number::exactly;
use crate::parser::parser;
use crate::{Cursor, Input, Mode, Parse, Parser, Text};
use naur_core::direct::rule::nested;
use naur_core::direct::skip::ending_token;
use naur_core::direct::terminal::fail;
use naur_error::log::{Expected, Log};

struct Function<F>(F);

impl<I: Input, T, F: Fn(&mut Cursor<I>) -> Option<T>> Parse<I> for Function<F> {
    type Output = T;
    const ENDS_TOKENS: bool = true;

    #[inline(always)]
    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<T> {
        M::carefully(cursor, &self.0)
    }
}

/// A parser that reads input only through other parsers.
pub(super) fn compound<I: Input, T>(
    function: impl Fn(&mut Cursor<I>) -> Option<T>,
) -> Parser<impl Parse<I, Output = T>> {
    parser(Function(function))
}

/// A parser that reads input itself.
pub(super) fn terminal<I: Input, T>(
    function: impl Fn(&mut Cursor<I>) -> Option<T>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| ending_token(cursor, &function))
}

/// A terminal that knows its input to be text, and has errors show it so.
pub(super) fn text_terminal<I: Text, T>(
    function: impl Fn(&mut Cursor<I>) -> Option<T>,
) -> Parser<impl Parse<I, Output = T>> {
    terminal(move |cursor| {
        cursor.lens = I::lens();
        function(cursor)
    })
}

/// Runs a terminal whose name is made only if an error needs it.
#[inline]
pub(super) fn named<I: Input, T>(
    cursor: &mut Cursor<I>,
    name: impl FnOnce() -> String,
    terminal: impl FnOnce(&mut Cursor<I>) -> Option<T>,
) -> Option<T> {
    if !cursor.is_watched() {
        return terminal(cursor);
    }
    let position = cursor.position();
    cursor.with_log(Log::open);
    let value = terminal(cursor);
    cursor.with_log(|log| {
        let matched = log.matched_bytes();
        log.clear();
        if value.is_none() {
            log.add(position, Expected::Named(name()));
            log.add(position, Expected::Partial(matched));
        }
        log.close();
    });
    value
}

/// A parser from a function of the [`Cursor`], which can call other parsers with [`Parser::run`]
/// and use the functions of [`direct`](super::direct).
///
/// It may run again while an error is explained, and must then do the same. Each call checks the
/// limit on stack, so recursion through it cannot overflow.
///
/// ```
/// use naur::combinator::*;
///
/// let counted = from_fn(|cursor| {
///     let length = natural().run(cursor)?;
///     literal(':').run(cursor)?;
///     direct::advance(cursor, length.try_into().ok()?)
/// });
/// assert_eq!(counted.parse_prefix("3:abcde"), Ok(("abc", "de")));
/// ```
pub fn from_fn<I: Input, T>(
    function: impl Fn(&mut Cursor<I>) -> Option<T>,
) -> Parser<impl Parse<I, Output = T>> {
    compound(move |cursor| exactly(cursor, |cursor| guarded(cursor, &function)))
}

/// Runs a function that may recurse, fail without saying where, or overlook the end of the parse.
#[inline]
pub(super) fn guarded<I: Input, T>(
    cursor: &mut Cursor<I>,
    function: impl FnOnce(&mut Cursor<I>) -> Option<T>,
) -> Option<T> {
    if cursor.run.is_out_of_stack() {
        cursor.run.too_deep();
        return None;
    }
    let value = function(cursor);
    if cursor.is_halted() {
        return None;
    }
    value.or_else(|| fail(cursor))
}

/// What [`lazy`] gives.
#[derive(Clone, Copy)]
pub struct Lazy<F>(F);

impl<I: Input, P: Parse<I>, F: Fn() -> Parser<P>> Parse<I> for Lazy<F> {
    type Output = P::Output;
    const ENDS_TOKENS: bool = true;

    #[inline]
    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<P::Output> {
        nested(cursor, |cursor| self.0().run(cursor))
    }
}

impl<F> fmt::Debug for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lazy").finish_non_exhaustive()
    }
}

/// The parser that `build` gives, built each time that it is needed and run one level deeper.
///
/// This is how a function that returns a parser calls itself.
///
/// ```
/// use naur::{ErrorKind, Parse, Parser, combinator::*};
///
/// fn depth<'i>() -> Parser<impl Parse<&'i str, Output = usize>> {
///     let inner = between(literal('('), lazy(depth), literal(')'));
///     or(map(inner, |levels| levels + 1), succeed(0))
/// }
///
/// assert_eq!(depth().parse("((()))"), Ok(3));
/// let deep = "(".repeat(100_000);
/// assert_eq!(depth().parse(deep.as_str()).unwrap_err().kind(), ErrorKind::TooDeep);
/// ```
pub fn lazy<P, F: Fn() -> Parser<P>>(build: F) -> Parser<Lazy<F>> {
    parser(Lazy(build))
}
