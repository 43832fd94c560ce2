//! A lexer's output as a parser's input.

use alloc::vec::Vec;
use core::ops::Range;

use naur_core::cursor::observer::NodeKind;
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::syntax::note_node;
use naur_core::direct::terminal::{END, WATCHED, spells};
use naur_core::input::{Input, Lines};
use naur_core::{Sealed, Span};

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

impl<T> Sealed for &Tokens<'_, T> {}

impl<'i, T> Input for &'i Tokens<'_, T> {
    type Symbol = &'i T;
    type Slice = &'i str;
    type Rest = &'i [(T, Span)];
    type Source = &'i [u8];
    type Supply = core::convert::Infallible;
    const STRIDE: usize = 0;

    fn fill(supply: Self::Supply, _: usize) -> (Self, bool) {
        match supply {}
    }

    fn length(self) -> usize {
        self.as_slice().len()
    }

    fn symbol(self, position: usize) -> Option<(&'i T, usize)> {
        Some((&self.as_slice().get(position)?.0, position + 1))
    }

    fn slice(self, start: usize, end: usize) -> &'i str {
        let span = self.span(start, end);
        Tokens::source(self).slice(span.start, span.end)
    }

    fn rest(self, start: usize) -> Self::Rest {
        self.as_slice().rest(start)
    }

    fn cut(self, _end: usize) -> Self {
        self
    }

    fn address(self) -> usize {
        self.as_slice().address()
    }

    fn text(&self) -> Option<&str> {
        Some(Tokens::source(self))
    }

    fn source(self) -> Option<&'i [u8]> {
        Some(Tokens::source(self).as_bytes())
    }

    fn span(self, start: usize, end: usize) -> Span {
        let first = self.as_slice().get(start);
        let first = first.map_or(Tokens::source(self).len(), |(_, span)| span.start);
        let last = if end > start {
            self.token_end(end - 1)
        } else {
            None
        };
        Span::new(first, last.unwrap_or(first).max(first))
    }

    fn token_end(self, position: usize) -> Option<usize> {
        Some(self.as_slice().get(position)?.1.end)
    }
}

impl<T> Lines for &Tokens<'_, T> {
    fn bytes(&self) -> &[u8] {
        Tokens::source(self).as_bytes()
    }
}

/// What a choice branches on, over tokens: the first byte of the next one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn token_lookahead<T, M: Mode>(cursor: &Cursor<&Tokens<'_, T>, M>) -> char {
    match next_text(cursor).as_bytes().first() {
        _ if cursor.is_watched() => WATCHED,
        Some(&byte) => byte.into(),
        None => END,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn next_text<'s, T, M: Mode>(cursor: &Cursor<&Tokens<'s, T>, M>) -> &'s str {
    if cursor.is_at_end() {
        ""
    } else {
        source_between(cursor, cursor.run.position, cursor.run.position + 1)
    }
}

/// The text of the tokens between two positions, which outlives the list of them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn source_between<'s, T, M: Mode>(
    cursor: &Cursor<&Tokens<'s, T>, M>,
    start: usize,
    end: usize,
) -> &'s str {
    let span = cursor.span(start, end);
    Tokens::source(cursor.input).slice(span.start, span.end)
}

/// A token with that text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn token_text<'s, T, M: Mode>(
    cursor: &mut Cursor<&Tokens<'s, T>, M>,
    text: &[u8],
    any_case: bool,
    name: &'static str,
) -> Option<&'s str> {
    let next = next_text(cursor);
    if !spells(next.as_bytes(), text, any_case) {
        return cursor.expected(name);
    }
    note_node(
        cursor,
        NodeKind::Literal,
        cursor.position(),
        cursor.position() + 1,
    );
    cursor.run.position += 1;
    Some(next)
}
