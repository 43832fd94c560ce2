//! When neighbouring alternatives start alike, so that the start can be parsed once.

use crate::listed::Listed;
use std::mem::discriminant;

use super::mentions::{code_mentions, mentions, own_code};
use crate::model::{
    Argument, Expr, Grammar, Item, Kind, Parameter, Pattern, Unary, fingerprint, is_same_name,
};

/// How many leading items of two neighbouring alternatives are parsed only once.
pub fn shared_items(first: &Expr, second: &Expr) -> usize {
    let pairs = shareable(first).into_iter().zip(shareable(second));
    pairs.take_while(|(one, other)| is_same(one, other)).count()
}

/// The leading items whose values nothing needs before the action.
fn shareable(alternative: &Expr) -> Vec<&Expr> {
    let Kind::Sequence(sequence) = &alternative.kind else {
        return std::iter::once(alternative)
            .filter(|expr| stands_alone(expr))
            .listed();
    };
    let is_needed_early = |index: usize, item: &Item| {
        let later = &sequence.items[index + 1..];
        let mut names = item.binding.iter().flat_map(Pattern::names);
        names.any(|(name, _)| later.iter().any(|item| mentions(&item.expr, name)))
    };
    let items = sequence.items.iter().enumerate();
    let free = items
        .take_while(|(index, item)| stands_alone(&item.expr) && !is_needed_early(*index, item));
    free.map(|(_, item)| &item.expr).listed()
}

/// Whether an item means the same in any sequence.
fn stands_alone(expr: &Expr) -> bool {
    !matches!(
        expr.kind,
        Kind::Cut
            | Kind::Span
            | Kind::Match(..)
            | Kind::Fail
            | Kind::Error(_)
            | Kind::Operand
            | Kind::Broken
    )
}

/// Whether the type of an expression's value follows from the expression, and not from its use.
pub fn has_own_type(grammar: &Grammar, expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Unary(Unary::Slice | Unary::Ahead | Unary::NotAhead, _) => true,
        Kind::Foreign(_) | Kind::Fail | Kind::Error(_) => false,
        Kind::Sequence(sequence) if sequence.action.is_some() => false,
        Kind::Repeat(repeat) if repeat.is_collected => false,
        Kind::Call(callee, arguments) => {
            let rule = &grammar.rules[*callee];
            rule.generic_names().all(|generic| {
                rule.parameters
                    .iter()
                    .zip(arguments)
                    .any(|pair| match pair {
                        (Parameter::Parser(_, Some(ty)), Argument::Parser(parser)) => {
                            code_mentions(ty, generic) && has_own_type(grammar, parser)
                        }
                        _ => false,
                    })
            })
        }
        _ => expr
            .parts()
            .into_iter()
            .all(|part| has_own_type(grammar, part)),
    }
}

/// Whether two expressions are written alike.
pub fn is_same(one: &Expr, other: &Expr) -> bool {
    let has_same_shape = match (&one.kind, &other.kind) {
        (Kind::Literal(a), Kind::Literal(b)) => a == b,
        (Kind::Class(a), Kind::Class(b)) => a == b,
        (Kind::Lexeme(a), Kind::Lexeme(b)) => a == b,
        (Kind::Call(a, _), Kind::Call(b, _)) | (Kind::Parameter(a), Kind::Parameter(b)) => a == b,
        (Kind::Unary(a, _), Kind::Unary(b, _)) => a == b,
        (Kind::Chain(a, ..), Kind::Chain(b, ..)) => a == b,
        (Kind::Fold(a, ..), Kind::Fold(b, ..)) => is_same_pattern(Some(a), Some(b)),
        (Kind::Repeat(a), Kind::Repeat(b)) => {
            (a.least, a.most, a.allows_trailing, a.is_collected)
                == (b.least, b.most, b.allows_trailing, b.is_collected)
        }
        (Kind::Sequence(a), Kind::Sequence(b)) => {
            let mut items = a.items.iter().zip(&b.items);
            a.action.as_ref().map(|action| action.is_fallible)
                == b.action.as_ref().map(|action| action.is_fallible)
                && items.all(|(a, b)| is_same_pattern(a.binding.as_ref(), b.binding.as_ref()))
        }
        (Kind::Precedence(_, a), Kind::Precedence(_, b)) => {
            let mut levels = a.iter().zip(b);
            levels.all(|(a, b)| a.fixity == b.fixity && a.operators.len() == b.operators.len())
        }
        (a, b) => discriminant(a) == discriminant(b),
    };
    let code = |expr| own_code(expr).into_iter().map(fingerprint);
    has_same_shape && code(one).eq(code(other)) && {
        let (parts, others) = (one.parts(), other.parts());
        parts.len() == others.len() && parts.iter().zip(others).all(|(a, b)| is_same(a, b))
    }
}

fn is_same_pattern(one: Option<&Pattern>, other: Option<&Pattern>) -> bool {
    match (one, other) {
        (None, None) | (Some(Pattern::Ignored), Some(Pattern::Ignored)) => true,
        (Some(Pattern::Name { name: a, .. }), Some(Pattern::Name { name: b, .. })) => {
            is_same_name(a, b)
        }
        (Some(Pattern::Tuple(a)), Some(Pattern::Tuple(b))) => {
            a.len() == b.len()
                && a.iter()
                    .zip(b)
                    .all(|(a, b)| is_same_pattern(Some(a), Some(b)))
        }
        _ => false,
    }
}
