//! What a grammar means: names are resolved and sugar is removed.

mod ebnf;
mod expr;
mod grammar;
mod lower;
mod rust_text;
mod symbols;
#[cfg(test)]
pub mod testing;
mod verbatim;

pub use crate::terms::*;
pub use ebnf::{Detail, Ebnf, Grip};
pub use expr::*;
pub use grammar::*;
pub use lower::lower;
pub use rust_text::{is_operation, rust_text};
pub use symbols::SymbolSet;
