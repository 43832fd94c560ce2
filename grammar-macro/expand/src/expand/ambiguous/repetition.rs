//! Repetitions, separated lists, folds and chains, under a guide.

use proc_macro2::{Literal, TokenStream};

use super::evaluator::takes;
use crate::expand::code::{code, code_at};
use crate::expand::emitter::Emitter;
use crate::expand::repetition::{accumulator, has_closures};
use crate::expand::scope::Scope;
use crate::model::{Expr, Pattern, Repeat, Side};
use crate::terms::Lifetime;

impl Emitter<'_> {
    pub(super) fn guided_repeat(
        &self,
        repeat: &Repeat,
        states: &[Literal],
        scope: &Scope,
    ) -> TokenStream {
        let values = Self::gatherer(scope.wants, repeat.is_collected);
        let (again, mut item) = (&states[0], self.closure(&repeat.item, scope, scope.wants));
        if let Some(count) = &repeat.count {
            let count = self.rust(count, scope);
            return code!({ let __count = #count; __guide.counted(__c, #again, __count, #values, #item) });
        }
        let mut first = states.last().filter(|_| repeat.least == 0);
        let nothing = code!(|_| __naur::Some(()));
        let (mut separator, mut ending) = (nothing.clone(), nothing);
        if let Some(written) = &repeat.separator {
            separator = self.closure(written, scope, false);
        }
        match states {
            [_, round] if repeat.least > 1 || repeat.most.is_some() => {
                (first, item) = (Some(again), code!(|__c| __guide.call(__c, #round, #item)));
            }
            [_, between, fork, trailing, ..] => {
                ending = code!(|__c| __guide.round(__c, #fork, |__c| __guide.call(__c, #trailing, #separator)).map(|_| ()));
                separator = code!(|__c| __guide.call(__c, #between, #separator));
            }
            _ => {}
        }
        let first = first.map_or(code!(__naur::None), |fork| code!(__naur::Some(#fork)));
        code!(__guide.list(__c, (#first, #again), #values, #item, #separator, #ending))
    }

    /// A fold whose rounds are attempts. `round` is given the accumulator's place and the loop's label.
    pub(super) fn attempted_fold(
        &self,
        expr: &Expr,
        (total, first): (&Pattern, &Expr),
        scope: &Scope,
        round: &dyn Fn(&TokenStream, &Lifetime, &Scope) -> TokenStream,
    ) -> TokenStream {
        let mut names = Vec::new();
        let (declared, total) = accumulator(total, &self.local("total", expr), &mut names);
        let (first, rounds) = (
            self.value(first, &scope.part(true)),
            self.label("rounds", expr),
        );
        let mut inner = scope.part(true);
        inner
            .variables
            .extend(names.into_iter().map(|name| (name, true)));
        let (start, round) = (self.local("start", expr), round(&total, &rounds, &inner));
        let end = if scope.wants {
            total
        } else {
            code!(let _ = #total;)
        };
        code_at!(expr.place=> { let #start = __c.position(); let #declared = #first; #rounds: loop { #round __naur::operation(__c, #start); } #end })
    }

    pub(super) fn guided_fold(
        &self,
        expr: &Expr,
        (total, first, step): (&Pattern, &Expr, &Expr),
        fork: &Literal,
        scope: &Scope,
    ) -> TokenStream {
        self.attempted_fold(expr, (total, first), scope, &|total, rounds, inner| {
            self.attempt(expr, inner, |inside| {
                let takes = takes(fork, inside);
                let next = self.alternatives(step, inside, Some(&scope.fail));
                code!(if #takes { #total = #next; } else { break #rounds })
            })
        })
    }

    pub(super) fn guided_chain(
        &self,
        side: Side,
        parts @ [_, operator]: [&Expr; 2],
        fork: &Literal,
        scope: &Scope,
    ) -> TokenStream {
        let is_left = side == Side::Left;
        self.observed_chain(is_left, parts, scope, &|has_values, operands, operators| {
            if !has_values {
                code!(__guide.list(__c, (__naur::None, #fork), __naur::Discard, #operands, #operators, |_| __naur::Some(())))
            } else if has_closures(operator) {
                code!(__guide.chain_of_closures(__c, #fork, #is_left, #operands, #operators))
            } else {
                code!(__guide.chain(__c, #fork, #is_left, #operands, #operators))
            }
        })
    }
}
