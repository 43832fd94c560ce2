//! Sequences: bindings, `cut`, and the value or the action at their end.

use proc_macro2::{Ident, TokenStream};

use super::action::pattern;
use super::code::{code, code_at, hidden_on};
use super::emitter::{Emitter, Scope};
use crate::analysis::mentions::{bound_names, item_names, mentions};
use crate::model::{Action, Expr, Kind, Pattern, Unary, is_same_name};
use naur_grammar::facts::First;

/// Any expression seen as a sequence, some of whose items may have been matched already.
#[derive(Clone)]
pub struct Row<'r> {
    pub whole: &'r Expr,
    pub items: Vec<(Option<&'r Pattern>, &'r Expr)>,
    pub action: Option<&'r Action>,
    /// The locals that hold the values of the items that have been matched.
    pub matched: Vec<Ident>,
    /// The mark at the start, if some items have been matched or it is an operator.
    pub origin: Option<Ident>,
}

impl<'r> Row<'r> {
    pub fn new(whole: &'r Expr) -> Self {
        let (items, action) = match &whole.kind {
            Kind::Sequence(sequence) => {
                let items = sequence.items.iter();
                let items = items.map(|item| (item.binding.as_ref(), &item.expr));
                (items.collect(), sequence.action.as_ref())
            }
            _ => (vec![(None, whole)], None),
        };
        Self {
            whole,
            items,
            action,
            matched: Vec::new(),
            origin: None,
        }
    }

    pub fn is_fallible(&self) -> bool {
        self.action.is_some_and(|action| action.is_fallible)
    }

    /// All that it binds, and whether each is `mut`.
    pub fn names(&self) -> Vec<(Ident, bool)> {
        let each = self.items.iter();
        each.flat_map(|&(binding, expr)| item_names(binding, expr))
            .collect()
    }

    /// The guards on what the row itself has bound. Their failure stands at its start.
    pub fn own_guards(&self) -> Vec<usize> {
        let (mut names, mut guards) = (Vec::new(), Vec::new());
        for (index, &(binding, expr)) in self.items.iter().enumerate() {
            if is_condition(expr) && names.iter().any(|(name, _)| mentions(expr, name)) {
                guards.push(index);
            }
            names.extend(item_names(binding, expr));
        }
        guards
    }

    /// Whether it may turn down what it has matched, and so take back what that logged.
    pub fn may_refuse(&self) -> bool {
        self.is_fallible() || !self.own_guards().is_empty()
    }

    pub fn has_span(&self) -> bool {
        self.items.iter().any(|(_, expr)| has_own_span(expr))
    }

    /// The items whose values make up that of the sequence.
    pub fn kept(&self, wants: bool) -> Vec<usize> {
        let indices = 0..self.items.len();
        let never_matches = |&index: &usize| matches!(self.items[index], (None, expr) if matches!(expr.kind, Kind::Fail | Kind::Error(_)));
        if !wants || self.action.is_some() {
            Vec::new()
        } else if let Some(index) = indices.clone().find(never_matches) {
            // Its value has whatever type the other alternatives have.
            vec![index]
        } else {
            let is_kept = |&index: &usize| {
                let (binding, expr) = self.items[index];
                binding.is_none() && (self.items.len() == 1 || !expr.is_silent)
            };
            indices.filter(is_kept).collect()
        }
    }

    /// The last item, if it is a group that gives the value. Left in place, its type is known to rustc.
    fn tail(&self, wants: bool) -> Option<usize> {
        let is_group = matches!(
            self.rest().last()?.kind,
            Kind::Choice(_) | Kind::Sequence(_)
        );
        let last = self.items.len() - 1;
        let mut shared = self.items.iter().take(self.matched.len());
        (is_group && shared.all(|item| item.0.is_none()) && self.kept(wants) == [last])
            .then_some(last)
    }

    /// Whether an item's value is used, where that of the sequence is or is not.
    pub fn uses(&self, index: usize, wants: bool) -> bool {
        self.items[index].0.is_some() || self.kept(wants).contains(&index)
    }

    /// The items that have yet to match.
    pub fn rest(&self) -> impl Iterator<Item = &'r Expr> {
        self.items[self.matched.len()..].iter().map(|item| item.1)
    }
}

fn has_own_span(expr: &Expr) -> bool {
    match expr.kind {
        Kind::Span => true,
        Kind::Sequence(_) => false,
        _ => expr.parts().into_iter().any(has_own_span),
    }
}

