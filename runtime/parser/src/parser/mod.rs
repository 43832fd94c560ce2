//! Parsers, and the ways to run one.

#[cfg(feature = "std")]
mod buffer;
mod carried;
mod each;
pub(crate) mod environment;
pub(crate) mod guided;
mod partial;
mod passes;
#[cfg(feature = "std")]
pub(crate) mod reader;
mod recovering;
#[cfg(feature = "std")]
pub(crate) mod testing;
pub(crate) mod tools;

use core::fmt;

use crate::Error;
use crate::direct::number::exactly;
pub use each::ParseEach;
use naur_core::cursor::run::Limits;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::exception::covers;
pub use naur_core::direct::goal::Goal;
use naur_core::direct::rule::nested;
use naur_core::direct::skip::ending_token;
use naur_core::direct::syntax::as_leaf;
use naur_core::input::Input;
use naur_tools::every_parse::search::Search;

/// What a [`Parser`] holds. It is implemented by rules and by the functions of
/// [`combinator`](crate::combinator); write `Parser<impl Parse<&'i str, Output = T>>` to name one.
///
/// A combinator's operand is an `impl Parse`, which is a [`Parser`] or a reference to one.
///
/// Use it as a bound only. Its hidden items may change with any release, so a parser of your own
/// is made with [`from_fn`](crate::combinator::from_fn), and not by implementing this.
#[diagnostic::on_unimplemented(
    message = "this parser does not read `{I}`",
    note = "a grammar reads `&str`, unless `#![input(..)]` says otherwise"
)]
pub trait Parse<I: Input> {
    /// The value of a match.
    type Output;

    /// Whether it notes where its last token ends. If not, that is where it stops.
    #[doc(hidden)]
    const ENDS_TOKENS: bool = false;
    /// Whether it can have more than one result.
    #[doc(hidden)]
    const IS_AMBIGUOUS: bool = false;

    #[doc(hidden)]
    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<Self::Output>;

    /// Runs as the whole of a parse.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_to<M: Mode>(&self, cursor: &mut Cursor<I, M>, goal: Goal) -> Option<Self::Output> {
        let value = self.run(cursor)?;
        goal.reach(cursor)?;
        Some(value)
    }

    /// The first parse, or `Some(None)` if there is none, provided that it is found without a search.
    #[doc(hidden)]
    fn depth_first<M: Mode>(
        &self,
        _: &mut Cursor<I, M>,
        _: Option<Goal>,
    ) -> Option<Option<Self::Output>> {
        None
    }

    /// Gives the result that a search asks for, if it is ambiguous.
    #[doc(hidden)]
    fn search<M: Mode>(&self, cursor: &mut Cursor<I, M>, _: &Search) -> Option<Self::Output> {
        self.run(cursor)
    }

    /// Whether one of its alternatives matches exactly the input between two positions.
    #[doc(hidden)]
    fn covers(&self, cursor: &mut Cursor<I>, start: usize, end: usize) -> Option<bool> {
        covers(cursor, start, end, |cursor| self.run(cursor))
    }
}

/// Lets a combinator take a parser, or borrow one.
macro_rules! operands {
    ($($operand:ty),*) => {$(
        impl<I: Input, P: Parse<I>> Parse<I> for $operand {
            type Output = P::Output;
            const ENDS_TOKENS: bool = true;

            #[inline(always)]
            fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<P::Output> {
                Parser::<P>::run(self, cursor)
            }

            fn covers(&self, cursor: &mut Cursor<I>, start: usize, end: usize) -> Option<bool> {
                self.inner.covers(cursor, start, end)
            }
        }
    )*};
}

operands!(Parser<P>, &Parser<P>);

/// A parser: what a rule's function, or a combinator, returns.
///
/// ```
/// naur::grammar! {
///     #![skip(space)]
///     numbers -> Vec<u64> ::= sep_by(natural, ",");
/// }
///
/// assert_eq!(numbers().parse("1, 2"), Ok(vec![1, 2]));
/// assert_eq!(numbers().parse_prefix("1, 2 more"), Ok((vec![1, 2], "more")));
/// let error = numbers().parse("1, x").unwrap_err();
/// assert_eq!(error.to_string(), r#"1:4: expected natural number, found "x""#);
/// ```
#[derive(Clone, Copy)]
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<P> {
    pub(crate) inner: P,
    pub(crate) limits: Limits,
    #[cfg(feature = "std")]
    most_record_bytes: usize,
}

/// Wraps what the macro or a combinator has built.
pub const fn parser<P>(inner: P) -> Parser<P> {
    Parser {
        inner,
        limits: Limits::DEFAULT,
        #[cfg(feature = "std")]
        most_record_bytes: 64 << 20,
    }
}

