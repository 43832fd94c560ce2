//! Turns an expression into Rust that gives its value, or jumps away when it fails.
//!
//! Failure is a `break` to a label, not a return from a closure, so rustc can see that an action
//! runs only after the last retry, and lets it move its bindings.

use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

use super::code::{code, code_at};
use super::list::Rounds;
use super::plan::Plan;
use super::sequence::Row;
use crate::analysis::contexts::Context;
use crate::model::{Expr, Input, Kind, RuleId, Unary};
use crate::terms::Lifetime;
use naur_grammar::Bytes;
use naur_grammar::facts::First;

/// The names that a sequence or a round binds, and the local that holds their identity.
#[derive(Clone)]
pub struct Binder {
    pub names: Vec<(Ident, bool)>,
    pub identity: Ident,
}

/// What surrounds an expression.
#[derive(Clone)]
pub struct Scope {
    /// What to do on failure. It diverges.
    pub fail: TokenStream,
    /// Whether the value is used. If not, the code gives `()`.
    pub wants: bool,
    pub context: Context,
    /// Where the enclosing sequence lookahead, if it has a `span`.
    pub start: Option<TokenStream>,
    /// Bindings and hidden locals, and whether each is `mut`.
    pub variables: Vec<(Ident, bool)>,
    pub binders: Vec<Binder>,
    /// Whether the rule reads nothing after this expression.
    pub is_last: bool,
}

impl Scope {
    /// The scope of a whole function or closure that returns an `Option`.
    pub fn new(context: Context, wants: bool) -> Self {
        Self {
            fail: code!(return __naur::None),
            wants,
            context,
            start: None,
            variables: Vec::new(),
            binders: Vec::new(),
            is_last: false,
        }
    }

    /// The scope of a part that something else follows.
    pub fn part(&self, wants: bool) -> Self {
        Self {
            wants,
            is_last: false,
            ..self.clone()
        }
    }

    pub fn failing(&self, fail: TokenStream) -> Self {
        Self {
            fail,
            ..self.clone()
        }
    }

    pub fn in_token(&self) -> Self {
        Self {
            context: Context::Inside,
            ..self.part(self.wants)
        }
    }

    pub fn declare(&mut self, local: &Ident) {
        self.variables.push((local.clone(), false));
    }

