//! Habits from other notations that can be told only by what the names in scope stand for.

use crate::listed::Listed;
use proc_macro2::{Delimiter, TokenTree};

use super::expr::Reader;
use super::mistakes::mistake;
use super::rust;
use super::tokens::{Cursor, Token};
use crate::finding::Finding;

impl Reader<'_> {
    /// `[a-z]`, or `[^abc]`.
    pub fn character_class(&self, brackets: &Token) -> Option<Finding> {
        let mut cursor = brackets.enter();
        let is_negated = cursor.eat("^");
        let is_bare = |token: &Token| match token.tree {
            TokenTree::Group(_) => false,
            TokenTree::Literal(_) => token.is_number(),
            _ => true,
        };
        let is_unknown = |token: &Token| {
            token.is_number() || token.ident().is_some() && self.scope.find(&token.word).is_none()
        };
        // Without bindings, paths and actions, an unknown word is certainly a mistake.
        let is_faulty = cursor.find(|next| next.at(":") || next.at("=>")).is_none()
            && cursor.rest.iter().any(is_unknown);
        if cursor.is_empty() || !cursor.rest.iter().all(is_bare) || !(is_faulty || is_negated) {
            return None;
        }
        let text: Vec<char> = (cursor.rest.iter())
            .flat_map(|token| token.brief().chars().listed())
            .listed();
        let (mut rest, mut members, mut has_range) = (&text[..], Vec::new(), false);
        while let [first, others @ ..] = rest {
            if let ['-', last, after @ ..] = others {
                // Longer words round a `-` are an exception with a misspelt name.
                has_range |= first < last && members.len() < 2;
                members.push(format!("{first:?}..={last:?}"));
                rest = after;
            } else {
                members.push(format!("{first:?}"));
                rest = others;
            }
        }
        let members = members.join(" | ");
        let class = match (is_negated, has_range) {
            (true, _) => format!("(any - ({members}))"),
            (false, true) if members.contains(" | ") => format!("({members})"),
            (false, true) => members,
            (false, false) => return None,
        };
        let message = format!(
            "square brackets make something optional, and do not list characters\n\
             help: write `{class}`"
        );
        Some(mistake(brackets.place, message))
    }

    /// `x { rust }`, given a cursor at the last item of a sequence with no action.
    pub fn action_in_braces(&self, mut cursor: Cursor, is_faulty: bool) -> Option<Finding> {
        let braces = cursor.eat_group(Delimiter::Brace)?;
        let inner = braces.enter();
        let is_variant = matches!(inner.rest, [ty, _, _, name] if is_capitalised(ty) && is_capitalised(name))
            && inner.ahead(1).at("::");
        let message = if is_faulty && is_count(inner) {
            "braces repeat what they hold, and do not give a count or a value\n\
             help: to count, write `repeat(x, 2..=4)`; to give a value, write `=>` before it"
        } else if is_variant || is_faulty && self.is_rust(inner) {
            "braces repeat what they hold, but this looks like Rust\n\
             help: an action follows `=>`: write `=> { .. }`, or `=>? { .. }` if it can fail"
        } else {
            return None;
        };
        Some(mistake(braces.place, message))
    }

    /// `=> a | b`, given a cursor at a `|` between an action and a faulty alternative.
    pub fn bar_in_action(&self, bar: Cursor) -> Option<Finding> {
        let rest = rust::action(&mut bar.ahead(1));
        let message = "this `|` ends the action and starts another alternative\n\
                       help: to use Rust's `|` in an action, put the action in parentheses";
        (rest.at("=") && !rest.at("=>") || self.is_rust(rest)).then(|| mistake(bar.here(), message))
    }

    /// Whether tokens that are faulty as a grammar were probably meant as Rust.
    fn is_rust(&self, cursor: Cursor) -> bool {
        let is_unknown = |token: &Token| self.scope.find(&token.word).is_none();
        let is_value = |token: &Token| self.values.contains(&token.word) && is_unknown(token);
        let starts_like_rust = cursor.peek().is_some_and(|first| {
            let is_constant = is_capitalised(first) && self.scope.nearest(&first.word).is_none();
            let is_word = is_constant || ["true", "false", "vec"].contains(&&*first.word);
            first.is_number() || first.is('?') || is_word && is_unknown(first)
        });
        let has_method = cursor.find(|next| next.at(".") && next.ahead(1).eat_ident().is_some());
        cursor.find(|next| next.at("=>")).is_none()
            && (starts_like_rust
                || has_method.is_some()
                || cursor.rest.iter().any(|token| token.contains(&is_value)))
    }
}

fn is_capitalised(token: &Token) -> bool {
    token.word.starts_with(char::is_uppercase)
}

/// `3` or `2, 4`.
fn is_count(cursor: Cursor) -> bool {
    !cursor.is_empty() && (cursor.rest.iter()).all(|token| token.is_number() || token.is(','))
}
