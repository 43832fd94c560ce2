//! What a grammar means: names are resolved and sugar is removed.

mod build;
mod ebnf;
mod expr;
mod grammar;
mod rust_text;

#[cfg(test)]
pub mod testing;
mod verbatim;

pub use crate::terms::*;
pub use build::build;
pub use ebnf::{Detail, Ebnf, Grip};
pub use expr::*;
pub use grammar::*;
pub use naur_grammar::SymbolSet;
pub use rust_text::{is_operation, rust_text};
