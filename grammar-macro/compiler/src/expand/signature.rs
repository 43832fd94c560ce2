//! The generics, lifetimes and attributes of generated functions.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::code::code;
use super::plan::Plan;
use crate::analysis::mentions::code_mentions;
use crate::model::{Parameter, Rule};
use crate::terms::{Attribute, Lifetime};

/// `'i`, and the other lifetimes of the input's type.
pub fn input_lifetimes(plan: &Plan<'_>) -> Vec<Lifetime> {
    let others = plan.grammar.input_lifetimes.iter().cloned();
    [Lifetime::new("'i", Span::call_site())]
        .into_iter()
        .chain(others)
        .collect()
}

/// The generic arguments of a call of a rule's hidden function, where rustc could not infer them
/// and the caller has parameters of the same names.
pub fn turbofish(caller: &Rule, callee: &Rule) -> TokenStream {
    let types = callee.parameters.iter().map(|parameter| match parameter {
        Parameter::Value(variable) => Some(&variable.ty),
        Parameter::Parser(_, output) => output.as_ref(),
    });
    let output = &callee.output;
    let signature = code!(#(#types)* #output);
    let is_shared = |name: &Ident| caller.generic_names().any(|own| own == name);
    let is_needed = |name: &Ident| is_shared(name) && !code_mentions(&signature, name);
    let constants = Vec::from_iter(callee.generics.constants.iter().map(|own| &own.0));
    // Before Rust 1.89, `_` cannot stand for a constant.
    if !callee.generic_names().any(is_needed) || !constants.iter().copied().all(is_shared) {
        return TokenStream::new();
    }
    let types = callee.generics.types.iter().map(|own| &own.0);
    let types = types.map(|name| {
        if is_needed(name) {
            code!(#name)
        } else {
            code!(_)
        }
    });
    code!(::<#(#types,)* #(#constants,)* _>)
}

pub fn lints(rule: &Rule) -> TokenStream {
    let mut lints = TokenStream::new();
    for attribute in &rule.attributes {
        if let Attribute::Lint(lint) = attribute {
            lints.extend(lint.clone());
        }
    }
    lints
}

/// A function of the cursor and the grammar's environment, in any mode.
pub fn hidden_function(
    plan: &Plan<'_>,
    rule: Option<&Rule>,
    name: &Ident,
    parameters: &TokenStream,
    output: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let (private, environment, lifetimes) = (
        &plan.private,
        plan.environment_parameters(),
        input_lifetimes(plan),
    );
    let shared = &plan.grammar.environment_lifetimes;
    let generics = rule.map_or(code!(#(#shared,)*), |rule| rule.generics.declarations());
    let lints = rule.map(lints);
    let bounds = rule.map_or(&[][..], |rule| &rule.generics.predicates);
    code! {
        #lints
        fn #name<#(#lifetimes,)* #generics __M: #private::Mode>(#environment #parameters) -> #output where #(#bounds,)* {
            use #private as __naur;
            #body
        }
    }
}

pub fn has_lifetime(tokens: &TokenStream, lifetimes: &[Lifetime]) -> bool {
    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    tokens
        .iter()
        .enumerate()
        .any(|(index, token)| match (token, tokens.get(index + 1)) {
            (TokenTree::Group(group), _) => has_lifetime(&group.stream(), lifetimes),
            (TokenTree::Punct(mark), Some(TokenTree::Ident(name))) if mark.as_char() == '\'' => {
                lifetimes.iter().any(|lifetime| lifetime.ident == *name)
            }
            _ => false,
        })
}

/// A type whose elided lifetimes are all `name`, other than those of function types.
pub fn name_elided(ty: &TokenStream, name: &Lifetime) -> TokenStream {
    let is_mark = |token: Option<&TokenTree>, wanted| matches!(token, Some(TokenTree::Punct(mark)) if mark.as_char() == wanted);
    let mut named = TokenStream::new();
    let mut tokens = ty.clone().into_iter().peekable();
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Ident(word) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|f| word == f) => {
                // It ends at the `,`, `;` or `>` of the type around it.
                let (mut depth, mut is_arrow) = (0, false);
                named.extend([token]);
                while let Some(next) = tokens.next_if(|next| {
                    depth += i32::from(is_mark(Some(next), '<'));
                    depth -= i32::from(is_mark(Some(next), '>') && !is_arrow);
                    is_arrow = is_mark(Some(next), '-');
                    depth > 0
                        || depth == 0 && !is_mark(Some(next), ',') && !is_mark(Some(next), ';')
                }) {
                    named.extend([next]);
                }
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                let mut inner = Group::new(group.delimiter(), name_elided(&group.stream(), name));
                inner.set_span(group.span());
                named.extend([TokenTree::from(inner)]);
            }
            _ if is_mark(Some(&token), '&') && !is_mark(tokens.peek(), '\'') => {
                named.extend(code!(#token #name))
            }
            _ if is_mark(Some(&token), '\'')
                && tokens.next_if(|next| next.to_string() == "_").is_some() =>
            {
                named.extend(code!(#name));
            }
            _ => named.extend([token]),
        }
    }
    named
}
