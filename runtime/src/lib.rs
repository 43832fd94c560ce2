//! Grammars written inline.
#![no_std]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
pub mod combinator;
mod cursor;
mod describe;
mod direct;
mod error;
mod input;
mod line_index;
mod parser;
mod printable;
mod rewind;
mod scan;
mod span;
mod tokens;
mod trace;
mod tree;

pub use cursor::{Cursor, Mark, mode::Mode};
pub use describe::NoSentence;
pub use error::{Error, ErrorKind};
pub use input::{Input, Lines, Text};
pub use line_index::LineIndex;
pub use naur_macro::grammar;
pub use parser::environment::{NeedsContext, NeedsState, WithState};
pub use parser::tools::{Described, Sentences};
pub use parser::{Parse, ParseEach, Parser};
pub use rewind::{Rewind, Snapshot};
pub use span::Span;
pub use tokens::Tokens;
pub use trace::Trace;
pub use tree::{Node, Tree};
