//! What can be parsed: text, bytes, slices of items, and [`Tokens`].

use alloc::{format, string::String};
use core::fmt::Debug;

use crate::error::Site;
use crate::sealed::Sealed;
use crate::{Span, Tokens};

impl Sealed for &str {}
impl<T> Sealed for &[T] {}
impl<T> Sealed for &Tokens<'_, T> {}

/// A reference to something that can be parsed: `&str`, `&[T]` or `&Tokens<T>`.
pub trait Input: Copy + Sealed {
    /// One symbol: a `char`, or a reference to an item.
    type Symbol: Copy;
    /// What a stretch of matched input is given as. Over [`Tokens`], that is its source text.
    type Slice: Copy;
    /// What `parse_prefix` leaves.
    type Rest: Copy;
    #[doc(hidden)]
    type Source: Copy + AsRef<[u8]>;

    #[doc(hidden)]
    fn length(self) -> usize;
    /// The symbol at a position, and the position after it.
    #[doc(hidden)]
    fn symbol(self, position: usize) -> Option<(Self::Symbol, usize)>;
    #[doc(hidden)]
    fn slice(self, start: usize, end: usize) -> Self::Slice;
    #[doc(hidden)]
    fn rest(self, start: usize) -> Self::Rest;
    /// Hides what follows `end`, where the type can. The cursor's limit hides it otherwise.
    #[doc(hidden)]
    fn cut(self, end: usize) -> Self;
    /// Where `part` starts, if it is a piece of this very input.
    #[doc(hidden)]
    fn position_of(self, part: Self) -> Option<usize>;
    /// Tells inputs apart.
    #[doc(hidden)]
    fn address(self) -> usize;
    #[doc(hidden)]
    fn text(&self) -> Option<&str>;
    #[doc(hidden)]
    fn source(self) -> Option<Self::Source>;
    /// The span of the symbols between two positions.
    #[doc(hidden)]
    #[inline]
    fn span(self, start: usize, end: usize) -> Span {
        Span::new(start, end)
    }
    /// Where the token at a position ends in the source.
    #[doc(hidden)]
    fn token_end(self, _position: usize) -> Option<usize> {
        None
    }
}

/// Input that has lines and columns: `&str`, `&[u8]` or `&Tokens<T>`.
pub trait Lines: Input {
    #[doc(hidden)]
    fn bytes(&self) -> &[u8];
}

/// Input that is read as characters or bytes: `&str` or `&[u8]`.
pub trait Text: Lines {
    /// One character: `char`, or `u8` over bytes.
    type Char: Copy + From<u8> + Into<u32>;

    #[doc(hidden)]
    const IS_UNICODE: bool;
    /// The character at a position, and the position after it.
    #[doc(hidden)]
    fn char(self, position: usize) -> Option<(Self::Char, usize)>;
    #[doc(hidden)]
    fn lens() -> Lens<Self>;
}

fn position_in<T>(whole: &[T], part: &[T]) -> Option<usize> {
    let offset = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
    let position = offset.checked_div(size_of::<T>())?;
    let is_inside = offset % size_of::<T>() == 0 && position + part.len() <= whole.len();
    is_inside.then_some(position)
}

impl<'i> Input for &'i str {
    type Symbol = char;
    type Slice = Self;
    type Rest = Self;
    type Source = &'i [u8];

    #[inline]
    fn length(self) -> usize {
        self.len()
    }

    #[inline]
    fn symbol(self, position: usize) -> Option<(char, usize)> {
        match *self.as_bytes().get(position)? {
            byte @ ..0x80 => Some((byte.into(), position + 1)),
            _ => wide_char(self, position),
        }
    }

    // With no panic in it, a slice that nothing uses costs nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slice(self, start: usize, end: usize) -> Self {
        self.get(start..end).unwrap_or_default()
    }

    #[inline]
    fn rest(self, start: usize) -> Self {
        self.slice(start, self.len())
    }

    #[inline]
    fn cut(self, end: usize) -> Self {
        self.slice(0, end)
    }

    fn position_of(self, part: Self) -> Option<usize> {
        position_in(self.as_bytes(), part.as_bytes())
    }

    #[inline]
    fn address(self) -> usize {
        self.as_ptr().addr()
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn source(self) -> Option<&'i [u8]> {
        Some(self.as_bytes())
    }
}

