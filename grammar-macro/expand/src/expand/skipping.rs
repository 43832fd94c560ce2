//! `skipping(piece, x)`.

use naur_grammar::Bytes;
use naur_grammar::facts::First;
use proc_macro2::TokenStream;

use super::code::code_at;
use super::emitter::Emitter;
use super::scope::Scope;
use crate::analysis::contexts::Context;
use crate::model::{Expr, Grammar, Kind, SkipId, Unary};

/// How many rules deep a leading `skipping` is looked for.
const MOST_CALLS: usize = 8;

impl Emitter<'_> {
    /// Text is skipped after each token, so what follows `inner` needs its own skipping once more.
    pub fn skipping(&self, expr: &Expr, skip: SkipId, inner: &Expr, scope: &Scope) -> TokenStream {
        let inside = Scope {
            context: scope.context.inside(expr),
            ..scope.part(scope.wants)
        };
        let (outer, plan) = (scope.context.skip(), self.plan);
        if outer == Some(skip) {
            return self.value(inner, &inside);
        }
        // No token of the same kind comes before it, for an empty span to stand after.
        let value = if outer.is_none() && plan.spans.holds(inner) {
            self.anchored(expr, First::reading(Bytes::ANY_BYTE), &inside, &|scope| {
                self.value(inner, scope)
            })
        } else {
            self.value(inner, &inside)
        };
        let before = scope.require(&plan.skip(skip));
        let after = outer.map(|outer| scope.require(&plan.skip(outer)));
        code_at!(expr.place=> { #before (#value, { __naur::keep_skipped(__c); #after }).0 })
    }

    /// A statement that skips now what the expression is sure to skip first, so that its span
    /// does not start with that.
    pub fn leading_skip(&self, expr: &Expr, scope: &Scope) -> Option<TokenStream> {
        let skip = first_skip(self.plan.grammar, expr, scope.context)?;
        Some(scope.require(&self.plan.skip(skip)))
    }
}

/// The other piece that an expression is sure to skip first, where text is skipped.
pub fn first_skip(grammar: &Grammar, expr: &Expr, context: Context) -> Option<SkipId> {
    let outer = context.skip()?;
    leading(grammar, expr, MOST_CALLS).filter(|&skip| skip != outer)
}

fn leading(grammar: &Grammar, expr: &Expr, calls: usize) -> Option<SkipId> {
    match &expr.kind {
        _ if grammar.skips.len() < 2 => None,
        Kind::Unary(Unary::Skipping(skip), _) => Some(*skip),
        Kind::Unary(Unary::Slice | Unary::First | Unary::Free, inner) | Kind::Except(inner, _) => {
            leading(grammar, inner, calls)
        }
        Kind::Sequence(sequence) => leading(grammar, &sequence.items.first()?.expr, calls),
        Kind::Choice(ways) => {
            let skip = leading(grammar, &ways[0], calls)?;
            ways[1..]
                .iter()
                .all(|way| leading(grammar, way, calls) == Some(skip))
                .then_some(skip)
        }
        Kind::Call(callee, _) if !grammar.rules[*callee].is_token => {
            leading(grammar, &grammar.rules[*callee].body, calls.checked_sub(1)?)
        }
        _ => None,
    }
}
