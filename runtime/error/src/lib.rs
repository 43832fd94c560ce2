//! What the parsers of naur report: spans, errors and their wording, lines and columns.
//!
//! It is no stable API: depend on `naur`, which re-exports what is.
#![no_std]

extern crate alloc;
#[cfg(any(test, feature = "miette"))]
extern crate std;

#[cfg(feature = "miette")]
mod diagnostic;
mod error;
mod expectations;
pub mod line_index;
pub mod printable;
#[cfg(feature = "report")]
mod report;
mod source;
mod span;
#[cfg(test)]
mod tests;

pub use error::{Error, ErrorKind};
pub use expectations::{END_OF_INPUT, Expectations, INDENTATION};
pub use line_index::LineIndex;
pub use source::Source;
pub use span::Span;