fn wide_char(text: &str, position: usize) -> Option<(char, usize)> {
    let symbol = text.get(position..)?.chars().next()?;
    Some((symbol, position + symbol.len_utf8()))
}

impl Lines for &str {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Text for &str {
    type Char = char;
    const IS_UNICODE: bool = true;

    #[inline]
    fn char(self, position: usize) -> Option<(char, usize)> {
        self.symbol(position)
    }

    #[inline]
    fn lens() -> Lens<Self> {
        Lens::PLAIN
    }
}

impl<'i, T> Input for &'i [T] {
    type Symbol = &'i T;
    type Slice = Self;
    type Rest = Self;
    type Source = &'i [u8];

    fn length(self) -> usize {
        self.len()
    }

    fn symbol(self, position: usize) -> Option<(&'i T, usize)> {
        Some((self.get(position)?, position + 1))
    }

    fn slice(self, start: usize, end: usize) -> Self {
        self.get(start..end).unwrap_or_default()
    }

    fn rest(self, start: usize) -> Self {
        self.slice(start, self.len())
    }

    fn cut(self, end: usize) -> Self {
        self.slice(0, end)
    }

    fn position_of(self, part: Self) -> Option<usize> {
        position_in(self, part)
    }

    fn address(self) -> usize {
        self.as_ptr().addr()
    }

    fn text(&self) -> Option<&str> {
        None
    }

    fn source(self) -> Option<&'i [u8]> {
        None
    }
}

impl Lines for &[u8] {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self
    }
}

impl Text for &[u8] {
    type Char = u8;
    const IS_UNICODE: bool = false;

    #[inline]
    fn char(self, position: usize) -> Option<(u8, usize)> {
        Some((*self.get(position)?, position + 1))
    }

    #[inline]
    fn lens() -> Lens<Self> {
        Lens {
            source: Some,
            ..Lens::PLAIN
        }
    }
}

impl<'i, T> Input for &'i Tokens<'_, T> {
    type Symbol = &'i T;
    type Slice = &'i str;
    type Rest = &'i [(T, Span)];
    type Source = &'i [u8];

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

    fn position_of(self, _part: Self) -> Option<usize> {
        None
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

/// How errors see an input. Only a grammar knows that its `[T]` is bytes, or that `T` is `Debug`.
#[derive(Clone, Copy)]
pub struct Lens<I: Input> {
    pub source: fn(I) -> Option<I::Source>,
    item: fn(I, usize) -> Option<String>,
}

impl<I: Input> Lens<I> {
    pub(crate) const PLAIN: Self = Self {
        source: I::source,
        item: |_, _| None,
    };

    /// Gives `make` the place that an error at `position` has.
    pub(crate) fn with_site<T>(
        self,
        input: I,
        position: usize,
        make: impl FnOnce(Site<'_>) -> T,
    ) -> T {
        let bytes = (self.source)(input);
        make(match (input.text(), &bytes) {
            (Some(source), _) => Site::Text {
                source,
                token_end: input.token_end(position),
            },
            (None, Some(bytes)) => Site::Bytes(bytes.as_ref()),
            (None, None) => Site::Items {
                len: input.length(),
                found: (self.item)(input, position),
            },
        })
    }
}

/// `(&Inspect(input)).lens()` picks [`DebugItems`] where it can, and [`OpaqueItems`] otherwise.
pub struct Inspect<I>(pub I);

/// See [`Inspect`].
pub trait DebugItems<I: Input> {
    /// A lens that prints items.
    fn lens(&self) -> Lens<I>;
}

impl<'i, T: Debug> DebugItems<&'i [T]> for Inspect<&'i [T]> {
    fn lens(&self) -> Lens<&'i [T]> {
        Lens {
            item: |items, index| items.get(index).map(|item| format!("{item:?}")),
            ..Lens::PLAIN
        }
    }
}

/// See [`Inspect`].
pub trait OpaqueItems<I: Input> {
    /// A lens that says nothing of items.
    fn lens(&self) -> Lens<I> {
        Lens::PLAIN
    }
}

impl<I: Input> OpaqueItems<I> for &Inspect<I> {}
