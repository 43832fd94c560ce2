//! Why a parse failed, and where.

#[cfg(feature = "miette")]
mod diagnostic;
#[cfg(feature = "report")]
mod report;
mod site;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::Span;
use crate::printable::escaped;
pub use site::Site;
use site::{Found, Location};

pub(crate) const END_OF_INPUT: &str = "end of input";

/// How the expectation of a column starts. A message says it once for all columns.
pub(crate) const INDENTATION: &str = "indentation to column ";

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
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    location: Location,
    expected: Vec<String>,
    message: String,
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
    /// What was found is none of `expected`, given in any order and with repeats.
    #[cold]
    #[doc(hidden)]
    pub fn unexpected(site: Site<'_>, (span, found): Found, expected: Vec<String>) -> Self {
        let expected = sorted_set(expected);
        let message = mismatch(&expected, found.as_deref());
        let (kind, location) = (ErrorKind::Unexpected, site.locate(span));
        Self(Box::new(Details {
            kind,
            location,
            expected,
            message,
        }))
    }

    /// An error in the caller's words, which lists no expectations.
    #[cold]
    pub(crate) fn with_message(
        kind: ErrorKind,
        site: Site<'_>,
        span: Span,
        message: String,
    ) -> Self {
        Self(Box::new(Details {
            kind,
            location: site.locate(span),
            expected: Vec::new(),
            message: escaped(&message),
        }))
    }

    /// The same kind, words and expectations at another place.
    #[cold]
    pub(crate) fn moved_to(mut self, site: Site<'_>, span: Span) -> Self {
        self.0.location = site.locate(span);
        self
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
        &self.0.expected
    }

    /// What `Display` shows after the line and column.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

/// Sorts by insertion: the lists are short, and the standard sort adds kilobytes to each binary.
fn sorted_set(names: Vec<String>) -> Vec<String> {
    let mut set: Vec<String> = Vec::new();
    for name in names {
        let name = escaped(&name);
        if let Err(index) = set.binary_search(&name) {
            set.insert(index, name);
        }
    }
    set
}

fn mismatch(expected: &[String], found: Option<&str>) -> String {
    let mut message = String::new();
    for (index, name) in expected.iter().enumerate() {
        message.push_str(match index {
            0 => "expected ",
            _ if index + 1 == expected.len() => " or ",
            _ => ", ",
        });
        let follows_column = index > 0 && expected[index - 1].starts_with(INDENTATION);
        let column = name.strip_prefix(INDENTATION).filter(|_| follows_column);
        message.push_str(column.unwrap_or(name));
    }
    let (lead, nameless) = match expected {
        [] => ("unexpected ", "item"),
        _ => (", found ", "another item"),
    };
    message.push_str(lead);
    message.push_str(found.unwrap_or(nameless));
    message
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
