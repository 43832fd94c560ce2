//! Parsers behind a pointer, whose type does not say how they were built.

use alloc::sync::{Arc, Weak};
use core::fmt;

use super::function::guarded;
use crate::parser::parser;
use crate::{Cursor, Input, Mode, Parse, Parser};
use naur_core::direct::rule::nested;

type Shared<'p, I, T> = dyn Fn(&mut Cursor<I>) -> Option<T> + Send + Sync + 'p;

/// What [`boxed`] gives.
pub struct Boxed<'p, I: Input, T>(Arc<Shared<'p, I, T>>);

/// How a [`recursive`] parser refers to itself. Clone it to use it more than once.
pub struct Recursion<'p, I: Input, T>(Weak<Boxed<'p, I, T>>);

impl<I: Input, T> Parse<I> for Boxed<'_, I, T> {
    type Output = T;
    const ENDS_TOKENS: bool = true;

    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<T> {
        M::carefully(cursor, |cursor| guarded(cursor, &*self.0))
    }
}

impl<I: Input, T> Parse<I> for Recursion<'_, I, T> {
    type Output = T;
    const ENDS_TOKENS: bool = true;

    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<T> {
        match self.0.upgrade() {
            Some(whole) => nested(cursor, |cursor| whole.run(cursor)),
            None => cursor.error(
                cursor.position(),
                "a part of a recursive parser was run without the whole",
            ),
        }
    }
}

macro_rules! pointers {
    ($($name:ident)*) => {$(
        impl<I: Input, T> Clone for $name<'_, I, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<I: Input, T> fmt::Debug for $name<'_, I, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

pointers!(Boxed Recursion);

/// The same parser with a type that can be named and cloned, and that other parsers can share.
///
/// ```
/// use naur::combinator::*;
///
/// let number = and_then(optional(literal("0x")), |marker| match marker {
///     Some(_) => boxed(slice(many1(hex_digit()))),
///     None => boxed(slice(many1(digit()))),
/// });
/// assert_eq!(number.parse("0xff"), Ok("ff"));
/// assert!(number.parse("ff").is_err());
/// ```
pub fn boxed<'p, I: Input, T>(
    inner: impl Parse<I, Output = T> + Send + Sync + 'p,
) -> Parser<Boxed<'p, I, T>> {
    parser(Boxed(Arc::new(move |cursor| inner.run(cursor))))
}

/// A parser that is built once, from a reference to itself. Each trip through that is a level of
/// nesting.
///
/// For parsers that call each other, or that are not `Send` and `Sync`, use [`lazy`](super::lazy).
///
/// ```
/// use naur::combinator::*;
///
/// let sum = recursive(|sum| {
///     let list = between(literal('['), sep_by(sum, literal(',')), literal(']'));
///     or(natural(), map(list, |parts: Vec<u64>| parts.iter().sum()))
/// });
/// assert_eq!(sum.parse("[1,[2,3],[]]"), Ok(6));
/// ```
#[doc(alias = "fix")]
pub fn recursive<'p, I: Input + 'p, T: 'p, P: Parse<I, Output = T> + Send + Sync + 'p>(
    build: impl FnOnce(Parser<Recursion<'p, I, T>>) -> P,
) -> Parser<Boxed<'p, I, T>> {
    let whole = Arc::new_cyclic(|this| boxed(build(parser(Recursion(this.clone())))).inner);
    parser(Boxed(Arc::new(move |cursor| whole.0(cursor))))
}
