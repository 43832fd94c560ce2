//! What can be parsed: text, bytes and slices of items. `naur` adds a lexer's tokens.

use alloc::string::String;

use naur_error::Source;

use crate::{Sealed, Span};

impl Sealed for &str {}
impl<T> Sealed for &[T] {}

/// A reference to something that can be parsed: `&str`, `&[T]` or `&Tokens<T>`.
pub trait Input: Copy + Sealed {
    /// One symbol: a `char`, or a reference to an item.
    type Symbol: Copy;
    /// What a stretch of matched input is given as. Over `Tokens`, that is its source text.
    type Slice: Copy;
    /// What `parse_prefix` leaves.
    type Rest: Copy;
    #[doc(hidden)]
    type Source: Copy + AsRef<[u8]>;
    /// Where more of it comes from.
    #[doc(hidden)]
    type Supply: Copy;

    /// How far apart positions lie in memory, or 0 if one input cannot be a piece of another.
    #[doc(hidden)]
    const STRIDE: usize;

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
    /// See [`Supply::fill`].
    #[doc(hidden)]
    fn fill(supply: Self::Supply, length: usize) -> (Self, bool);

    /// Where it lies in memory, which tells inputs apart.
    #[doc(hidden)]
    fn address(self) -> usize;
    #[doc(hidden)]
    fn text(&self) -> Option<&str> {
        None
    }
    #[doc(hidden)]
    fn source(self) -> Option<Self::Source> {
        None
    }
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

/// A buffer that grows at its end while a parse borrows it.
pub trait Supply<S: ?Sized>: Sync + core::panic::RefUnwindSafe {
    /// All of it, after reading until it has `length` bytes, and whether it has those or all that there are.
    fn fill(&self, length: usize) -> (&S, bool);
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
    fn lens() -> Lens<Self> {
        Lens::PLAIN
    }
}

impl<'i> Input for &'i str {
    type Symbol = char;
    type Slice = Self;
    type Rest = Self;
    type Source = &'i [u8];
    type Supply = &'i dyn Supply<str>;
    const STRIDE: usize = 1;

    #[inline]
    fn fill(supply: Self::Supply, length: usize) -> (Self, bool) {
        supply.fill(length)
    }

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
        let before = self.split_at_checked(end).unwrap_or_default().0;
        before.split_at_checked(start).unwrap_or_default().1
    }

    #[inline]
    fn rest(self, start: usize) -> Self {
        self.slice(start, self.len())
    }

    #[inline]
    fn cut(self, end: usize) -> Self {
        self.slice(0, end)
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
}

impl<'i, T> Input for &'i [T] {
    type Symbol = &'i T;
    type Slice = Self;
    type Rest = Self;
    type Source = &'i [u8];
    type Supply = &'i dyn Supply<[T]>;
    const STRIDE: usize = size_of::<T>();

    fn fill(supply: Self::Supply, length: usize) -> (Self, bool) {
        supply.fill(length)
    }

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

    fn address(self) -> usize {
        self.as_ptr().addr()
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
            bytes: Some(|bytes| bytes),
            ..Lens::PLAIN
        }
    }
}

/// How errors see an input. Only a grammar knows that its `[T]` is bytes, or that `T` is `Debug`.
#[derive(Clone, Copy)]
pub struct Lens<I: Input> {
    /// The bytes that spans refer to, where the input cannot tell.
    pub bytes: Option<fn(I) -> I::Source>,
    /// The `Debug` text of the item at a position.
    pub item: Option<fn(I, usize) -> Option<String>>,
}

impl<I: Input> Lens<I> {
    pub const PLAIN: Self = Self {
        bytes: None,
        item: None,
    };

    /// The bytes that spans refer to.
    pub fn source(self, input: I) -> Option<I::Source> {
        input.source().or_else(|| Some(self.bytes?(input)))
    }

    /// Gives `make` the input as an error at `position` sees it.
    pub fn with_source<T>(
        self,
        input: I,
        position: usize,
        make: impl FnOnce(Source<'_>) -> T,
    ) -> T {
        let (bytes, len, token_end) = (
            self.source(input),
            input.length(),
            input.token_end(position),
        );
        let item;
        make(match (input.text(), &bytes) {
            (Some(source), _) => Source::Text { source, token_end },
            (None, Some(bytes)) => Source::Bytes(bytes.as_ref()),
            (None, None) => {
                item = self.item.and_then(|item| item(input, position));
                let found = item.as_deref();
                Source::Items { len, found }
            }
        })
    }
}
