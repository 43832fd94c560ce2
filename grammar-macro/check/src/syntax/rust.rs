//! Finds where a piece of Rust ends, without parsing it.

use super::mistakes::Read;
use super::names;
use super::tokens::{Cursor, expected};
use crate::terms::Variable;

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
