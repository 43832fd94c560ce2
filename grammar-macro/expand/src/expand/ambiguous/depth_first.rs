//! The forks of the first parse, at which `__guide` is the runtime's `Trail`.

use naur_grammar::Bytes;
use naur_grammar::facts::First;
use proc_macro2::TokenStream;

use super::open::is_whole;

use crate::analysis::mentions::mentions;
use crate::analysis::scan::scannable;
use crate::expand::alternative::Alternative;
use crate::expand::code::{code, code_at};
use crate::expand::emitter::Emitter;
use crate::expand::repetition::has_closures;
use crate::expand::scope::Scope;
use crate::listed::Listed;
use crate::model::{Expr, Kind, Pattern, Repeat, Side, Unary};

impl Emitter<'_> {
    /// An expression's value, unless the ordinary expansion serves.
    pub fn on_trail(&self, expr: &Expr, scope: &Scope) -> Option<TokenStream> {
        let open = self.plan.openness?;
        let option = match &expr.kind {
            Kind::Unary(Unary::First, inner) if open.holds(inner) => {
                let (is_whole, inner) = (
                    is_whole(self.plan.grammar, expr),
                    self.closure(inner, scope, scope.wants),
                );
                code!(__guide.first(__c, #is_whole, #inner))
            }
            _ if !open.holds(expr) => return None,
            Kind::Choice(_) => return Some(self.trail_choice(expr, scope, None)),
            Kind::Unary(Unary::Optional, inner) => {
                return Some(self.trail_option(expr, inner, scope));
            }
            Kind::Fold(total, first, step) => {
                return Some(self.trail_fold(expr, (total, first, step), scope));
            }
            Kind::Repeat(repeat) => self.trail_repeat(expr, repeat, scope),
            Kind::Chain(side, operand, operator) if scope.wants || !operator.is_silent => {
                let viable = self.viable_rounds(operand, Some(operator), false, self.goes_on(expr));
                let [operands, operators] =
                    [operand, operator].map(|part| self.closure(part, scope, true));
                let chain = if has_closures(operator) {
                    code!(chain_of_closures)
                } else {
                    code!(chain)
                };
                let is_left = *side == Side::Left;
                code!(__guide.#chain(__c, #viable, #is_left, #operands, #operators))
            }
            Kind::Chain(_, operand, operator) => {
                let viable = self.viable_rounds(operand, Some(operator), false, self.goes_on(expr));
                let round = self.trail_round(operand, Some(operator), scope);
                code!(__guide.repeat(__c, (1, !0), __naur::Discard, #viable, #round))
            }
            _ => return None,
        };
        Some(scope.unwrap(&option, expr))
    }

    /// The bytes with which a parse can go on after an expression.
    fn goes_on(&self, expr: &Expr) -> Bytes {
        self.plan.lookahead.forks[expr.id].0
    }

    /// Whether the next byte is one of these, even where failures are logged.
    fn is_next(&self, bytes: Bytes) -> TokenStream {
        let next = self
            .plan
            .grammar
            .input
            .is_textual()
            .then(|| code!(__naur::glance(__c)));
        let is_next = next
            .or(self.lookahead())
            .and_then(|next| self.is_open(&next, bytes));
        is_next.unwrap_or(code!(true))
    }

    /// Whether the next byte allows the preferred way of a fork, and whether it allows the others.
    fn viable(&self, preferred: First, others: Bytes) -> TokenStream {
        let may_start = self
            .lookahead()
            .and_then(|next| self.is_open(&next, preferred.lookahead()));
        // After a way that has read nothing, an error lists the others too.
        let others = self.is_next(if preferred.may_be_empty {
            Bytes::ANY_OR_END
        } else {
            others
        });
        let may_start = may_start.unwrap_or(code!(true));
        code!((#may_start, #others))
    }

    /// The value of a preferred way, which then closes its decision where that is harmless: before
    /// an action that cannot refuse, in code that has moved nothing that a retry would need.
    fn preferred(
        &self,
        owner: &Expr,
        way: &Expr,
        scope: &Scope,
        refusal: &TokenStream,
    ) -> TokenStream {
        let mut alternative = Alternative::new(way);
        let may_move = scope.variables.iter().any(|(name, _)| mentions(way, name));
        let is_group = matches!(way.kind, Kind::Choice(_)) && scope.wants;
        if may_move
            || is_group
            || way.is_fallible()
            || self.rounds_in(std::slice::from_ref(&alternative)) > 0
        {
            return self.sequence(&alternative, scope, refusal);
        }
        let (taken, may_go_on) = (self.local("taken", way), self.is_next(self.goes_on(owner)));
        let close = scope.require(&code!(__guide.close(__c, #taken, #may_go_on)));
        if matches!(way.kind, Kind::Sequence(_) | Kind::Match(..)) {
            alternative.closing = Some(close);
            return self.sequence(&alternative, scope, refusal);
        }
        let value = self.value(way, scope);
        code_at!(way.place=> { let __value = #value; #close __value })
    }

    /// With `refusal`, a fallible action leaves for there, so that it may move what is in scope.
    fn trail_choice(
        &self,
        expr: &Expr,
        scope: &Scope,
        refusal: Option<&TokenStream>,
    ) -> TokenStream {
        let (ways, lookahead) = (expr.alternatives(), self.plan.lookahead);
        let plain = |way| {
            self.sequence(
                &Alternative::new(way),
                scope,
                refusal.unwrap_or(&scope.fail),
            )
        };
        let resumed = ways.iter().find(|way| self.resumes(way, scope));
        let [earlier @ .., last] = ways else {
            unreachable!()
        };
        if resumed.is_some() || earlier.is_empty() {
            return plain(resumed.unwrap_or(last));
        }
        self.attempt(expr, scope, |inside| {
            let (mut others, mut branches) =
                (lookahead.first(last).before(self.goes_on(expr)), Vec::new());
            for way in earlier.iter().rev() {
                let (taken, viable) = (
                    self.local("taken", way),
                    self.viable(lookahead.first(way), others),
                );
                let value = self.preferred(expr, way, inside, refusal.unwrap_or(&inside.fail));
                branches.push(
                    code!(if let __naur::Some(#taken) = __guide.take(__c, #viable) { #value } else),
                );
                others = others | lookahead.first(way).before(self.goes_on(expr));
            }
            let (branches, last) = (branches.into_iter().rev().listed(), plain(last));
            code_at!(expr.place=> #(#branches)* { #last })
        })
    }

    fn trail_option(&self, expr: &Expr, inner: &Expr, scope: &Scope) -> TokenStream {
        let some = |value: TokenStream| {
            if scope.wants {
                code_at!(expr.place=> __naur::Some(#value))
            } else {
                value
            }
        };
        if self.resumes(inner, scope) {
            return some(self.value(inner, scope));
        }
        self.attempt(expr, scope, |inside| {
            let (taken, viable) = (self.local("taken", inner), self.viable(self.plan.lookahead.first(inner), self.goes_on(expr)));
            let some = some(self.preferred(expr, inner, inside, &inside.fail));
            let none = scope.wants.then(|| code_at!(expr.place=> __naur::None));
            code_at!(expr.place=> if let __naur::Some(#taken) = __guide.take(__c, #viable) { #some } else { #none })
        })
    }

    fn trail_fold(
        &self,
        expr: &Expr,
        (total, first, step): (&Pattern, &Expr, &Expr),
        scope: &Scope,
    ) -> TokenStream {
        let (start, mark) = (self.plan.lookahead.first(step), self.local("round", expr));
        self.attempted_fold(expr, (total, first), scope, &|total, rounds, inner| {
            let round = self.attempt(expr, inner, |inside| {
                let viable = self.viable(start, self.goes_on(expr));
                let next = self.trail_choice(step, inside, Some(&scope.fail));
                code!(match __guide.take(__c, #viable) {
                    __naur::Some(__taken) => { #total = #next; __guide.close(__c, __taken, true); }
                    __naur::None => break #rounds,
                })
            });
            let progress = start
                .may_be_empty
                .then(|| scope.require(&code!(__naur::has_advanced(__c, #mark))));
            code!(let #mark = __c.position(); #round #progress)
        })
    }

    /// A closure that tells what the next byte allows, before the first round or a later one.
    fn viable_rounds(
        &self,
        item: &Expr,
        separator: Option<&Expr>,
        allows_trailing: bool,
        follow: Bytes,
    ) -> TokenStream {
        let lookahead = self.plan.lookahead;
        let first = self.viable(lookahead.first(item), follow);
        let Some(separator) = separator else {
            return code!(|__c, _| #first);
        };
        let ending = if allows_trailing {
            lookahead.first(separator).bytes | follow
        } else {
            follow
        };
        let later = self.viable(lookahead.first_of_all(&[separator, item]), ending);
        code!(|__c, __is_later| if __is_later { #later } else { #first })
    }

    fn trail_round(&self, item: &Expr, separator: Option<&Expr>, scope: &Scope) -> TokenStream {
        let item = self.returned(item, scope, scope.wants);
        let separator = separator
            .map(|separator| self.statement(None, separator, &scope.part(false).leaving()));
        code!(|__c, __is_later| { #(if __is_later { #separator })* #item })
    }

    fn trail_repeat(&self, expr: &Expr, repeat: &Repeat, scope: &Scope) -> TokenStream {
        let (plan, follow, separator) = (self.plan, self.goes_on(expr), repeat.separator.as_ref());
        let bounds = self.bounds(repeat, scope);
        let viable = self.viable_rounds(&repeat.item, separator, repeat.allows_trailing, follow);
        let mut round = self.trail_round(&repeat.item, separator, scope);
        // A byte with which nothing else can go on needs no decision, and is part of the round before it.
        let is_run = !scope.wants
            && (repeat.least <= 1, repeat.most) == (true, None)
            && repeat.count.is_none()
            && separator.is_none();
        let is_plain = plan.is_plain(scope.context)
            && plan.grammar.input.is_textual()
            && plan.openness.is_some_and(|open| !open.holds(&repeat.item));
        let run = scannable(plan.grammar, plan.lookahead, &repeat.item) - follow;
        let run = if follow.meets(Bytes::NON_ASCII) {
            run - Bytes::NON_ASCII
        } else {
            run
        };
        if is_run && is_plain && !run.is_empty() {
            let (set, item) = (
                plan.set(run),
                self.statement(None, &repeat.item, &scope.part(false).leaving()),
            );
            round = code!(|__c, _| { #item __naur::pass_run(__c, #set); __naur::Some(()) });
        }
        let values = Self::gatherer(scope.wants, repeat.is_collected);
        let ending = separator.filter(|_| repeat.allows_trailing).map(|separator| {
            let viable = self.viable(plan.lookahead.first(separator), follow);
            let separator = self.closure(separator, scope, false);
            code!(if __rounds > 0 { let __viable = #viable; __guide.round(__c, __viable, |_| true, #separator)?; })
        });
        code!({
            let __bounds = #bounds;
            __guide.repeat(__c, __bounds, #values, #viable, #round).and_then(|(__values, __rounds)| { #ending __naur::Some(__values) })
        })
    }
}
