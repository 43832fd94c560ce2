//! The lifetimes in the user's types.

use crate::listed::Listed;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::code::code;
use crate::terms::Lifetime;

pub fn has_lifetime(tokens: &TokenStream, lifetimes: &[Lifetime]) -> bool {
    let tokens: Vec<_> = tokens.clone().into_iter().listed();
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
