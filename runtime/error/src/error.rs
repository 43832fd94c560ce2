//! Why a parse failed, and where.

use alloc::{boxed::Box, string::String};
use core::fmt;

use crate::{Expectations, Span};

/// Why a parse failed, and where. It owns its data, so it outlives the input.
///
/// `Display` gives one line, such as `1:13: expected value, found ","`, in which no control
/// character or invisible character stands raw.
///
/// ```
/// use naur::ErrorKind;
/// use naur::combinator::{literal, natural, sep_by};
///
/// let source = "1,2;3";
/// let error = sep_by(natural(), literal(",")).parse(source).unwrap_err();
/// assert_eq!(error.to_string(), r#"1:4: expected "," or end of input, found ";""#);
/// assert_eq!(error.kind(), ErrorKind::Unexpected);
/// assert_eq!((error.line(), error.column()), (1, 4));
/// assert_eq!(error.expected(), [r#"",""#, "end of input"]);
/// assert_eq!(&source[error.span()], ";");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub location: Location,
    pub expected: Expectations,
    pub message: String,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Location {
    pub span: Span,
    pub line: usize,
    pub column: usize,
    /// Whether the span is of bytes in a source, and not of items.
    pub is_in_source: bool,
    /// What miette is to underline.
    #[cfg(feature = "miette")]
    pub marker: Option<Span>,
}

/// The sort of failure that an [`Error`] describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input does not fit the grammar; [`Error::expected`] lists what would have.
    Unexpected,
    /// The parse ended with a message of its own, as from `error(..)` or an `=>?` action.
    Custom,
    /// The input nests past the depth limit or the stack limit.
    TooDeep,
    /// The parse has read more of the input again than `max_steps` allows.
    TooSlow,
}

impl ErrorKind {
    /// Whether it is the parse, and not the input, that has met its end.
    #[doc(hidden)]
    pub fn is_limit(self) -> bool {
        matches!(self, Self::TooDeep | Self::TooSlow)
    }
}

impl Error {
    /// An error that has yet to get its place and its words.
    #[inline(never)]
    pub(crate) fn blank(kind: ErrorKind) -> Self {
        Self(Box::new(Details {
            kind,
            location: Location::default(),
            expected: Expectations::default(),
            message: String::new(),
        }))
    }

    /// The sort of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The part of the input at fault. It can always index the input, and is empty at its end.
    pub fn span(&self) -> Span {
        self.0.location.span
    }

    /// The line on which the span starts, from 1. LF, CRLF and a lone CR each end a line.
    ///
    /// A slice of items is one line.
    pub fn line(&self) -> usize {
        self.0.location.line
    }

    /// The column in which the span starts, from 1, in characters; over a slice of items, in items.
    pub fn column(&self) -> usize {
        self.0.location.column
    }

    /// All that could have come here, sorted, once each: literals in quotes, names without.
    pub fn expected(&self) -> &[String] {
        self.0.expected.as_slice()
    }

    /// What `Display` shows after the line and column.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

/// Reads well after `unwrap` and out of `main`: `Unexpected at 2..3 (1:3: expected ..)`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?} ({self})", self.kind(), self.span())
    }
}

impl core::error::Error for Error {}
