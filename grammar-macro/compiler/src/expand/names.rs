//! The hidden locals that several parts of the expansion must agree on.

use proc_macro2::{Ident, Span};
use quote::format_ident;

use crate::analysis::contexts::Context;

/// The closure that runs a parser parameter in one context.
pub fn parameter_name(index: usize, context: Context) -> Ident {
    let context = context as usize;
    format_ident!("__parser{index}_{context}", span = Span::mixed_site())
}

/// The local that holds a value argument.
pub fn argument_name(index: usize) -> Ident {
    format_ident!("__argument{index}", span = Span::mixed_site())
}

/// The local that holds the identities of a rule's arguments.
pub fn identities() -> Ident {
    Ident::new("__identities", Span::mixed_site())
}
