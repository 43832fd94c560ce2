//! A lexer's output as a parser's input.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Span;

/// Tokens together with their source, for a grammar with `#![input(Tokens<T>)]`.
///
/// A string literal matches a token with that text. Spans, errors and layout use the source.
///
/// ```
/// enum Kind { Word, Number(u32) }
///
/// naur::grammar! {
///     #![input(Tokens<Kind>)]
///     limit -> u32 ::= "limit" match(Kind::Number(n)) => *n;
/// }
///
/// let tokens = naur::Tokens::new("limit 10", [(Kind::Word, 0..5), (Kind::Number(10), 6..8)]);
/// assert_eq!(limit().parse(&tokens), Ok(10));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tokens<'s, T> {
    source: &'s str,
    tokens: Vec<(T, Span)>,
}

impl<'s, T> Tokens<'s, T> {
    /// Takes each token with its byte range in `source`. A range that does not fit has no text.
    pub fn new(source: &'s str, pairs: impl IntoIterator<Item = (T, Range<usize>)>) -> Self {
        let tokens = pairs
            .into_iter()
            .map(|(token, range)| (token, range.into()));
        Self {
            source,
            tokens: tokens.collect(),
        }
    }

    /// The text that the tokens were read from.
    #[must_use]
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// The tokens, each with its span in the source.
    #[must_use]
    pub fn as_slice(&self) -> &[(T, Span)] {
        &self.tokens
    }
}
