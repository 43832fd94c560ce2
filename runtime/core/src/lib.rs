//! What the parsers of naur run on: input, the cursor, and the functions that the macro's
//! output calls. It knows nothing of the macro or the tools, and so builds beside them.
//!
//! It is no stable API: depend on `naur`, which re-exports what is.
#![no_std]

extern crate alloc;

pub mod cursor;
pub mod direct;
pub mod input;

pub use naur_error::{Error, ErrorKind, Span};

/// Keeps users from implementing a trait, so that its hidden items can change. `naur` does not
/// re-export it.
pub trait Sealed {}
