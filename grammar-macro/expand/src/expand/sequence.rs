//! Sequences: bindings, `cut`, and the value or the action at their end.

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::action::pattern;
use super::alternative::{Alternative, is_condition};
use super::code::{code, code_at, hidden_on, unbraced};
use super::emitter::Emitter;
use super::scope::Scope;
use crate::analysis::mentions::{bound_names, item_names};
use crate::model::{Kind, Pattern, is_same_name};
use naur_grammar::facts::First;

impl Emitter<'_> {
    /// How the rest of an alternative starts.
    pub fn start_of(&self, alternative: &Alternative<'_>) -> First {
        let start = self
            .plan
            .lookahead
            .first_of_all(&alternative.rest().listed());
        if alternative.is_fallible() {
            start.then(First::UNKNOWN)
        } else {
            start
        }
    }

    /// Whether the alternative has been matched as far as the resumed call.
    pub fn resumes_alternative(&self, alternative: &Alternative<'_>, scope: &Scope) -> bool {
        alternative
            .rest()
            .last()
            .is_some_and(|last| self.resumes(last, scope))
    }

    /// An alternative's value. `refusal` is what follows when its fallible action turns it down.
    pub fn sequence(
        &self,
        alternative: &Alternative<'_>,
        scope: &Scope,
        refusal: &TokenStream,
    ) -> TokenStream {
        let is_bare = !matches!(alternative.whole.kind, Kind::Sequence(_) | Kind::Match(..));
        if is_bare && alternative.matched.is_empty() {
            return self.value(alternative.whole, scope);
        }
        let mut inner = scope.clone();
        let earlier = alternative
            .origin
            .iter()
            .map(|origin| code!(#origin.position()))
            .listed();
        self.bind(alternative.whole, alternative.names(), &mut inner);
        let identity = || {
            self.identify(alternative.whole, alternative.whole, &earlier, scope)
                .filter(|_| !self.resumes_alternative(alternative, scope))
        };
        let (mut alternative, mut opening) = (alternative.clone(), TokenStream::new());
        let origin = alternative.origin.clone().unwrap_or_else(|| {
            let origin = self.local("origin", alternative.whole);
            if alternative.may_refuse() || alternative.has_span() {
                let skip = self.leading_skip(alternative.whole, scope);
                opening = code!(#skip let #origin = __c.mark(););
                inner.declare(&origin);
            }
            origin
        });
        alternative.origin = Some(origin.clone());
        let (alternative, start) = (&alternative, code!(#origin.position()));
        inner.start = Some(start.clone());
        let (fail, mut rest) = (&scope.fail, alternative.matched.len());
        if alternative.may_refuse() {
            opening.extend(code!(__naur::open_attempt(__c);));
            inner = inner.failing(code!({ __naur::close_attempt(__c); #fail }));
        }
        if let Some(guard) = alternative
            .own_guards()
            .pop()
            .filter(|_| !alternative.is_fallible())
        {
            opening.extend(self.items(alternative, rest..guard + 1, &mut inner));
            opening.extend(code!(__naur::close_attempt(__c);));
            rest = guard + 1;
            let is_cut = alternative.items[..rest]
                .iter()
                .any(|item| matches!(item.1.kind, Kind::Cut));
            (inner.fail, inner.is_leaving) = if is_cut {
                (committed(fail), false)
            } else {
                (fail.clone(), scope.is_leaving)
            };
        }
        let opening = (!self.resumes_alternative(alternative, scope)).then_some(opening);

        if let Some(last) = alternative.tail(scope.wants) {
            let items = self.items(alternative, rest..last, &mut inner);
            let last = alternative.items[last].1;
            let value = unbraced(&self.value(last, &self.in_pair(last, &inner)));
            let identity = identity();
            return code_at!(alternative.whole.place=> { #identity #opening #items #value });
        }
        let mut items = self.items(alternative, rest..alternative.items.len(), &mut inner);
        items.extend(alternative.closing.clone());
        let end = self.end_since(&start, scope);
        let outcome = match self.plan.openness {
            Some(_) => code!(__naur::discarding(__outcome)),
            None => code!(__outcome),
        };
        let verdict = code!(__naur::accept(#outcome, __c, &#origin, #end));
        let outcome = self.outcome(alternative, &mut inner, &verdict, refusal);
        let identity = identity();
        code_at!(alternative.whole.place=> { #identity #opening #items #outcome })
    }

    /// Statements that match some of an alternative's items, and bind their names in `scope`.
    pub fn items(
        &self,
        alternative: &Alternative<'_>,
        range: std::ops::Range<usize>,
        scope: &mut Scope,
    ) -> TokenStream {
        let (kept, resumes) = (
            alternative.kept(scope.wants),
            self.resumes_alternative(alternative, scope),
        );
        let mut statements = TokenStream::new();
        for index in range {
            let (binding, expr) = alternative.items[index];
            let is_final = index + 1 == alternative.items.len();
            let mut inner = scope.part(binding.is_some() || kept.contains(&index));
            inner.is_last = scope.is_last && is_final;
            let local = self.local("value", expr);
            let target = binding.map(pattern).or(inner.wants.then(|| code!(#local)));
            let statement = self.item(
                alternative,
                index,
                target.as_ref(),
                &self.in_pair(expr, &inner),
            );
            let statement = self.opening(&[expr], statement, scope);
            if is_final || !resumes {
                statements.extend(statement);
            }
            scope.variables.extend(item_names(binding, expr));
            if kept.contains(&index) {
                scope.declare(&local);
            }
            if matches!(expr.kind, Kind::Cut) {
                *scope = scope.failing(committed(&scope.fail));
            }
        }
        statements
    }

    /// The statement that matches one of an alternative's items.
    fn item(
        &self,
        alternative: &Alternative<'_>,
        index: usize,
        target: Option<&TokenStream>,
        scope: &Scope,
    ) -> TokenStream {
        let expr = alternative.items[index].1;
        let origin = alternative
            .origin
            .as_ref()
            .filter(|_| is_condition(expr) && alternative.own_guards().contains(&index));
        let (prelude, option) = match (&expr.kind, origin) {
            (Kind::Match(symbol, guard), _) => {
                self.matched(expr, symbol, guard.as_ref(), &self.own_scope(expr, scope))
            }
            (Kind::Guard(condition), Some(_)) => {
                (code!(), self.guard(expr, condition, origin, scope))
            }
            (_, Some(origin)) => {
                let holds = self.closure(expr, scope, false);
                (code!(), code!(__naur::guard_by(__c, &#origin, #holds)))
            }
            _ => {
                let mut later = alternative.items[index + 1..]
                    .iter()
                    .map(|item| item.1)
                    .listed();
                later.retain(
                    |item| !matches!(item.kind, Kind::Unary(unary, _) if unary.is_lookahead()),
                );
                let later = self.plan.lookahead.first_of_all(&later);
                if later.bytes.is_empty() || !self.may_give_empty_span(expr, scope) {
                    return self.statement(target, expr, scope);
                }
                let (value, target) = (
                    self.anchored(expr, later, scope, &|scope| self.value(expr, scope)),
                    target,
                );
                return code!(#(let #target =)* #value;);
            }
        };
        let matched = scope.bind(target, &option, expr);
        code!(#prelude #matched)
    }

    /// What ends an alternative: its value. `verdict` judges the `outcome` of a fallible action.
    pub fn outcome(
        &self,
        alternative: &Alternative<'_>,
        scope: &mut Scope,
        verdict: &TokenStream,
        refusal: &TokenStream,
    ) -> TokenStream {
        let mut bindings = Self::late_bindings(alternative, scope);
        bindings.extend(self.numerals(alternative));
        let place = alternative.whole.place;
        let value = match alternative.action {
            Some(action) if action.is_fallible => {
                let (outcome, keep) = self.fallible_action(alternative.whole, &action.code, scope);
                let verdict = respanned(verdict, &action.code);
                let taken = scope
                    .wants
                    .then(|| Ident::new("__value", hidden_on(&action.code)));
                let name = taken.as_ref().map_or(code!(_), |name| code!(#name));
                // The value comes first, so that its type can settle that of the error.
                let value = crate::template::quote_spanned!(hidden_on(&action.code)=> match __verdict {
                    __naur::Ok(#name) => { #taken }
                    __naur::Err(__error) => { #keep #refusal }
                });
                code!(#outcome let __verdict = #verdict; __naur::close_attempt(__c); #value)
            }
            Some(action) if scope.wants => self.action(&action.code, scope),
            Some(action) => {
                let value = self.action(&action.code, scope);
                code!(let _ = #value;)
            }
            None => {
                let values = alternative
                    .kept(scope.wants)
                    .into_iter()
                    .map(|index| {
                        let expr = alternative.items[index].1;
                        let shared = alternative.matched.get(index).cloned();
                        let mut local = shared.unwrap_or_else(|| self.local("value", expr));
                        local.set_span(super::code::hidden_at(expr.place));
                        local
                    })
                    .listed();
                match &values.into_iter().listed()[..] {
                    [] => code!(),
                    [only] => code!(#only),
                    values => code_at!(place=> (#(#values,)*)),
                }
            }
        };
        code!(#bindings #value)
    }

    /// Binds the items that were matched before it was known which alternative they belong to.
    fn late_bindings(alternative: &Alternative<'_>, scope: &mut Scope) -> TokenStream {
        let later = alternative.items[alternative.matched.len()..].iter();
        let later = later.flat_map(|&(binding, expr)| item_names(binding, expr));
        let hidden: Vec<_> = later.map(|(name, _)| name).listed();
        let mut statements = TokenStream::new();
        for (local, &(binding, _)) in alternative.matched.iter().zip(&alternative.items) {
            let binding = binding.map(|binding| without(binding, &hidden));
            scope.variables.extend(bound_names(binding.as_ref()));
            let target = binding.iter().map(pattern).listed();
            statements.extend(code!(#(let #target = #local;)*));
        }
        statements
    }
}

/// A binding without the names that later ones hide.
fn without(binding: &Pattern, hidden: &[Ident]) -> Pattern {
    match binding {
        Pattern::Name { name, .. } if hidden.iter().any(|it| is_same_name(it, name)) => {
            Pattern::Ignored
        }
        Pattern::Tuple(parts) => {
            Pattern::Tuple(parts.iter().map(|part| without(part, hidden)).listed())
        }
        other => other.clone(),
    }
}

/// A failure after `cut`.
fn committed(fail: &TokenStream) -> TokenStream {
    code!({ __naur::commit_failure(__c); #fail })
}

/// Hidden code, placed so that a type error in it is shown on the user's.
fn respanned(hidden: &TokenStream, rust: &TokenStream) -> TokenStream {
    let Some(first) = rust.clone().into_iter().next() else {
        return hidden.clone();
    };
    let tokens = hidden.clone().into_iter().map(|mut token| {
        if let proc_macro2::TokenTree::Group(group) = &token {
            token =
                proc_macro2::Group::new(group.delimiter(), respanned(&group.stream(), rust)).into();
        }
        token.set_span(token.span().located_at(first.span()));
        token
    });
    tokens.collect()
}
