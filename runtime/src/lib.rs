//! Grammars written inline.
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod error;
mod line_index;
mod printable;
mod rewind;
mod span;
mod trace;
mod tree;

pub use error::{Error, ErrorKind};
pub use line_index::LineIndex;
pub use rewind::{Rewind, Snapshot};
pub use span::Span;
pub use trace::Trace;
pub use tree::{Node, Tree};
