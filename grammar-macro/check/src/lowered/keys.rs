//! Whether the Rust in an expression means the same wherever it is written.

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream, TokenTree};

use super::nodes::Key;
use crate::analysis::mentions::{code_mentions, own_code};
use crate::model::{Expr, Grammar, Kind, Parameter, Pattern, Rule, fingerprint};

/// The names whose values can change during a parse, as seen from a rule or from `skip`.
pub fn variables(grammar: &Grammar, rule: Option<&Rule>) -> Vec<Ident> {
    let state = grammar.state.iter().map(|state| state.name.clone());
    let parameters = rule.iter().flat_map(|rule| &rule.parameters);
    let parameters = parameters.map(|parameter| match parameter {
        Parameter::Value(variable) => variable.name.clone(),
        Parameter::Parser(name, _) => name.clone(),
    });
    let mut names: Vec<Ident> = state.chain(parameters).listed();
    for body in rule.map_or(&grammar.skips[..], |rule| std::slice::from_ref(&rule.body)) {
        body.walk(&mut |expr| names.extend(bound_by(expr)));
    }
    names
}

fn bound_by(expr: &Expr) -> Vec<Ident> {
    let patterns: Vec<&Pattern> = match &expr.kind {
        Kind::Match(pattern, _) => return lower_case_words(pattern),
        Kind::Sequence(sequence) => sequence.items.iter().flat_map(|it| &it.binding).listed(),
        Kind::Fold(pattern, ..) => vec![pattern],
        _ => Vec::new(),
    };
    let names = patterns.into_iter().flat_map(Pattern::names);
    names.map(|(name, _)| name.clone()).listed()
}

fn lower_case_words(code: &TokenStream) -> Vec<Ident> {
    let words = code.clone().into_iter().flat_map(|token| match token {
        TokenTree::Ident(word) if !word.to_string().starts_with(char::is_uppercase) => vec![word],
        TokenTree::Group(group) => lower_case_words(&group.stream()),
        _ => Vec::new(),
    });
    words.listed()
}

/// The expression's own Rust as text, unless it uses one of `variables` that it does not bind.
pub fn key(expr: &Expr, variables: &[Ident]) -> Key {
    let (code, own) = (own_code(expr), bound_by(expr));
    let mut outer = variables.iter().filter(|name| !own.contains(name));
    if outer.any(|name| code.iter().any(|code| code_mentions(code, name))) {
        return None;
    }
    let texts: Vec<String> = code.into_iter().map(fingerprint).listed();
    Some(texts.join(";"))
}

/// Whether the expression itself, apart from its parts, may change the state.
pub fn has_effect(grammar: &Grammar, expr: &Expr) -> bool {
    grammar.state.as_ref().is_some_and(|state| {
        let mut code = own_code(expr).into_iter();
        code.any(|code| code_mentions(code, &state.name))
    })
}
