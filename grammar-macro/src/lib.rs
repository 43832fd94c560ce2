//! The `grammar!` macro of naur. Depend on `naur`, which re-exports it.

mod analysis;
mod check;
mod expand;
mod finding;
mod model;
mod optimise;
mod pipeline;
mod syntax;
mod terms;

/// Defines a function that returns a parser for each rule of a grammar.
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::compile(input.into()).into()
}
