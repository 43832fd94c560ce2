//! What a grammar means: names are resolved and sugar is removed.

mod expr;
mod grammar;
mod symbols;

pub use expr::*;
pub use grammar::*;
pub use symbols::SymbolSet;