    /// What an `Option` holds, or else the failure.
    pub fn unwrap(&self, option: &TokenStream, expr: &Expr) -> TokenStream {
        let fail = &self.fail;
        if self.wants {
            code_at!(expr.place=> match #option { __naur::Some(__value) => __value, __naur::None => #fail })
        } else {
            code_at!(expr.place=> if let __naur::None = #option { #fail })
        }
    }

    /// A statement that fails unless the `Option` is `Some`.
    pub fn require(&self, option: &TokenStream) -> TokenStream {
        let fail = &self.fail;
        code!(if let __naur::None = #option { #fail })
    }
}

/// The code of an expression.
enum Form {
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

pub struct Emitter<'e> {
    pub plan: &'e Plan<'e>,
    /// The rule whose body this is, unless it is that of `skip`.
    pub rule: Option<RuleId>,
    /// The rule whose parser runs this, where it is no body.
    pub entry: Option<RuleId>,
    /// Set where the rule is part of a list.
    pub rounds: Option<&'e Rounds>,
    /// The call whose result has just come back, where this is the rest of a round of a list.
    pub resumed: Option<&'e Expr>,
    /// The frame that has come back in place of that call, to try the alternatives after it.
    pub fallback: Option<&'e Ident>,
    /// Whether this is a leaf of the network of an ambiguous grammar, which knows no values.
    pub is_leaf: bool,
}

impl<'e> Emitter<'e> {
    pub fn new(plan: &'e Plan<'e>, rule: Option<RuleId>) -> Self {
        Self {
            plan,
            rule,
            entry: None,
            rounds: None,
            resumed: None,
            fallback: None,
            is_leaf: false,
        }
    }

    /// A hidden local that belongs to an expression.
    pub fn local(&self, job: &str, owner: &Expr) -> Ident {
        let number = self.plan.number(owner);
        format_ident!("__{job}_{number}", span = Span::mixed_site())
    }

    pub fn label(&self, job: &str, owner: &Expr) -> Lifetime {
        Lifetime {
            ident: self.local(job, owner),
        }
    }

    /// Whether the expression has been matched as far as the resumed call, which is inside it.
    pub fn resumes(&self, expr: &Expr, scope: &Scope) -> bool {
        let is_inside = |call: &Expr| expr.contains(&|part| std::ptr::eq(part, call));
        scope.is_last && self.resumed.is_some_and(is_inside)
    }

    /// A closure of the cursor that matches the expression.
    pub fn closure(&self, expr: &Expr, scope: &Scope, wants: bool) -> TokenStream {
        let body = self.returned(expr, scope, wants);
        code!(|__c| #body)
    }

    /// The body of [`Self::closure`].
    pub fn returned(&self, expr: &Expr, scope: &Scope, wants: bool) -> TokenStream {
        let scope = scope.part(wants).failing(code!(return __naur::None));
        self.option(expr, &scope)
    }

    /// `Some` of the value. On failure it gives `None`, or does what the scope says.
    pub fn option(&self, expr: &Expr, scope: &Scope) -> TokenStream {
        let value = match self.form(expr, scope) {
            // The `match` gives a type error its place.
            Form::Option(option) if scope.wants => {
                return code_at!(expr.place=> match #option { __option => __option });
            }
            Form::Option(option) => scope.unwrap(&option, expr),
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

    pub fn value(&self, expr: &Expr, scope: &Scope) -> TokenStream {
        self.form(expr, scope).value(expr, scope)
    }

    fn form(&self, expr: &Expr, scope: &Scope) -> Form {
        let (first, next) = match &expr.kind {
            Kind::Fold(_, first, next) | Kind::Chain(_, first, next) => (&**first, Some(&**next)),
            Kind::Repeat(repeat) => (&repeat.item, repeat.separator.as_ref()),
            _ => (expr, None),
        };
        match next.filter(|_| self.may_give_empty_span(first, scope)) {
            Some(next) => {
                let next = self.plan.lookahead.first(next).or(First::EMPTY);
                Form::Value(self.leading(expr, next, scope, |scope| {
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
    pub fn leading(
        &self,
        owner: &Expr,
        next: First,
        scope: &Scope,
        value: impl FnOnce(&Scope) -> TokenStream,
    ) -> TokenStream {
        let may_read = self
            .gate()
            .and_then(|gate| self.is_open(&gate, next.bytes & Bytes::ANY_BYTE));
        let is_part = may_read
            .filter(|_| next.may_be_empty)
            .unwrap_or(code!(true));
        let (outer, fail) = (self.local("lead", owner), &scope.fail);
        let end = code!(__naur::end_lead(__c, #outer););
        let value = value(&scope.failing(code!({ #end #fail })));
        code!({
            let #outer = #is_part;
            let #outer = __naur::lead(__c, #outer);
            (#value, { #end }).0
        })
    }

    fn bare_form(&self, expr: &Expr, scope: &Scope) -> Form {
        if let Some(value) = self.guided(expr, scope) {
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
                self.sequence(&Row::new(expr), scope, &scope.fail)
            }
            Kind::Choice(_) => self.choice(expr, scope, None),
            Kind::Unary(Unary::Optional, inner) => self.optional(expr, inner, scope),
            Kind::Unary(Unary::Slice, inner) => self.slice(expr, inner, scope),
            Kind::Unary(Unary::First, inner) => self.value(inner, &scope.part(scope.wants)),
            Kind::Fold(total, first, step) => self.fold(expr, total, first, step, scope),
            _ => return Form::Option(self.runtime_call(expr, scope)),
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
            Kind::Recover(inner, sync) => self.recover(inner, sync, scope),
            Kind::Within(items, inner) => self.within(items, inner, scope),
            Kind::Call(callee, arguments) => self.call(expr, *callee, arguments, scope),
            Kind::Parameter(index) => Self::parameter(*index, scope.context),
            Kind::Foreign(parser) => self.foreign(expr, parser, scope),
            _ => self.terminal(expr, scope),
        }
    }

    fn slice(&self, expr: &Expr, inner: &Expr, scope: &Scope) -> TokenStream {
        let matched = self.value(inner, &scope.part(false));
        if !scope.wants {
            return matched;
        }
        let start = self.local("start", expr);
        let end = self.end_since(&code!(#start), scope);
        let slice = self.slice_between(expr, &code!(#start), &end);
        code_at!(expr.place=> { let #start = __c.position(); #matched; #slice })
    }

    fn slice_between(&self, expr: &Expr, start: &TokenStream, end: &TokenStream) -> TokenStream {
        match self.plan.grammar.input {
            Input::Tokens(..) => code_at!(expr.place=> __naur::source_between(__c, #start, #end)),
            _ => code_at!(expr.place=> __c.slice(#start, #end)),
        }
    }
}
