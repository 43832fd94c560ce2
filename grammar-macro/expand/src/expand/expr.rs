//! Turns an expression into Rust that gives its value, or jumps away when it fails.
//!
//! A failure that leaves the rule is a `?`. One that leads to another alternative is a `break` to a
//! label, not a return from a closure, so rustc can see that an action runs only after the last
//! retry, and lets it move its bindings.

use naur_grammar::Bytes;
use naur_grammar::facts::First;
use proc_macro2::TokenStream;

use super::alternative::Alternative;
use super::code::{code, code_at, inline_when_optimised, unbraced};
use super::emitter::Emitter;
use super::scope::Scope;
use crate::model::{Expr, Input, Kind, Unary};

/// The code of an expression.
pub enum Form {
    /// It gives the value, or jumps away.
    Value(TokenStream),
    /// It gives an `Option`.
    Option(TokenStream),
}

impl Form {
    fn value(self, expr: &Expr, scope: &Scope) -> TokenStream {
        match self {
            Self::Option(option) => scope.unwrap(&option, expr),
            Self::Value(value) => value,
        }
    }
}

impl Emitter<'_> {
    /// A closure of the cursor that matches the expression.
    pub fn closure(&self, expr: &Expr, scope: &Scope, wants: bool) -> TokenStream {
        let body = self.returned(expr, scope, wants);
        code!(|__c| #body)
    }

    /// The start of a closure of the cursor that the runtime calls in one place. Where its rule has
    /// several copies, the optimiser would have them share it.
    pub fn in_place(&self) -> TokenStream {
        let is_copied = self.rule.is_some_and(|rule| self.plan.inlining.rules[rule]);
        let inline = is_copied.then(inline_when_optimised);
        code!(#inline |__c|)
    }

    /// The body of [`Self::closure`].
    pub fn returned(&self, expr: &Expr, scope: &Scope, wants: bool) -> TokenStream {
        let scope = scope.part(wants).leaving();
        self.option(expr, &scope)
    }

    /// `Some` of the value. On failure it gives `None`, or does what the scope says.
    pub fn option(&self, expr: &Expr, scope: &Scope) -> TokenStream {
        let value = match self.form(expr, scope) {
            // The `match` gives a type error its place.
            Form::Option(option) if scope.wants => {
                return code_at!(expr.place=> match #option { __option => __option });
            }
            Form::Option(option) => {
                let matched = scope.bind(None, &option, expr);
                return code_at!(expr.place=> { #matched __naur::Some(()) });
            }
            Form::Value(value) => value,
        };
        code_at!(expr.place=> __naur::Some(#value))
    }

    /// Where what has matched since `start` ends, without skipped text.
    pub fn end_since(&self, start: &TokenStream, scope: &Scope) -> TokenStream {
        if self.plan.skips(scope.context) {
            code!(__naur::end_since(__c, #start))
        } else {
            code!(__c.position())
        }
    }

    /// A statement that matches the expression, and gives its value to a pattern if there is one.
    pub fn statement(
        &self,
        target: Option<&TokenStream>,
        expr: &Expr,
        scope: &Scope,
    ) -> TokenStream {
        match (self.form(expr, scope), target) {
            (Form::Option(option), _) => scope.bind(target, &option, expr),
            (Form::Value(value), Some(target)) => code!(let #target = #value;),
            (Form::Value(value), None) if unbraced(&value).is_empty() => code!(),
            (Form::Value(value), None) => code!(#value;),
        }
    }

    pub fn value(&self, expr: &Expr, scope: &Scope) -> TokenStream {
        self.form(expr, scope).value(expr, scope)
    }

    pub fn form(&self, expr: &Expr, scope: &Scope) -> Form {
        let is_measured = matches!(expr.kind, Kind::Unary(Unary::Slice, _) | Kind::Except(..));
        if let Some(skip) = is_measured
            .then(|| self.leading_skip(expr, scope))
            .flatten()
        {
            let value = self.anchored_form(expr, scope).value(expr, scope);
            return Form::Value(self.closing(expr, code!({ #skip #value })));
        }
        match self.anchored_form(expr, scope) {
            Form::Value(value) => Form::Value(self.closing(expr, value)),
            Form::Option(option) => Form::Option(self.closing(expr, option)),
        }
    }

    fn anchored_form(&self, expr: &Expr, scope: &Scope) -> Form {
        let (first, next) = match &expr.kind {
            Kind::Fold(_, first, next) | Kind::Chain(_, first, next) => (&**first, Some(&**next)),
            Kind::Repeat(repeat) => (&repeat.item, repeat.separator.as_ref()),
            _ => (expr, None),
        };
        match next.filter(|_| self.may_give_empty_span(first, scope)) {
            Some(next) => {
                let next = self.plan.lookahead.first(next).or(First::EMPTY);
                Form::Value(self.anchored(expr, next, scope, &|scope| {
                    self.bare_form(expr, scope).value(expr, scope)
                }))
            }
            None => self.bare_form(expr, scope),
        }
    }

    /// Whether it may give a span that is empty, and so could stand at either end of a gap.
    pub fn may_give_empty_span(&self, expr: &Expr, scope: &Scope) -> bool {
        let plan = self.plan;
        plan.has_gaps(scope.context)
            && plan.spans.holds(expr)
            && plan.lookahead.first(expr).may_be_empty
    }

    /// A value whose empty spans stand before the next token, if what starts with `next` reads that.
    pub fn anchored(
        &self,
        owner: &Expr,
        next: First,
        scope: &Scope,
        value: &dyn Fn(&Scope) -> TokenStream,
    ) -> TokenStream {
        let may_read = self
            .lookahead()
            .and_then(|lookahead| self.is_open(&lookahead, next.bytes & Bytes::ANY_BYTE));
        let is_part = may_read
            .filter(|_| next.may_be_empty)
            .unwrap_or(code!(true));
        let (outer, fail) = (self.local("anchor", owner), &scope.fail);
        let end = code!(__naur::end_anchor(__c, #outer););
        let value = value(&scope.failing(code!({ #end #fail })));
        code!({
            let #outer = #is_part;
            let #outer = __naur::anchor(__c, #outer);
            (#value, { #end }).0
        })
    }

    fn bare_form(&self, expr: &Expr, scope: &Scope) -> Form {
        if let Some(value) = self
            .guided(expr, scope)
            .or_else(|| self.on_trail(expr, scope))
        {
            return Form::Value(value);
        }
        Form::Value(match &expr.kind {
            Kind::Empty if scope.wants => {
                self.slice_between(expr, &code!(__c.position()), &code!(__c.position()))
            }
            Kind::Span if scope.wants => {
                let start = scope.start.clone().unwrap_or_else(|| code!(__c.position()));
                let end = self.end_since(&start, scope);
                if self.plan.has_gaps(scope.context) {
                    code_at!(expr.place=> __naur::span_between(__c, #start, #end))
                } else {
                    code_at!(expr.place=> __c.span(#start, #end))
                }
            }
            Kind::Empty | Kind::Span | Kind::Cut => code_at!(expr.place=> {}),
            Kind::Sequence(_) | Kind::Match(..) => {
                self.sequence(&Alternative::new(expr), scope, &scope.fail)
            }
            Kind::Choice(_) => self.choice(expr, scope, None),
            Kind::Unary(Unary::Optional, inner) => self.optional(expr, inner, scope),
            Kind::Unary(Unary::Slice, inner) => self.slice(expr, inner, scope),
            Kind::Unary(Unary::First, inner) => self.value(inner, &scope.part(scope.wants)),
            Kind::Unary(Unary::Skipping(skip), inner) => self.skipping(expr, *skip, inner, scope),
            Kind::Fold(total, first, step) => self.fold(expr, total, first, step, scope),
            _ => return Form::Option(self.runtime_call(expr, &self.own_scope(expr, scope))),
        })
    }

    fn runtime_call(&self, expr: &Expr, scope: &Scope) -> TokenStream {
        match &expr.kind {
            Kind::Precedence(atom, levels) => self.precedence(expr, atom, levels, scope),
            Kind::Unary(unary, inner) => self.enclosed(expr, *unary, inner, scope),
            Kind::Repeat(repeat) => self.repeat(expr, repeat, scope),
            Kind::Chain(side, operand, operator) => {
                self.chain(expr, *side, operand, operator, scope)
            }
            Kind::Except(kept, refused) => self.except(kept, refused, scope),
            Kind::Recover(inner, sync) => self.recover(expr, inner, sync, scope),
            Kind::Within(items, inner) => self.within(items, inner, scope),
            Kind::Call(callee, arguments) => self.call(expr, *callee, arguments, scope),
            Kind::Parameter(index) => Self::parameter(*index, scope.context),
            Kind::Foreign(parser) => self.foreign(expr, parser, scope),
            _ => self.terminal(expr, scope),
        }
    }

    fn slice(&self, expr: &Expr, inner: &Expr, scope: &Scope) -> TokenStream {
        if !scope.wants {
            return self.value(inner, &scope.part(false));
        }
        let matched = self.statement(None, inner, &scope.part(false));
        let start = self.local("start", expr);
        let end = self.end_since(&code!(#start), scope);
        let slice = self.slice_between(expr, &code!(#start), &end);
        code_at!(expr.place=> { let #start = __c.position(); #matched #slice })
    }

    fn slice_between(&self, expr: &Expr, start: &TokenStream, end: &TokenStream) -> TokenStream {
        match self.plan.grammar.input {
            Input::Tokens(..) => code_at!(expr.place=> __naur::source_between(__c, #start, #end)),
            _ => code_at!(expr.place=> __c.slice(#start, #end)),
        }
    }
}
