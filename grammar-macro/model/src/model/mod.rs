//! What a grammar means: names are resolved and sugar is removed.

mod ebnf;
mod expr;
mod grammar;
mod rust_text;

mod verbatim;

pub use crate::terms::*;

pub use ebnf::{Detail, Ebnf, Grip};
pub use expr::*;
pub use grammar::*;
pub use naur_grammar::SymbolSet;
pub use rust_text::{is_operation, rust_text};
