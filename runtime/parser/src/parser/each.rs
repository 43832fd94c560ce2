//! One match after another.

use core::fmt;
use core::iter::FusedIterator;

use super::carried::Carried;
use super::passes::{Failed, Owned};
use super::{Goal, Parse, Parser};
use crate::{Error, Span};
use naur_core::input::Input;

/// The iterator of [`Parser::parse_each`].
#[must_use = "iterators are lazy"]
pub struct ParseEach<P, I> {
    parser: Parser<P>,
    input: I,
    position: usize,
    carried: Carried,
}

impl<P> Parser<P> {
    /// Parses one match after another, lazily, until the input ends or one is an error.
    ///
    /// ```
    /// use naur::combinator::{natural, newline, terminated};
    ///
    /// let lines = terminated(natural(), newline()).parse_each("1\n2\n3\n");
    /// assert_eq!(lines.sum::<Result<u64, _>>(), Ok(6));
    /// ```
    pub fn parse_each<I: Input>(self, input: I) -> ParseEach<P, I>
    where
        P: Parse<I>,
    {
        ParseEach::new(self, input)
    }
}

impl<P, I> ParseEach<P, I> {
    fn new(parser: Parser<P>, input: I) -> Self {
        Self {
            parser,
            input,
            position: 0,
            carried: Carried::default(),
        }
    }
}

impl<P: Clone, I: Clone> Clone for ParseEach<P, I> {
    fn clone(&self) -> Self {
        // The clone counts its columns afresh.
        Self {
            position: self.position,
            ..Self::new(self.parser.clone(), self.input.clone())
        }
    }
}

impl<P: Parse<I>, I: Input> Iterator for ParseEach<P, I> {
    type Item = Result<P::Output, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, end) = (self.position, self.input.length());
        if start >= end {
            return None;
        }
        let mut cursor = self.parser.first_cursor(self.input, start);
        self.carried.lend(&mut cursor.run);
        if let Some(value) = self.parser.inner.run_to(&mut cursor, Goal::Past(start)) {
            self.position = cursor.position();
            self.carried.take_back(&mut cursor.run);
            Owned::of(cursor.run).release();
            return Some(Ok(value));
        }
        self.position = end;
        let is_all_skipped = cursor.run.gap == Span::new(start, end);
        let failed = Failed::of(cursor);
        (!is_all_skipped).then(|| Err(failed.explain(&self.parser.inner, start, Goal::Past(start))))
    }
}

impl<P: Parse<I>, I: Input> FusedIterator for ParseEach<P, I> {}

impl<P, I> fmt::Debug for ParseEach<P, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseEach")
            .field("position", &self.position)
            .finish_non_exhaustive()
    }
}
