//! The expressions that are evaluated differently under a guide. Nothing here backtracks on its
//! own: after a failure, only `__guide` knows what to try next.

use crate::listed::Listed;
use proc_macro2::{Literal, TokenStream};

use super::firsts::unmarked;
use super::network::{Network, opening};
use crate::expand::alternative::Alternative;
use crate::expand::code::{code, code_at};
use crate::expand::emitter::Emitter;
use crate::expand::scope::Scope;
use crate::model::{Expr, Kind, Unary};

impl Emitter<'_> {
    /// An expression's value, unless the ordinary expansion serves.
    pub fn guided(&self, expr: &Expr, scope: &Scope) -> Option<TokenStream> {
        let network = self.plan.network.as_ref()?;
        let states = network.named(expr, scope.context);
        let option = match &expr.kind {
            Kind::Choice(_) => return Some(self.alternatives(expr, scope, None)),
            Kind::Unary(Unary::Optional, inner) => {
                return Some(self.guided_option(expr, inner, &states[0], scope));
            }
            Kind::Fold(total, first, step) => {
                return Some(self.guided_fold(expr, (total, first, step), &states[0], scope));
            }
            Kind::Repeat(repeat) => self.guided_repeat(repeat, &states, scope),
            Kind::Chain(side, operand, operator) => {
                self.guided_chain(*side, [operand, operator], &states[0], scope)
            }
            Kind::Unary(Unary::First, inner) => self.first(network, expr, inner, scope),
            Kind::Unary(Unary::Offside | Unary::Aligned | Unary::Flush | Unary::Free, _)
            | Kind::Except(..) => called(&states[0], &self.part(expr, &states, scope)),
            Kind::Call(callee, arguments) => {
                called(states.first()?, &self.call(expr, *callee, arguments, scope))
            }
            Kind::Parameter(index) => {
                called(states.first()?, &Self::parameter(*index, scope.context))
            }
            _ => return None,
        };
        Some(scope.unwrap(&option, expr))
    }

    /// Runs `body` again for as long as it fails, and holds a decision that could go another way.
    pub(super) fn attempt(
        &self,
        owner: &Expr,
        scope: &Scope,
        body: impl FnOnce(&Scope) -> TokenStream,
    ) -> TokenStream {
        let (done, failed) = (self.label("done", owner), self.label("failed", owner));
        let checkpoint = self.local("checkpoint", owner);
        let body = body(&scope.failing(code!(break #failed)));
        let resume = scope.require(&code!(__guide.resume(__c, &#checkpoint)));
        code_at!(owner.place=> {
            let #checkpoint = __guide.checkpoint(__c);
            #done: loop {
                #failed: { break #done (#body); }
                #resume
            }
        })
    }

    /// With `refusal`, a fallible action leaves for there, so that it may move what is in scope.
    pub(super) fn alternatives(
        &self,
        expr: &Expr,
        scope: &Scope,
        refusal: Option<&TokenStream>,
    ) -> TokenStream {
        let alternatives = expr.alternatives().iter().map(Alternative::new).listed();
        let value = |alternative: &Alternative<'_>, scope: &Scope| {
            self.sequence(alternative, scope, refusal.unwrap_or(&scope.fail))
        };
        let (last, earlier) = alternatives
            .split_last()
            .expect("an expression is an alternative");
        let resumed = alternatives
            .iter()
            .find(|alternative| self.resumes_alternative(alternative, scope));
        if resumed.is_some() || earlier.is_empty() {
            return value(resumed.unwrap_or(last), scope);
        }
        let forks = self.plan.network.iter();
        let forks = forks.flat_map(|network| network.named(expr, scope.context));
        self.attempt(expr, scope, |inside| {
            let takes = forks.map(|fork| takes(&fork, inside)).listed();
            let values = earlier
                .iter()
                .map(|alternative| value(alternative, inside))
                .listed();
            // As in an ordinary choice, the last one's failure is that of the whole.
            let last = value(last, scope);
            code_at!(expr.place=> #(if #takes { #values } else)* { #last })
        })
    }

    fn guided_option(
        &self,
        expr: &Expr,
        inner: &Expr,
        fork: &Literal,
        scope: &Scope,
    ) -> TokenStream {
        let some = |scope: &Scope| match self.value(inner, scope) {
            value if scope.wants => code_at!(expr.place=> __naur::Some(#value)),
            nothing => nothing,
        };
        if self.resumes(inner, scope) {
            return some(scope);
        }
        self.attempt(expr, scope, |inside| {
            let (takes, some) = (takes(fork, inside), some(inside));
            let none = scope.wants.then(|| code_at!(expr.place=> __naur::None));
            code_at!(expr.place=> if #takes { #some } else { #none })
        })
    }

    fn first(
        &self,
        network: &Network<'_>,
        expr: &Expr,
        inner: &Expr,
        scope: &Scope,
    ) -> TokenStream {
        let (start, is_whole) = (
            &network.named(expr, scope.context)[0],
            network.is_whole(expr),
        );
        // A rule with no parameters needs nothing from around it, so even a leaf can evaluate it.
        let is_worth_evaluating = match inner.kind {
            Kind::Call(id, _) => {
                let rule = &self.plan.grammar.rules[id];
                network.doubtful[id] && rule.parameters.is_empty() && rule.generics.is_empty()
            }
            _ => false,
        };
        if self.is_leaf && !is_worth_evaluating {
            return code!(__guide.skim(__c, #start, #is_whole));
        }
        let evaluator = self.closure(inner, scope, scope.wants);
        code!(__guide.first(__c, #start, #is_whole, #evaluator))
    }

    /// What happens inside a part.
    fn part(&self, expr: &Expr, states: &[Literal], scope: &Scope) -> TokenStream {
        let (before, matched, after) = match &expr.kind {
            Kind::Except(kept, refused) => {
                let (kept_value, test) = (
                    self.closure(kept, scope, scope.wants),
                    self.guided_exception(kept, refused, scope),
                );
                return code!({
                    __naur::open_attempt(__c);
                    let __value = __naur::apply(__c, #kept_value).filter(|_| #test.is_some());
                    __naur::close_attempt(__c);
                    __value
                });
            }
            Kind::Unary(Unary::Aligned, item) => {
                let (values, fork) = (Self::gatherer(scope.wants, false), &states[1]);
                let (item, next) = (
                    self.closure(item, scope, scope.wants),
                    layout(&code!(NextItem)),
                );
                let list = code!(__guide.list(__c, (__naur::None, #fork), #values, #item, |__c| #next, |_| __naur::Some(())));
                (Unary::Aligned, list, None)
            }
            Kind::Unary(unary, inner) => {
                let inner = self.closure(inner, scope, scope.wants);
                let end = (*unary == Unary::Offside).then(|| layout(&code!(OffsideEnd)));
                (*unary, code!(__naur::apply(__c, #inner)), end)
            }
            _ => unreachable!("no other expression is a part"),
        };
        let (before, after) = (layout(&opening(before)), after);
        code!({ #before; #matched #(.filter(|_| #after.is_some()))* })
    }

    /// The test at the end of `kept - refused`.
    pub(super) fn guided_exception(
        &self,
        kept: &Expr,
        refused: &Expr,
        scope: &Scope,
    ) -> TokenStream {
        let kept = match unmarked(kept) {
            call @ Expr {
                kind: Kind::Call(..),
                ..
            } => call,
            _ => kept,
        };
        let (name, skips) = (self.kept_name(kept), self.plan.skips(scope.context));
        let is_refused = self.is_refused(refused, scope);
        code!(__guide.except(__c, #skips, #name, #is_refused))
    }
}

pub fn layout(step: &TokenStream) -> TokenStream {
    code!(__guide.layout(__c, __naur::Layout::#step))
}

/// Whether the preferred branch of a fork is taken.
pub fn takes(fork: &Literal, scope: &Scope) -> TokenStream {
    let fail = &scope.fail;
    code!((match __guide.take(__c, #fork) { __naur::Some(__is_taken) => __is_taken, __naur::None => #fail }))
}

/// An `Option` that is worked out inside the call that a state makes.
fn called(state: &Literal, option: &TokenStream) -> TokenStream {
    code!({
        let __caller = __guide.enter(__c, #state);
        let __value = #option;
        __guide.leave(__c, __caller);
        __value
    })
}
