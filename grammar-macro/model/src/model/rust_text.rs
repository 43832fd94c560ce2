//! Rust tokens on one line, spaced much as a person would, whichever compiler runs the macro.

use crate::listed::Listed;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

pub fn rust_text(code: &TokenStream) -> String {
    let mut text = String::new();
    let (mut is_glued, mut follows_value) = (true, false);
    let mut in_turbofish = 0_usize;
    let mut tokens = code.clone().into_iter().peekable();
    while let Some(token) = tokens.next() {
        let mut piece = piece(&token);
        let mut last = token.clone();
        while in_turbofish == 0
            && piece != "::"
            && matches!(&last, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
            && let Some(next) =
                tokens.next_if(|next| matches!(next, TokenTree::Punct(it) if it.as_char() != '\''))
        {
            piece += &next.to_string();
            last = next;
        }
        let opens = piece == "<" && (in_turbofish > 0 || text.ends_with("::"));
        let closes = piece == ">" && in_turbofish > 0;
        in_turbofish = in_turbofish + usize::from(opens) - usize::from(closes);
        let is_punctuation = matches!(token, TokenTree::Punct(_));
        let is_joiner = opens || matches!(&*piece, "." | "::" | ".." | "..=" | "!" | "'");
        let is_suffix = closes || matches!(&*piece, "," | ";" | ":" | "?");
        let clings = is_suffix || follows_value && (is_joiner || piece.starts_with(['(', '[']));
        if !is_glued && !clings {
            text.push(' ');
        }
        text += &piece;
        is_glued = is_joiner || is_punctuation && !follows_value && !is_suffix;
        follows_value = closes || piece == "?" || !is_punctuation && piece != "if";
    }
    text
}

fn piece(token: &TokenTree) -> String {
    let TokenTree::Group(group) = token else {
        return token.to_string();
    };
    let inner = rust_text(&group.stream());
    match group.delimiter() {
        Delimiter::Parenthesis => format!("({inner})"),
        Delimiter::Bracket => format!("[{inner}]"),
        Delimiter::Brace => format!("{{ {inner} }}"),
        Delimiter::None if is_operation(&group.stream()) => format!("({inner})"),
        Delimiter::None => inner,
    }
}

/// Whether a fragment has an operator outside its brackets, and is no path, statement or item.
pub fn is_operation(fragment: &TokenStream) -> bool {
    let words = fragment
        .clone()
        .into_iter()
        .map(|token| token.to_string())
        .listed();
    let is_operator = |(index, word): (usize, &String)| match &**word {
        "+" | "-" | "*" | "/" | "%" | "^" | "|" | "&" | "<" | ">" | "as" => true,
        "." | "=" | "!" => {
            index == 0
                || words
                    .get(index + 1)
                    .is_some_and(|next| next == "." || next == "=")
        }
        _ => false,
    };
    words.iter().enumerate().any(is_operator)
        && !words
            .iter()
            .any(|word| matches!(&**word, "let" | "fn" | "impl" | "struct" | "enum" | ";"))
        && !crate::terms::is_path(fragment)
}
