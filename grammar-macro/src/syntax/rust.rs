//! Finds where a piece of Rust ends, without parsing it.

use proc_macro2::TokenStream;
use syn::parse::Parser;

use super::tokens::{Cursor, Token, too_deep};
use super::{Read, expected, mistake, names};
use crate::terms::Variable;

/// syn recurses without a limit, so it is given only short pieces.
const MOST_TOKENS_FOR_SYN: usize = 256;

/// Passes over `<..>`, if that comes next and is closed, and gives it with its brackets.
pub fn angles<'t>(cursor: &mut Cursor<'t>) -> Option<Cursor<'t>> {
    let mut end = *cursor;
    let mut open = usize::from(end.eat("<"));
    if open == 0 {
        return None;
    }
    while open > 0 {
        if end.is_empty() || end.at("=>") || end.at_definition() {
            return None;
        } else if end.eat("<") {
            open += 1;
        } else if end.eat(">") {
            open -= 1;
        } else if !end.eat("->") {
            end.take(1);
        }
    }
    let taken = cursor.until(end);
    *cursor = end;
    Some(taken)
}

/// An action, which ends at `|` or `,`.
pub fn action<'t>(cursor: &mut Cursor<'t>) -> Cursor<'t> {
    expression(cursor, |next| next.at(",") || next.at("|"))
}

/// An argument, which ends at `,`.
pub fn argument<'t>(cursor: &mut Cursor<'t>) -> Cursor<'t> {
    expression(cursor, |next| next.at(","))
}

fn expression<'t>(cursor: &mut Cursor<'t>, ends: fn(Cursor) -> bool) -> Cursor<'t> {
    let start = *cursor;
    while closure_head(cursor) {}
    // As in `<Pair<A, B>>::new()`.
    angles(cursor);
    while !cursor.is_empty() {
        if cursor.eat("::") {
            angles(cursor);
        } else if !cursor.eat("||") {
            if ends(*cursor) {
                break;
            }
            cursor.take(1);
        }
    }
    start.until(*cursor)
}

/// Passes over `move |a, b|`, if that comes next.
fn closure_head(cursor: &mut Cursor) -> bool {
    let mut end = *cursor;
    end.eat_word("move");
    if !end.eat("|") {
        return false;
    }
    let close = end.find(|next| next.at("|") || next.at("=>"));
    end.take(close.unwrap_or(end.rest.len()));
    let is_closure = end.eat("|");
    if is_closure {
        *cursor = end;
    }
    is_closure
}

/// A type, which ends at `,` or where `ends` says, outside angle brackets.
pub fn ty<'t>(cursor: &mut Cursor<'t>, ends: impl Fn(Cursor) -> bool) -> Cursor<'t> {
    let start = *cursor;
    while !cursor.is_empty() && !cursor.at(",") && !ends(*cursor) {
        if angles(cursor).is_none() && !cursor.eat("::") {
            cursor.take(1);
        }
    }
    start.until(*cursor)
}

/// `name: Type`, and the type's tokens.
pub fn variable<'t>(cursor: &mut Cursor<'t>, help: &str) -> Read<(Variable, Cursor<'t>)> {
    let name = names::read(cursor, "a name", help)?;
    if !cursor.at_colon() {
        return Err(expected(*cursor, "`:` and a type", help));
    }
    cursor.take(1);
    let written = ty(cursor, |_| false);
    if written.is_empty() {
        return Err(expected(*cursor, "a type", help));
    }
    let ty = written.stream();
    Ok((Variable { name, ty }, written))
}

/// Lets syn read `stream`, which is made from `tokens`.
pub fn with_syn<P: Parser>(parser: P, tokens: Cursor, stream: TokenStream) -> Read<P::Output> {
    fn size(tokens: &[Token]) -> usize {
        tokens.iter().map(|token| 1 + size(&token.inner)).sum()
    }
    if size(tokens.rest) > MOST_TOKENS_FOR_SYN {
        return Err(too_deep(tokens.whole()));
    }
    parser.parse2(stream).map_err(|error| {
        let message = format!("this is not valid Rust: {error}\nhelp: write it as on a function");
        mistake(tokens.whole(), message)
    })
}
