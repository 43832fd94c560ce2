//! What the parsers of naur run on: input, the cursor, errors, and the functions that the macro's
//! output calls. It knows nothing of the macro or the tools, and so builds beside them.
//!
//! It is no stable API: depend on `naur`, which re-exports what is.
#![no_std]

extern crate alloc;
#[cfg(any(test, feature = "miette"))]
extern crate std;

pub mod cursor;
pub mod direct;
pub mod error;
pub mod input;
mod line_index;
pub mod printable;
mod rewind;
pub mod scan;
mod sealed;
mod span;
mod tokens;

pub use error::{Error, ErrorKind};
pub use line_index::LineIndex;
pub use rewind::{Rewind, Snapshot};
pub use span::Span;
pub use tokens::Tokens;
