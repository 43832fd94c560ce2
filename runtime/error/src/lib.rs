//! What the parsers of naur report: spans, errors and the log that they are made from.
//!
//! It is no stable API: depend on `naur`, which re-exports what is.
#![no_std]

extern crate alloc;
#[cfg(any(test, feature = "miette"))]
extern crate std;

pub mod columns;
#[cfg(feature = "miette")]
mod diagnostic;
#[cfg(feature = "report")]
mod dump;
mod enclosure;
mod error;
mod expectations;
pub mod line_index;
mod location;
pub mod log;
pub mod printable;
mod rejection;
#[cfg(feature = "report")]
mod report;
mod source;
mod span;
#[cfg(test)]
mod tests;

pub use error::{Error, ErrorKind, Note};
pub use expectations::{END_OF_INPUT, Expectations, INDENTATION};
pub use line_index::LineIndex;
pub use location::{Origin, Survey};
pub use rejection::{Cause, Located, Rejection};
pub use source::Source;
pub use span::Span;
