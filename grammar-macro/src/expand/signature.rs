//! The generics, lifetimes and attributes of generated functions.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::Lifetime;

use super::code::code;
use super::plan::Plan;
use crate::model::Rule;

/// `'i`, and the other lifetimes of the input's type.
pub fn input_lifetimes(plan: &Plan<'_>) -> Vec<Lifetime> {
    let others = plan.grammar.input_lifetimes.iter().cloned();
    [Lifetime::new("'i", Span::call_site())]
        .into_iter()
        .chain(others)
        .collect()
}

/// A rule's own generic parameters: the lifetimes that are not the input's, and then the rest.
pub fn own_generics(plan: &Plan<'_>, rule: &Rule) -> TokenStream {
    let input = input_lifetimes(plan);
    let lifetimes = rule
        .generics
        .lifetimes()
        .filter(|own| !input.contains(&own.lifetime));
    let (types, constants) = (rule.generics.type_params(), rule.generics.const_params());
    code!(#(#lifetimes,)* #(#types,)* #(#constants,)*)
}

/// A rule's lint attributes. They go on several functions, so `expect` could not always be met.
pub fn lints(rule: &Rule) -> TokenStream {
    let lints = rule
        .attributes
        .iter()
        .map(|attribute| match &attribute.meta {
            syn::Meta::List(list) if list.path.is_ident("expect") => {
                let lints = &list.tokens;
                code!(#[allow(#lints)])
            }
            meta if meta.path().is_ident("doc") || meta.path().is_ident("deprecated") => code!(),
            _ => code!(#attribute),
        });
    lints.collect()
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
    let (lints, generics) = (rule.map(lints), rule.map(|rule| own_generics(plan, rule)));
    let bounds = rule.map(|rule| &rule.generics.where_clause);
    code! {
        #lints
        fn #name<#(#lifetimes,)* #generics __M: #private::Mode>(#environment #parameters) -> #output #bounds {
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
                named.extend([token].into_iter().chain(&mut tokens));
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
