//! `#![longest_match]`: tells each literal of punctuation which longer ones it gives way to.

use crate::listed::Listed;
use crate::model::{Expr, Grammar, Kind, Literal, Unary};

pub fn mark(grammar: &mut Grammar) {
    let mut tokens = Vec::new();
    each_literal(grammar, &mut |literal, role| {
        if matches!(role, Role::Between | Role::Whole) {
            tokens.push(literal.clone());
        }
    });
    let is_blank = |symbol| char::from_u32(symbol).is_some_and(char::is_whitespace);
    let is_punctuation = |&symbol: &u32| !grammar.is_word(symbol) && !is_blank(symbol);
    let mut signs = Vec::<Vec<u8>>::new();
    for token in tokens {
        if grammar.symbols(&token).iter().all(is_punctuation) && !signs.contains(&token.bytes) {
            let index = signs.partition_point(|known| known.len() > token.bytes.len());
            signs.insert(index, token.bytes);
        }
    }
    each_literal(grammar, &mut |literal, role| {
        let (own, is_bare) = (&literal.bytes, matches!(role, Role::Between | Role::Passed));
        let is_longer =
            |sign: &&Vec<u8>| is_bare && sign.len() > own.len() && sign.starts_with(own);
        literal.longer = signs.iter().filter(is_longer).cloned().listed();
    });
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Between,
    /// All of a token, or of one of its alternatives.
    Whole,
    Inside,
    /// An argument in a token, which its rule may yet run under `skipping`.
    Passed,
}

fn each_literal(grammar: &mut Grammar, visit: &mut dyn FnMut(&mut Literal, Role)) {
    for rule in &mut grammar.rules {
        let role = match (rule.is_token, rule.is_token_part) {
            (true, _) => Role::Whole,
            (_, true) => Role::Inside,
            _ => Role::Between,
        };
        walk(&mut rule.body, role, visit);
    }
}

fn walk(expr: &mut Expr, role: Role, visit: &mut dyn FnMut(&mut Literal, Role)) {
    let inside = match (&mut expr.kind, role) {
        (Kind::Literal(literal), _) => return visit(literal, role),
        (Kind::Unary(Unary::Skipping(_), _), _) => Role::Between,
        (Kind::Unary(Unary::Token, _), Role::Between) => Role::Whole,
        (Kind::Choice(_) | Kind::Unary(Unary::Slice, _), _) | (_, Role::Between | Role::Passed) => {
            role
        }
        (Kind::Call(..), _) => Role::Passed,
        (Kind::Sequence(sequence), _) if sequence.items.len() == 1 => role,
        _ => Role::Inside,
    };
    for part in expr.parts_mut() {
        walk(part, inside, visit);
    }
}
