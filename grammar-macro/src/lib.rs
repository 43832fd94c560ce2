//! The `grammar!` macro of naur. Depend on `naur`, which re-exports it.

/// Defines a function that returns a parser for each rule of a grammar.
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    naur_compiler::compile(input.into()).into()
}