/// Runs a parser that a grammar cannot see into, and that may therefore recurse.
#[inline]
pub fn foreign<I: Input, M: Mode, P: Parse<I>>(
    cursor: &mut Cursor<I, M>,
    parser: &Parser<P>,
) -> Option<P::Output> {
    nested(cursor, |cursor| {
        exactly(cursor, |cursor| {
            // A parser by hand records nothing.
            as_leaf(
                cursor,
                |inside| !inside.is_empty(),
                |cursor| parser.inner.run(cursor),
            )
        })
    })
}

impl<P> Parser<P> {
    /// Sets how many levels of nesting a parse may have. The default is 256.
    ///
    /// The limits of the outermost parser hold for all that it calls.
    ///
    /// ```
    /// naur::grammar! { nest ::= "(" [ nest ] ")"; }
    ///
    /// assert!(nest().parse("((((()))))").is_ok());
    /// let error = nest().max_depth(3).parse("((((()))))").unwrap_err();
    /// assert_eq!(error.kind(), naur::ErrorKind::TooDeep);
    /// ```
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.limits.depth = levels;
        self
    }

    /// Sets how many bytes of stack a parse may use. The default is 768 KiB, which a 1 MiB thread
    /// can spare. The thread must have that much, and some more for the actions.
    ///
    /// ```
    /// naur::grammar! { nest ::= "(" [ nest ] ")"; }
    ///
    /// let deep = "(".repeat(5_000) + &")".repeat(5_000);
    /// let parse = move || nest().max_depth(10_000).max_stack(30 << 20).parse(deep.as_str());
    /// let thread = std::thread::Builder::new().stack_size(32 << 20).spawn(parse)?;
    /// assert_eq!(thread.join().unwrap(), Ok(()));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub const fn max_stack(mut self, bytes: usize) -> Self {
        self.limits.stack = bytes;
        self
    }

    /// Sets how many steps a parse may take. A step is a byte or item that is read again, after
    /// backtracking or a lookahead. There is no limit by default.
    ///
    /// The pass that explains an error, and each match of [`parse_each`](Self::parse_each), may take
    /// as many again.
    ///
    /// ```
    /// naur::grammar! { calls ::= { ident "(" ")" | any }; }
    ///
    /// let long_word = "a".repeat(10_000);
    /// let error = calls().max_steps(100_000).parse(long_word.as_str()).unwrap_err();
    /// assert_eq!(error.kind(), naur::ErrorKind::TooSlow);
    /// ```
    pub const fn max_steps(mut self, steps: usize) -> Self {
        self.limits.steps = steps;
        self
    }

    /// Parses the whole input.
    ///
    /// ```
    /// use naur::combinator::natural;
    ///
    /// assert_eq!(natural().parse("42"), Ok(42));
    /// assert!(natural().parse("42!").is_err());
    /// ```
    ///
    /// # Errors
    /// If the input does not match, an action or `error(..)` ends the parse, or a limit is hit.
    #[inline]
    pub fn parse<I: Input>(&self, input: I) -> Result<P::Output, Error>
    where
        P: Parse<I>,
    {
        self.first_pass(input, Goal::Whole, |value, _| value)
    }

    /// Parses the start of the input, and gives the rest too. That starts after any skipped text.
    ///
    /// ```
    /// use naur::combinator::natural;
    ///
    /// assert_eq!(natural().parse_prefix("42px"), Ok((42, "px")));
    /// ```
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    #[inline]
    pub fn parse_prefix<I: Input>(&self, input: I) -> Result<(P::Output, I::Rest), Error>
    where
        P: Parse<I>,
    {
        self.first_pass(input, Goal::Prefix, |value, end| (value, input.rest(end)))
    }

    /// Runs this parser as part of a hand-written one. See [`from_fn`](crate::combinator::from_fn).
    ///
    /// ```
    /// use naur::combinator::{from_fn, ident, natural};
    ///
    /// let length = from_fn(|cursor| Some((natural().run(cursor)?, ident().run(cursor)?)));
    /// assert_eq!(length.parse("42px"), Ok((42, "px")));
    /// ```
    #[inline]
    pub fn run<I: Input, M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<P::Output>
    where
        P: Parse<I>,
    {
        if P::ENDS_TOKENS {
            self.inner.run(cursor)
        } else {
            ending_token(cursor, |cursor| self.inner.run(cursor))
        }
    }
}

impl<P> fmt::Debug for Parser<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Parser");
        fields
            .field("max_depth", &self.limits.depth)
            .field("max_stack", &self.limits.stack)
            .finish_non_exhaustive()
    }
}
