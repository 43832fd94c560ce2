//! The ways to run a parser that has more than one result.

use core::fmt;
use core::iter::FusedIterator;

use crate::Error;
use crate::parser::{Goal, Parse, Parser};
use naur_core::input::Input;
use naur_tools::every_parse::search::Search;

/// A parser that keeps every way of matching: a rule under `#![ambiguous]`, or [`Ways`](super::Ways).
///
/// Use it as a bound only: implementing it is for `grammar!`.
#[diagnostic::on_unimplemented(
    message = "this parser has at most one result",
    note = "`#![ambiguous]` makes a grammar keep every parse"
)]
pub trait Ambiguous {}

impl<P: Ambiguous> Parser<P> {
    /// Every parse of a start of the input, lazily, each with the rest. Earlier alternatives come
    /// first, and longer repetitions. An `Err` is a limit that was hit, and is the last item.
    ///
    /// ```
    /// naur::grammar! {
    ///     #![ambiguous]
    ///     run -> &'i str ::= $'a'*;
    /// }
    ///
    /// assert!(run().parses("aab").eq([Ok(("aa", "b")), Ok(("a", "ab")), Ok(("", "aab"))]));
    /// ```
    pub fn parses<I: Input>(self, input: I) -> Parses<P, I>
    where
        P: Parse<I>,
    {
        Parses::new(self, input, Goal::Prefix)
    }

    /// Like [`parses`](Self::parses), for the parses of the whole input.
    ///
    /// ```
    /// naur::grammar! {
    ///     #![ambiguous]
    ///     coins -> Vec<&'i str> ::= { "aa" | "a" };
    /// }
    ///
    /// assert!(coins().parse_all("aa").eq([Ok(vec!["aa"]), Ok(vec!["a", "a"])]));
    /// ```
    pub fn parse_all<I: Input>(self, input: I) -> ParseAll<P, I>
    where
        P: Parse<I>,
    {
        ParseAll(Parses::new(self, input, Goal::Whole))
    }

    /// The number of parses of the whole input, or `u128::MAX` if there are more. They are listed
    /// only where matching depends on values.
    ///
    /// ```
    /// naur::grammar! {
    ///     #![ambiguous]
    ///     trees ::= "a" trees trees | "";
    /// }
    ///
    /// assert_eq!(trees().count_parses("aaaaaaaaaa"), Ok(16_796));
    /// ```
    ///
    /// # Errors
    /// If a limit is hit.
    pub fn count_parses<I: Input>(&self, input: I) -> Result<u128, Error>
    where
        P: Parse<I>,
    {
        let search = Search::new(Some(Goal::Whole));
        search.count.set(Some(0));
        self.look_for(input, &search)?;
        Ok(search.count.get().unwrap_or(0))
    }

    fn look_for<I: Input>(&self, input: I, search: &Search) -> Result<Found<P, I>, Error>
    where
        P: Parse<I>,
    {
        let mut cursor = self.first_cursor(input, 0);
        match search.run(&mut cursor, |cursor, search| {
            self.inner.search(cursor, search)
        }) {
            None if cursor.is_halted() => Err(cursor.failure().1),
            value => Ok(value.map(|value| (value, cursor.rest()))),
        }
    }
}

type Found<P, I> = Option<(<P as Parse<I>>::Output, <I as Input>::Rest)>;

/// The iterator of [`Parser::parses`].
#[must_use = "iterators are lazy"]
pub struct Parses<P, I> {
    parser: Parser<P>,
    input: I,
    /// `None` once there are no more.
    search: Option<Search>,
}

impl<P, I> Parses<P, I> {
    fn new(parser: Parser<P>, input: I, goal: Goal) -> Self {
        Self {
            parser,
            input,
            search: Some(Search::new(Some(goal))),
        }
    }
}

impl<P: Parse<I> + Ambiguous, I: Input> Iterator for Parses<P, I> {
    type Item = Result<(P::Output, I::Rest), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let search = self.search.take()?;
        let found = self.parser.look_for(self.input, &search).transpose()?;
        search.move_on();
        self.search = found.is_ok().then_some(search);
        Some(found)
    }
}

/// The iterator of [`Parser::parse_all`].
#[must_use = "iterators are lazy"]
pub struct ParseAll<P, I>(Parses<P, I>);

impl<P: Parse<I> + Ambiguous, I: Input> Iterator for ParseAll<P, I> {
    type Item = Result<P::Output, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|(value, _)| value))
    }
}

macro_rules! iterators {
    ($($name:ident)*) => {$(
        impl<P: Parse<I> + Ambiguous, I: Input> FusedIterator for $name<P, I> {}

        impl<P, I> fmt::Debug for $name<P, I> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

iterators!(Parses ParseAll);
