//! Which names the Rust inside a grammar may use. Without parsing it, that is an overestimate.

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::model::{Argument, Expr, Item, Kind, Pattern, Sequence, Unary};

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
        Kind::Match(pattern, guard) => std::iter::once(pattern).chain(guard).listed(),
        Kind::Call(_, arguments) => {
            let values = arguments.iter().filter_map(|argument| match argument {
                Argument::Value(code) => Some(code),
                Argument::Parser(_) => None,
            });
            values.listed()
        }
        Kind::Sequence(sequence) => sequence.action.iter().map(|action| &action.code).listed(),
        Kind::Repeat(repeat) => repeat.count.iter().listed(),
        _ => Vec::new(),
    }
}

/// The expression's own Rust, if that may change what matches.
pub fn deciding_code(expr: &Expr) -> Vec<&TokenStream> {
    match &expr.kind {
        Kind::Sequence(Sequence {
            action: Some(action),
            ..
        }) if !action.is_fallible => Vec::new(),
        Kind::Match(_, guard) => guard.iter().listed(),
        Kind::Error(_) => Vec::new(),
        _ => own_code(expr),
    }
}

/// Whether the action is `text.parse()` of a slice that the sequence has bound, and so a `Result`.
pub fn parses_slice(sequence: &Sequence) -> bool {
    let code = sequence
        .action
        .iter()
        .flat_map(|action| action.code.clone());
    let code = code.map(|token| token.to_string()).listed();
    let is_slice = |item: &Item| matches!(item.expr.kind, Kind::Unary(Unary::Slice, _));
    let binds = |item: &&Item| {
        bound_names(item.binding.as_ref())
            .iter()
            .any(|(name, _)| *name == code[0])
    };
    let is_call = matches!(&code[..], [_, dot, method, types @ .., last] if dot == "." && method == "parse"
        && last == "()" && types.iter().all(|token| token != "."));
    is_call && sequence.items.iter().rfind(binds).is_some_and(is_slice)
}

/// Whether the name occurs in any Rust inside the expression.
pub fn mentions(expr: &Expr, name: &Ident) -> bool {
    expr.contains(&|part| {
        own_code(part)
            .into_iter()
            .any(|code| code_mentions(code, name))
    })
}

/// The names that a binding gives, and whether each is `mut`.
pub fn bound_names(binding: Option<&Pattern>) -> Vec<(Ident, bool)> {
    let names = binding.into_iter().flat_map(Pattern::names);
    names.map(|(name, is_mut)| (name.clone(), is_mut)).listed()
}

/// All that an item of a sequence binds, by its `match(..)` and by its binding.
pub fn item_names(binding: Option<&Pattern>, expr: &Expr) -> Vec<(Ident, bool)> {
    [match_names(expr), bound_names(binding)].concat()
}

/// The names that a `match(..)` binds.
pub fn match_names(expr: &Expr) -> Vec<(Ident, bool)> {
    let mut names = Vec::new();
    if let Kind::Match(pattern, _) = &expr.kind {
        pattern_names(pattern, &mut names);
    }
    names
}

/// The names in a Rust pattern: by Rust's conventions, the lower-case words that stand alone.
fn pattern_names(pattern: &TokenStream, names: &mut Vec<(Ident, bool)>) {
    let tokens: Vec<_> = pattern.clone().into_iter().listed();
    for (index, token) in tokens.iter().enumerate() {
        let before = |back: usize| Some(tokens[index.checked_sub(back)?].to_string());
        match (token, tokens.get(index + 1)) {
            (TokenTree::Group(group), _) => pattern_names(&group.stream(), names),
            (_, Some(TokenTree::Group(_))) => {}
            (_, Some(TokenTree::Punct(next))) if matches!(next.as_char(), ':' | '!') => {}
            (TokenTree::Ident(name), _) => {
                let text = name.to_string();
                let is_in_path = [1, 2].map(before) == [":", ":"].map(|s| Some(s.to_owned()));
                let is_name = !text.starts_with(char::is_uppercase)
                    && !matches!(&*text, "_" | "ref" | "mut" | "true" | "false");
                if is_name && !is_in_path {
                    names.push((name.clone(), before(1).as_deref() == Some("mut")));
                }
            }
            _ => {}
        }
    }
}
