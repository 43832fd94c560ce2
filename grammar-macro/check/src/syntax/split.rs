//! Cuts the input into settings and rules, so that a mistake in one does not spread.

use proc_macro2::{Delimiter, TokenTree};

use super::mistakes::mistake;
use super::rust;
use super::tokens::{Cursor, Token};
use crate::finding::Finding;

#[derive(Default)]
pub struct Pieces<'t> {
    /// Each is `#`, `!` and the brackets.
    pub settings: Vec<Cursor<'t>>,
    /// Each is without its `;`.
    pub rules: Vec<Cursor<'t>>,
}

pub fn split<'t>(tokens: &'t [Token], findings: &mut Vec<Finding>) -> Pieces<'t> {
    let mut pieces = Pieces::default();
    let Some(first) = tokens.first() else {
        return pieces;
    };
    let mut cursor = Cursor::new(tokens, first.place);
    while !cursor.is_empty() {
        if at_setting(cursor) {
            pieces.settings.push(cursor.take(3));
        } else if !cursor.eat(";") {
            let length = cursor.find(|next| next.at(";") || at_setting(next));
            let mut ahead = cursor;
            let statement = ahead.take(length.unwrap_or(cursor.rest.len()));
            let rule = cursor.take(next_rule(statement).unwrap_or(statement.rest.len()));
            if !cursor.eat(";") && rule.find(Cursor::at_definition).is_some() {
                let message = "this rule does not end with `;`\nhelp: add `;` after this";
                findings.push(mistake(cursor.previous, message));
            }
            pieces.rules.push(rule);
        }
    }
    pieces
}

fn at_setting(mut cursor: Cursor) -> bool {
    cursor.eat("#") && cursor.eat("!") && cursor.eat_group(Delimiter::Bracket).is_some()
}

/// Where a second rule starts, if a `;` is missing.
fn next_rule(statement: Cursor) -> Option<usize> {
    // Those who write `=` for `::=` often leave out the `;` too.
    let at_equals = |next: Cursor| {
        let is_after_name = next.peek().is_some_and(|token| !is_punctuation(token));
        is_after_name && next.ahead(1).at("=") && !next.ahead(1).at("=>") && !next.ahead(1).at("==")
    };
    let (body, definer) = match statement.find(Cursor::at_definition) {
        Some(first) => {
            let body = first + 3;
            (body, statement.ahead(body).find(Cursor::at_definition)?)
        }
        None => {
            let body = statement.find(at_equals)? + 2;
            (body, statement.ahead(body).find(at_equals)? + 1)
        }
    };
    let between = statement.ahead(body).take(definer);
    let mut start = between.find(is_signature)?;
    loop {
        start -= match &between.rest[..start] {
            [.., word] if word.word == "pub" || word.word == "rule" => 1,
            [.., word, scope] if word.word == "pub" && scope.is_group(Delimiter::Parenthesis) => 2,
            [.., hash, group] if hash.is('#') && group.is_group(Delimiter::Bracket) => 2,
            _ => return Some(body + start),
        };
    }
}

fn is_punctuation(token: &Token) -> bool {
    matches!(token.tree, TokenTree::Punct(_))
}

/// Whether all of this could be `name<..>(..) -> Type`, or `<name>`.
fn is_signature(mut cursor: Cursor) -> bool {
    if cursor.eat_ident().is_none() {
        return rust::angles(&mut cursor).is_some() && cursor.is_empty();
    }
    rust::angles(&mut cursor);
    cursor.eat_group(Delimiter::Parenthesis);
    let is_type = cursor.at("->") || cursor.at_word("where");
    cursor.is_empty() || is_type && cursor.find(|next| next.at("=>") || next.at("|")).is_none()
}
