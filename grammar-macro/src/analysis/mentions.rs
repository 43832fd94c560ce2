//! Which names the Rust inside a grammar may use. Without parsing it, that is an overestimate.

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::model::{Argument, Expr, Kind};

/// Whether the name occurs in the code, as a word or inside a format string.
pub fn code_mentions(code: &TokenStream, name: &Ident) -> bool {
    code.clone().into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == *name,
        TokenTree::Group(group) => code_mentions(&group.stream(), name),
        TokenTree::Literal(literal) => {
            let text = literal.to_string();
            let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            text.contains('{') && words.any(|word| name == word)
        }
        TokenTree::Punct(_) => false,
    })
}

/// The Rust that belongs to the expression itself, and not to its parts.
pub fn own_code(expr: &Expr) -> Vec<&TokenStream> {
    match &expr.kind {
        Kind::Error(code) | Kind::Guard(code) | Kind::Foreign(code) | Kind::Within(code, _) => {
            vec![code]
        }
        Kind::Match(pattern, guard) => std::iter::once(pattern).chain(guard).collect(),
        Kind::Call(_, arguments) => {
            let values = arguments.iter().filter_map(|argument| match argument {
                Argument::Value(code) => Some(code),
                Argument::Parser(_) => None,
            });
            values.collect()
        }
        Kind::Sequence(sequence) => sequence.action.iter().map(|action| &action.code).collect(),
        Kind::Repeat(repeat) => repeat.count.iter().collect(),
        _ => Vec::new(),
    }
}

/// Whether the name occurs in any Rust inside the expression.
pub fn mentions(expr: &Expr, name: &Ident) -> bool {
    expr.contains(&|part| {
        own_code(part)
            .into_iter()
            .any(|code| code_mentions(code, name))
    })
}
