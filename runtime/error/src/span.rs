//! A stretch of the input.

use core::fmt;
use core::ops::{Index, Range};

/// A stretch of the input: byte offsets over text, bytes and tokens, indices over a slice of items.
///
/// Unlike a [`Range`] it is `Copy`. It converts to and from one, and indexes strings and slices.
///
/// ```
/// let name = naur::Span::new(4, 9);
/// assert_eq!(&"let total = 1"[name], "total");
/// assert_eq!(name.to(naur::Span::new(12, 13)), (4..13).into());
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first position inside the span.
    pub start: usize,
    /// The first position after the span.
    pub end: usize,
}

impl Span {
    /// The span from `start` up to, but not including, `end`.
    #[inline]
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The number of positions covered; zero if the span ends before it starts.
    #[inline]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether the span covers nothing.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The smallest span that covers both this one and `other`, in either order.
    #[inline]
    #[must_use]
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    pub(crate) fn shifted(self, by: usize) -> Self {
        Self::new(self.start.saturating_add(by), self.end.saturating_add(by))
    }

    /// The nearest span that can index an input of length `len`.
    #[doc(hidden)]
    pub fn clamped(self, len: usize) -> Self {
        let start = self.start.min(len);
        Self::new(start, self.end.min(len).max(start))
    }

    /// The nearest span that can index `text`.
    #[inline(never)]
    pub(crate) fn whole_characters(self, text: &str) -> Self {
        let mut span = self.clamped(text.len());
        while !text.is_char_boundary(span.start) {
            span.start -= 1;
        }
        while !text.is_char_boundary(span.end) {
            span.end += 1;
        }
        span
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.start..span.end
    }
}

impl Index<Span> for str {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self[span.start..span.end]
    }
}

impl<T> Index<Span> for [T] {
    type Output = [T];

    #[inline]
    fn index(&self, span: Span) -> &[T] {
        &self[span.start..span.end]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::format;

    #[test]
    fn acts_as_a_range() {
        let span = Span::from(1..3);
        assert_eq!(format!("{span:?}"), "1..3");
        assert_eq!(Range::from(span), 1..3);
        assert_eq!(&"abcd"[span], "bc");
        assert_eq!([1, 2, 3, 4][span], [2, 3]);
    }

    #[test]
    fn joins_in_either_order() {
        let (left, right) = (Span::new(1, 2), Span::new(5, 7));
        assert_eq!(left.to(right), Span::new(1, 7));
        assert_eq!(right.to(left), Span::new(1, 7));
    }

    #[test]
    fn a_reversed_span_is_empty() {
        assert!(Span::new(5, 2).is_empty());
        assert_eq!(Span::new(5, 2).clamped(4), Span::new(4, 4));
    }
}
