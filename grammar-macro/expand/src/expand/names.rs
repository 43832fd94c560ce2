//! The hidden locals that several parts of the expansion must agree on.

use proc_macro2::{Ident, Span};

use crate::analysis::contexts::Context;

/// A name that the user's code cannot see.
pub fn hidden(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The closure that runs a parser parameter in one context.
pub fn parameter_name(index: usize, context: Context) -> Ident {
    let context = context.number();
    hidden(&format!("__parser{index}_{context}"))
}

/// The local that holds a value argument.
pub fn argument_name(index: usize) -> Ident {
    hidden(&format!("__argument{index}"))
}

/// The local that holds the identities of a rule's arguments.
pub fn identities() -> Ident {
    Ident::new("__identities", Span::mixed_site())
}
