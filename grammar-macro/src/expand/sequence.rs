//! Sequences: bindings, `cut`, and the value or the action at their end.

use proc_macro2::{Ident, TokenStream};

use super::action::pattern;
use super::code::{code, code_at, hidden_on};
use super::emitter::{Emitter, Scope};
use crate::analysis::mentions::{bound_names, match_names};
use crate::analysis::start::Start;
use crate::model::{Action, Expr, Kind, Pattern};

/// Any expression seen as a sequence, some of whose items may have been matched already.
#[derive(Clone)]
pub struct Row<'r> {
    pub whole: &'r Expr,
    pub items: Vec<(Option<&'r Pattern>, &'r Expr)>,
    pub action: Option<&'r Action>,
    /// The locals that hold the values of the items that have been matched.
    pub matched: Vec<Ident>,
    /// The mark at the start, if some items have been matched.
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
    pub fn start_of(&self, row: &Row<'_>) -> Start {
        let starts = row.rest().map(|expr| self.plan.starts.of(expr));
        let start = starts.fold(Start::EMPTY, Start::then);
        if row.is_fallible() {
            start.then_fallible()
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
        let mut opening = TokenStream::new();
        let origin = row.origin.clone().unwrap_or_else(|| {
            let origin = self.local("origin", row.whole);
            if row.is_fallible() || row.has_span() {
                opening = code!(let #origin = __c.mark(););
                inner.declare(&origin);
            }
            origin
        });
        let start = code!(#origin.position());
        inner.start = Some(start.clone());
        if row.is_fallible() {
            let fail = &scope.fail;
            opening.extend(code!(__naur::open_attempt(__c);));
            inner.fail = code!({ __naur::close_attempt(__c); #fail });
        }
        let opening = (!self.resumes_row(row, scope)).then_some(opening);
        if let Some(last) = row.tail(scope.wants) {
            let items = self.items(row, row.matched.len()..last, &mut inner);
            let value = self.value(row.items[last].1, &inner);
            return code_at!(row.whole.place=> { #opening #items #value });
        }
        let items = self.items(row, row.matched.len()..row.items.len(), &mut inner);
        let end = self.end_since(&start, scope);
        let verdict = code!(__naur::accept(__outcome, __c, &#origin, #end));
        let outcome = self.outcome(row, &mut inner, &verdict, refusal);
        code_at!(row.whole.place=> { #opening #items #outcome })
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
                _ => (TokenStream::new(), self.value(expr, &inner)),
            };
            let local = self.local("value", expr);
            let target = match binding {
                Some(binding) => Some(pattern(binding, &[])),
                None => inner.wants.then(|| code!(#local)),
            };
            let target = target.into_iter();
            if is_final || !resumes {
                statements.extend(code!(#prelude #(let #target =)* #value;));
            }
            scope.variables.extend(match_names(expr));
            scope.variables.extend(bound_names(binding));
            if kept.contains(&index) {
                scope.declare(&local);
            }
            if matches!(expr.kind, Kind::Cut) {
                let fail = &scope.fail;
                scope.fail = code!({ __naur::commit_failure(__c); #fail });
            }
        }
        statements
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
                let outcome = self.rust(&action.code, scope);
                let verdict = respanned(verdict, &action.code);
                let taken = scope
                    .wants
                    .then(|| Ident::new("__value", hidden_on(&action.code)));
                let name = taken.as_ref().map_or(code!(_), |name| code!(#name));
                let value = quote::quote_spanned!(hidden_on(&action.code)=> match __verdict { __naur::Some(#name) => { #taken } __naur::None => #refusal });
                code!(let __outcome = #outcome; let __verdict = #verdict; __naur::close_attempt(__c); #value)
            }
            Some(action) if scope.wants => self.rust(&action.code, scope),
            Some(action) => {
                let value = self.rust(&action.code, scope);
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
        let later = later.flat_map(|&(binding, _)| bound_names(binding));
        let hidden: Vec<_> = later.map(|(name, _)| name).collect();
        let mut statements = TokenStream::new();
        for (local, &(binding, _)) in row.matched.iter().zip(&row.items) {
            scope.variables.extend(bound_names(binding));
            let target = binding.iter().map(|binding| pattern(binding, &hidden));
            statements.extend(code!(#(let #target = #local;)*));
        }
        statements
    }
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
