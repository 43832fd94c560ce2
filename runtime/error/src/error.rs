//! Why a parse failed, and where.

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::fmt;

use crate::location::Location;
use crate::printable::escaped;
use crate::{Cause, Expectations, Source, Span, Survey};

/// Why a parse failed, and where. It owns its data, so it outlives the input.
///
/// `Display` gives one line, such as `1:13: expected value, found ","`, in which no control
/// character or invisible character stands raw. Two errors are equal if they say the same of the
/// same place, whatever their notes.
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
#[derive(Clone)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub location: Location,
    pub expected: Expectations,
    pub message: String,
    pub notes: Vec<Note>,
    pub cause: Cause,
}

/// Another place that has to do with an [`Error`], such as a bracket that is still open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) span: Span,
    pub(crate) message: String,
    /// Whether miette can draw it.
    #[cfg(feature = "miette")]
    pub(crate) is_drawable: bool,
}

impl Note {
    /// The part of the input that it is about.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What it says of that.
    pub fn message(&self) -> &str {
        &self.message
    }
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
    /// A record of `parse_reader` is longer than `max_record` allows.
    TooLong,
}

impl ErrorKind {
    /// Whether it is the parse, and not the input, that has met its end.
    #[doc(hidden)]
    pub fn is_limit(self) -> bool {
        matches!(self, Self::TooDeep | Self::TooSlow | Self::TooLong)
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
            notes: Vec::new(),
            cause: Cause::default(),
        }))
    }

    /// An error of the kind `Custom`, for a pass of your own over what was parsed from `source`.
    ///
    /// ```
    /// use naur::{Error, Span};
    ///
    /// let source = "a = 1\na = 2";
    /// let error = Error::new(source, Span::new(6, 7), "`a` is set twice")
    ///     .with_note(Span::new(0, 1), "first set here");
    /// assert_eq!(error.to_string(), "2:1: `a` is set twice");
    /// assert_eq!(error.notes()[0].message(), "first set here");
    /// ```
    pub fn new(
        source: &(impl AsRef<[u8]> + ?Sized),
        span: impl Into<Span>,
        message: impl fmt::Display,
    ) -> Self {
        let source = match str::from_utf8(source.as_ref()) {
            Ok(source) => Source::Text {
                source,
                token_end: None,
            },
            Err(_) => Source::Bytes(source.as_ref()),
        };
        let mut error = source.error(ErrorKind::Custom, span.into(), &format!("{message}"));
        source.locate(&mut error, &mut Survey::default());
        error
    }

    /// The error with one more note, on another span of the same source.
    #[must_use]
    pub fn with_note(mut self, span: impl Into<Span>, message: impl fmt::Display) -> Self {
        let span = span.into().clamped(self.0.location.source_length);
        self.0.notes.push(Note {
            span,
            message: escaped(&format!("{message}")),
            #[cfg(feature = "miette")]
            is_drawable: self.0.location.is_all_drawable,
        });
        self
    }

    #[doc(hidden)]
    pub fn set_cause(&mut self, cause: Cause) {
        self.0.cause = cause;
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

    /// Other places that help to explain it: what is still open, or the token that it lies in.
    ///
    /// ```
    /// naur::grammar! { list ::= "[" sep_by(digit | list, ",") "]"; }
    ///
    /// let error = list().parse("[1,[2,[3]").unwrap_err();
    /// assert_eq!(error.notes()[0].span(), (3..4).into());
    /// assert_eq!(error.notes()[0].message(), r#"this "[" is still open"#);
    /// ```
    pub fn notes(&self) -> &[Note] {
        &self.0.notes
    }

    /// The `Err` of the rule's action that ended the parse, if it is an `E`.
    ///
    /// ```
    /// use std::num::{IntErrorKind, ParseIntError};
    ///
    /// naur::grammar! { byte -> u8 ::= text:$digit+ =>? text.parse(); }
    ///
    /// let error = byte().parse("256").unwrap_err();
    /// let cause = error.downcast_ref::<ParseIntError>().unwrap();
    /// assert_eq!(*cause.kind(), IntErrorKind::PosOverflow);
    /// ```
    pub fn downcast_ref<E: core::error::Error + 'static>(&self) -> Option<&E> {
        self.0.cause.downcast_ref()
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        let place = |error: &Self| (error.kind(), error.span(), error.line(), error.column());
        place(self) == place(other)
            && (self.expected(), self.message()) == (other.expected(), other.message())
    }
}

impl Eq for Error {}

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
