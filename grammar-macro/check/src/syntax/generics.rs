//! Reads a rule's generic parameters as far as their names. The rest is for rustc to judge.

use crate::listed::Listed;
use proc_macro2::{Delimiter, TokenStream};

use super::mistakes::{Read, mistake};
use super::rust;
use super::tokens::Cursor;
use crate::terms::{Generics, Lifetime};

/// `written` has its angle brackets.
pub fn parameters(written: Cursor) -> Read<Generics> {
    let invalid = |wanted: &str| {
        let message =
            format!("this is not valid Rust: expected {wanted}\nhelp: write it as on a function");
        mistake(written.whole(), message)
    };
    let mut generics = Generics::default();
    let mut list = written.ahead(1);
    for mut cursor in pieces(list.take(list.rest.len() - 1)) {
        let declaration = cursor.stream();
        while cursor.eat("#") {
            cursor.eat_group(Delimiter::Bracket);
        }
        let (is_lifetime, is_constant) = (cursor.eat("'"), cursor.eat_word("const"));
        let name = cursor.peek().and_then(|token| token.ident());
        let ident = name.ok_or_else(|| invalid("a name"))?.clone();
        cursor.take(1);
        if !cursor.at(":") && (is_constant || !cursor.is_empty() && !cursor.at("=")) {
            return Err(invalid(if is_constant { "`:`" } else { "`,`" }));
        }
        if is_lifetime {
            generics.lifetimes.push((Lifetime { ident }, declaration));
        } else if is_constant {
            generics.constants.push((ident, declaration));
        } else {
            generics.types.push((ident, declaration));
        }
    }
    Ok(generics)
}

/// `clause` starts with `where`.
pub fn predicates(clause: Cursor) -> Vec<TokenStream> {
    pieces(clause.ahead(1))
        .into_iter()
        .map(Cursor::stream)
        .listed()
}

fn pieces(mut list: Cursor<'_>) -> Vec<Cursor<'_>> {
    let mut pieces = Vec::new();
    while !list.is_empty() {
        pieces.push(rust::ty(&mut list, |_| false));
        list.eat(",");
    }
    pieces
}