impl Emitter<'_> {
    /// How the rest of a row starts.
    pub fn start_of(&self, row: &Row<'_>) -> First {
        let start = self
            .plan
            .lookahead
            .first_of_all(&Vec::from_iter(row.rest()));
        if row.is_fallible() {
            start.then(First::UNKNOWN)
        } else {
            start
        }
    }

    /// Whether the row has been matched as far as the resumed call.
    pub fn resumes_row(&self, row: &Row<'_>, scope: &Scope) -> bool {
        row.rest()
            .last()
            .is_some_and(|last| self.resumes(last, scope))
    }

    /// A row's value. `refusal` is what follows when its fallible action turns it down.
    pub fn sequence(&self, row: &Row<'_>, scope: &Scope, refusal: &TokenStream) -> TokenStream {
        let is_bare = !matches!(row.whole.kind, Kind::Sequence(_) | Kind::Match(..));
        if is_bare && row.matched.is_empty() {
            return self.value(row.whole, scope);
        }
        let mut inner = scope.clone();
        let earlier = Vec::from_iter(row.origin.iter().map(|origin| code!(#origin.position())));
        self.bind(row.whole, row.names(), &mut inner);
        let identity = || {
            self.identify(row.whole, row.whole, &earlier, scope)
                .filter(|_| !self.resumes_row(row, scope))
        };
        let (mut row, mut opening) = (row.clone(), TokenStream::new());
        let origin = row.origin.clone().unwrap_or_else(|| {
            let origin = self.local("origin", row.whole);
            if row.may_refuse() || row.has_span() {
                opening = code!(let #origin = __c.mark(););
                inner.declare(&origin);
            }
            origin
        });
        row.origin = Some(origin.clone());
        let (row, start) = (&row, code!(#origin.position()));
        inner.start = Some(start.clone());
        let (fail, mut rest) = (&scope.fail, row.matched.len());
        if row.may_refuse() {
            opening.extend(code!(__naur::open_attempt(__c);));
            inner.fail = code!({ __naur::close_attempt(__c); #fail });
        }
        if let Some(guard) = row.own_guards().pop().filter(|_| !row.is_fallible()) {
            opening.extend(self.items(row, rest..guard + 1, &mut inner));
            opening.extend(code!(__naur::close_attempt(__c);));
            rest = guard + 1;
            let is_cut = row.items[..rest]
                .iter()
                .any(|item| matches!(item.1.kind, Kind::Cut));
            inner.fail = if is_cut {
                committed(fail)
            } else {
                fail.clone()
            };
        }
        let opening = (!self.resumes_row(row, scope)).then_some(opening);

        if let Some(last) = row.tail(scope.wants) {
            let items = self.items(row, rest..last, &mut inner);
            let value = self.value(row.items[last].1, &inner);
            let identity = identity();
            return code_at!(row.whole.place=> { #identity #opening #items #value });
        }
        let items = self.items(row, rest..row.items.len(), &mut inner);
        let end = self.end_since(&start, scope);
        let verdict = code!(__naur::accept(__outcome, __c, &#origin, #end));
        let outcome = self.outcome(row, &mut inner, &verdict, refusal);
        let identity = identity();
        code_at!(row.whole.place=> { #identity #opening #items #outcome })
    }

    /// Statements that match some of a row's items, and bind their names in `scope`.
    pub fn items(
        &self,
        row: &Row<'_>,
        range: std::ops::Range<usize>,
        scope: &mut Scope,
    ) -> TokenStream {
        let (kept, resumes) = (row.kept(scope.wants), self.resumes_row(row, scope));
        let mut statements = TokenStream::new();
        for index in range {
            let (binding, expr) = row.items[index];
            let is_final = index + 1 == row.items.len();
            let mut inner = scope.part(binding.is_some() || kept.contains(&index));
            inner.is_last = scope.is_last && is_final;
            let (prelude, value) = match &expr.kind {
                Kind::Match(symbol, guard) => self.matched(expr, symbol, guard.as_ref(), &inner),
                _ => (TokenStream::new(), self.item(row, index, &inner)),
            };
            let local = self.local("value", expr);
            let target = match binding {
                Some(binding) => Some(pattern(binding)),
                None => inner.wants.then(|| code!(#local)),
            };
            let target = target.into_iter();
            if is_final || !resumes {
                statements.extend(code!(#prelude #(let #target =)* #value;));
            }
            scope.variables.extend(item_names(binding, expr));
            if kept.contains(&index) {
                scope.declare(&local);
            }
            if matches!(expr.kind, Kind::Cut) {
                scope.fail = committed(&scope.fail);
            }
        }
        statements
    }

    /// The value of one of a row's items.
    fn item(&self, row: &Row<'_>, index: usize, scope: &Scope) -> TokenStream {
        let expr = row.items[index].1;
        if let Kind::Guard(condition) = &expr.kind
            && row.own_guards().contains(&index)
        {
            return scope.unwrap(
                &self.guard(expr, condition, row.origin.as_ref(), scope),
                expr,
            );
        }
        if let Some(origin) = row
            .origin
            .as_ref()
            .filter(|_| is_condition(expr) && row.own_guards().contains(&index))
        {
            let holds = self.closure(expr, scope, false);
            let verdict = code!(__naur::guard_by(__c, &#origin, #holds));
            return scope.unwrap(&verdict, expr);
        }
        if self.may_give_empty_span(expr, scope) {
            let later = row.items[index + 1..].iter().map(|item| item.1);
            let later =
                self.plan
                    .lookahead
                    .first_of_all(&Vec::from_iter(later.filter(|it| {
                        !matches!(it.kind, Kind::Unary(Unary::Ahead | Unary::NotAhead, _))
                    })));
            if !later.bytes.is_empty() {
                return self.leading(expr, later, scope, |scope| self.value(expr, scope));
            }
        }
        self.value(expr, scope)
    }

    /// What ends a row: its value. `verdict` judges the `outcome` of a fallible action.
    pub fn outcome(
        &self,
        row: &Row<'_>,
        scope: &mut Scope,
        verdict: &TokenStream,
        refusal: &TokenStream,
    ) -> TokenStream {
        let bindings = Self::late_bindings(row, scope);
        let place = row.whole.place;
        let value = match row.action {
            Some(action) if action.is_fallible => {
                let outcome = self.action(&action.code, scope);
                let verdict = respanned(verdict, &action.code);
                let taken = scope
                    .wants
                    .then(|| Ident::new("__value", hidden_on(&action.code)));
                let name = taken.as_ref().map_or(code!(_), |name| code!(#name));
                let value = quote::quote_spanned!(hidden_on(&action.code)=> match __verdict { __naur::Some(#name) => { #taken } __naur::None => #refusal });
                code!(let __outcome = #outcome; let __verdict = #verdict; __naur::close_attempt(__c); #value)
            }
            Some(action) if scope.wants => self.action(&action.code, scope),
            Some(action) => {
                let value = self.action(&action.code, scope);
                code!(let _ = #value;)
            }
            None => {
                let values = row.kept(scope.wants).into_iter().map(|index| {
                    let expr = row.items[index].1;
                    let shared = row.matched.get(index).cloned();
                    let mut local = shared.unwrap_or_else(|| self.local("value", expr));
                    local.set_span(super::code::hidden_at(expr.place));
                    local
                });
                match &Vec::from_iter(values)[..] {
                    [] => code!(),
                    [only] => code!(#only),
                    values => code_at!(place=> (#(#values,)*)),
                }
            }
        };
        code!(#bindings #value)
    }

    /// Binds the items that were matched before it was known which alternative they belong to.
    fn late_bindings(row: &Row<'_>, scope: &mut Scope) -> TokenStream {
        let later = row.items[row.matched.len()..].iter();
        let later = later.flat_map(|&(binding, expr)| item_names(binding, expr));
        let hidden: Vec<_> = later.map(|(name, _)| name).collect();
        let mut statements = TokenStream::new();
        for (local, &(binding, _)) in row.matched.iter().zip(&row.items) {
            let binding = binding.map(|binding| without(binding, &hidden));
            scope.variables.extend(bound_names(binding.as_ref()));
            let target = binding.iter().map(pattern);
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
            Pattern::Tuple(parts.iter().map(|part| without(part, hidden)).collect())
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

/// Whether it is a guard, or is made of nothing else.
fn is_condition(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Guard(_) => true,
        Kind::Sequence(sequence) if sequence.action.is_some() => false,
        Kind::Sequence(_) | Kind::Choice(_) | Kind::Unary(Unary::Ahead | Unary::NotAhead, _) => {
            expr.parts().into_iter().all(is_condition)
        }
        _ => false,
    }
}
