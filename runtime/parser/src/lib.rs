//! `Parser` and the ways to run one, the combinators as values, and what only some grammars need.
//!
//! It is no stable API: depend on `naur`, which re-exports what is. The two are apart so that this
//! crate need not wait for the macro to build.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod ambiguous;
pub mod combinator;
mod direct;
mod parser;
#[doc(hidden)]
pub mod private;
mod sealed;
mod state;
mod tokens;

pub use naur_core::cursor::{Cursor, Mark, mode::Mode, observer::NodeKind};
pub use naur_core::input::{Input, Lines, Text};
pub use naur_error::{Error, ErrorKind, LineIndex, Located, Note, Span};
pub use naur_tools::{Node, Trace, Tree, describe::NoSentence};
pub use parser::environment::{NeedsContext, NeedsState, WithState};
#[cfg(feature = "std")]
pub use parser::reader::{ParseReader, ReadError, Streamed};
pub use parser::tools::{Described, Sentences};
pub use parser::{Parse, ParseEach, Parser};
pub use state::{Rewind, Snapshot};
pub use tokens::Tokens;
