//! Any expression seen as a sequence.

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use crate::analysis::mentions::{item_names, mentions};
use crate::model::{Action, Expr, Kind, Pattern, Unary};

/// Any expression seen as a sequence, some of whose items may have been matched already.
#[derive(Clone)]
pub struct Alternative<'r> {
    pub whole: &'r Expr,
    pub items: Vec<(Option<&'r Pattern>, &'r Expr)>,
    pub action: Option<&'r Action>,
    /// The locals that hold the values of the items that have been matched.
    pub matched: Vec<Ident>,
    /// The mark at the start, if some items have been matched or it is an operator.
    pub origin: Option<Ident>,
    /// A statement to run before its action.
    pub closing: Option<TokenStream>,
}

impl<'r> Alternative<'r> {
    pub fn new(whole: &'r Expr) -> Self {
        let (items, action) = match &whole.kind {
            Kind::Sequence(sequence) => {
                let items = sequence.items.iter();
                let items = items.map(|item| (item.binding.as_ref(), &item.expr));
                (items.listed(), sequence.action.as_ref())
            }
            _ => (vec![(None, whole)], None),
        };
        Self {
            whole,
            items,
            action,
            matched: Vec::new(),
            origin: None,
            closing: None,
        }
    }

    pub fn is_fallible(&self) -> bool {
        self.action.is_some_and(|action| action.is_fallible)
    }

    /// All that it binds, and whether each is `mut`.
    pub fn names(&self) -> Vec<(Ident, bool)> {
        let each = self.items.iter();
        each.flat_map(|&(binding, expr)| item_names(binding, expr))
            .listed()
    }

    /// The guards on what the alternative itself has bound. Their failure stands at its start.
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
            indices.filter(is_kept).listed()
        }
    }

    /// The last item, if it is a group that gives the value. Left in place, its type is known to rustc.
    pub fn tail(&self, wants: bool) -> Option<usize> {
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

/// Whether it is a guard, or is made of nothing else.
pub fn is_condition(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Guard(_) => true,
        Kind::Sequence(sequence) if sequence.action.is_some() => false,
        Kind::Sequence(_) | Kind::Choice(_) | Kind::Unary(Unary::Ahead | Unary::NotAhead, _) => {
            expr.parts().into_iter().all(is_condition)
        }
        _ => false,
    }
}
