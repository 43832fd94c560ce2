//! The lowered form of a grammar: one table of nodes, the facts about it, and its interpreter.
//!
//! The macro builds the table, checks it and optimises by it. It then writes the table into its
//! output, where the tools read it. This is no stable API: depend on `naur`.

#![no_std]

extern crate alloc;

mod alphabet;
mod bytes;
mod encoding;
pub mod facts;
pub mod graph;
pub mod interpret;
pub mod lost;
mod numbering;
mod shortest;
mod symbols;
mod table;

pub use alphabet::Alphabet;
pub use bytes::Bytes;
pub use facts::Analysis;
pub use shortest::Shortest;
pub use symbols::SymbolSet;
pub use table::{Form, Grammar, Instance, Label, Meaning, Node, NodeId, Rule};
