//! What a rule of naur offers beside parsing. None of it is in a binary that does not call it.
//!
//! It is no stable API: depend on `naur`, which re-exports what is.
#![no_std]

extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

pub mod describe;
pub mod every_parse;
pub mod syntax_tree;
mod trace;
mod tree;

pub use trace::Trace;
pub use tree::{Node, Tree};
