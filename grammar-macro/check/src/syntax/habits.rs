//! Recognises what other notations would have meant, and says how to write it here.

use proc_macro2::Ident;

use super::mistakes::{mistake, misuse};
use super::names;
use super::tokens::{Cursor, Token, expected};
use crate::finding::{Finding, Place};
use crate::terms::Value;
use crate::terms::title;

/// What comes next, if other notations write it for `::=`.
pub fn definer(cursor: Cursor) -> Option<&'static str> {
    let found = [":=", "<-", "=>", "=", ":"]
        .into_iter()
        .find(|it| cursor.at(it));
    found.filter(|_| !cursor.at("::"))
}

/// Reads a rule's name that is written `<name>`, `rule name` or `two-words`.
pub fn foreign_name(cursor: &mut Cursor) -> Option<(Ident, Finding)> {
    let mut end = *cursor;
    let (name, problem) = if let Some(name) = bracketed_name(&mut end) {
        (name, "has no angle brackets".to_owned())
    } else if let [word, name, ..] = end.rest
        && ["rule", "fn", "let"].contains(&&*word.word)
        && name.ident().is_some()
    {
        let name = names::read(&mut end.take(2).ahead(1), "", "").ok()?;
        (name, format!("has no `{}` before it", word.word))
    } else if end.ahead(1).at("-") && !end.ahead(1).at("->") {
        (joined_name(&mut end)?, "cannot hold a `-`".to_owned())
    } else {
        return None;
    };
    let message = format!("a rule's name {problem}\nhelp: write `{name} ::= ..;`");
    let finding = mistake(cursor.until(end).whole(), message);
    *cursor = end;
    Some((name, finding))
}

fn bracketed_name(cursor: &mut Cursor) -> Option<Ident> {
    let mut end = *cursor;
    let name = end.eat("<").then(|| joined_name(&mut end))??;
    end.eat(">").then(|| *cursor = end).map(|()| name)
}

/// Reads words with `-` or spaces between them, and joins them with `_`.
fn joined_name(cursor: &mut Cursor) -> Option<Ident> {
    let first = names::read(cursor, "", "").ok()?;
    let mut words = vec![title(&first)];
    loop {
        let mut next = *cursor;
        next.eat("-");
        let Some(word) = next.eat_ident().filter(|it| !it.word.contains(['#', '$'])) else {
            break;
        };
        words.push(word.word.clone());
        *cursor = next;
    }
    Some(match words.len() {
        1 => first,
        _ => Ident::new(&words.join("_"), first.span()),
    })
}

pub fn empty_parentheses(name: &str, place: Place) -> Finding {
    let message = format!(
        "`{name}` has no parameters, so a grammar writes it without `()`\nhelp: write `{name}`"
    );
    misuse(place, message)
}

/// Whether parentheses that would be read as a group can only have been meant as arguments.
pub fn holds_arguments(list: &Token) -> bool {
    let inner = list.enter();
    let has_comma = inner.find(|next| next.at(",") || next.at("=>") || next.at("<"));
    inner
        .peek()
        .is_none_or(|first| first.is_number() && !first.is_byte())
        || has_comma.is_some_and(|at| inner.ahead(at).at(","))
}

/// What to write for a name that is built into other notations.
pub fn foreign_builtin(name: &str) -> Option<&'static str> {
    Some(match name {
        "_" => "for any one symbol write `any`; to skip white space add `#![skip(space)]`",
        "EOI" => "the end of input is `eof`",
        "SOI" => "a parse always begins at the start of input, so leave it out",
        "empty" | "epsilon" | "ε" => "to match nothing, write `\"\"`",
        _ => return None,
    })
}

pub fn nothing_to_match(cursor: Cursor) -> Finding {
    let message = "there is nothing to match here\n\
                   help: write `\"\"` to match nothing on purpose, as the last alternative";
    mistake(cursor.here(), message)
}

/// Explains a token that cannot start an item.
pub fn unexpected(cursor: Cursor) -> Finding {
    let mut end = cursor;
    let message = if let Some(name) = bracketed_name(&mut end) {
        let name = title(&name);
        format!("a rule's name has no angle brackets\nhelp: write `{name}`")
    } else if let Some(bar) = ["/", "||"].into_iter().find(|bar| end.eat(bar)) {
        format!("alternatives are separated by `|`, not `{bar}`\nhelp: write `a | b`")
    } else if let Some(joint) = ["~", ","].into_iter().find(|joint| end.eat(joint)) {
        format!(
            "items follow one another with no `{joint}` between them\n\
             help: write `a b` for one after the other, or `a | b` for one or the other"
        )
    } else if end.eat("->") {
        "an action starts with `=>`, not `->`\nhelp: write `=>`".to_owned()
    } else if end.eat(".") {
        "`.` has no meaning in a grammar\n\
         help: write `any` for any one symbol, `\".\"` for a full stop, or `;` to end the rule"
            .to_owned()
    } else if end.eat("=") {
        "`=` has no meaning in the body of a rule\n\
         help: write `name:x` to bind a value, or `\"=\"` to match the sign\n\
         help: if a new rule starts here, end the last one with `;` and define it with `::=`"
            .to_owned()
    } else if let Some(number) = end.eat_if(Token::is_number) {
        format!(
            "a number has no meaning in a grammar\n\
             help: write {}; a count is written as in `repeat(x, 4)`",
            for_number(number)
        )
    } else {
        let help = "text to match stands in quotes, and Rust stands after `=>`";
        return expected(cursor, "something to match", help);
    };
    mistake(cursor.until(end).whole(), message)
}

/// A number in another base than ten is the code of a symbol, and no text.
fn for_number(number: &Token) -> String {
    let written = number.brief();
    let code = match number.literal() {
        Some(Value::Int(Some(code)))
            if ["0x", "0o", "0b"]
                .iter()
                .any(|base| written.starts_with(base)) =>
        {
            u32::try_from(code).ok()
        }
        _ => None,
    };
    match code {
        Some(code @ ..0x80) => format!("`'\\x{code:02x}'` to match the symbol with that code"),
        Some(code @ ..0x100) => {
            format!("`b'\\x{code:02x}'` to match that byte, or over text `'\\u{{{code:x}}}'`")
        }
        Some(code) if char::from_u32(code).is_some() => format!(
            "over text `'\\u{{{code:x}}}'` for that character, and over bytes a byte string"
        ),
        Some(_) => "its bytes in a byte string".to_owned(),
        None => format!(
            "`\"{written}\"` to match that text, and for the code of a symbol an escape in a character literal"
        ),
    }
}
