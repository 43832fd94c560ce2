//! Parsers by hand.

use crate::cursor::mode::{Careful, Mode};
use crate::parser::parser;
use crate::{Cursor, Input, Parse, Parser};

#[derive(Clone, Copy)]
struct FromFn<F>(F);

impl<I: Input, T, F: Fn(&mut Cursor<I>) -> Option<T>> Parse<I> for FromFn<F> {
    type Output = T;

    #[inline]
    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<T> {
        cursor.switch(Careful::default(), &self.0)
    }
}

/// A parser from a function of the cursor.
pub fn from_fn<I: Input, T>(
    function: impl Fn(&mut Cursor<I>) -> Option<T>,
) -> Parser<impl Parse<I, Output = T>> {
    parser(FromFn(function))
}
