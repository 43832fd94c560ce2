//! Repetitions, separated lists, folds and chains.

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use super::action::is_closure;
use super::code::{byte_set, code, code_at, hidden_on, number};
use super::emitter::{Emitter, Scope};
use super::sequence::Row;
use crate::analysis::contexts::Context;
use crate::analysis::sure::sure_bytes;
use crate::model::{Expr, Kind, Pattern, Repeat, Side};

impl Emitter<'_> {
    /// Where a repetition's values go.
    pub fn gatherer(wants: bool, is_collected: bool) -> TokenStream {
        match (wants, is_collected) {
            (false, _) => code!(__naur::Discard),
            (true, false) => code!(__naur::Vec::new()),
            (true, true) => code!(__naur::Collect(__naur::Default::default())),
        }
    }

    pub fn repeat(&self, repeat: &Repeat, scope: &Scope) -> TokenStream {
        if !scope.wants || repeat.is_collected {
            let values = Self::gatherer(scope.wants, repeat.is_collected);
            return self.repeat_into(&values, repeat, scope);
        }
        let place = number(self.plan.number(&repeat.item));
        let values = self.repeat_into(&code!(__naur::list(__c, #place)), repeat, scope);
        code!(__naur::measured(#values, __c, #place))
    }

    fn repeat_into(&self, values: &TokenStream, repeat: &Repeat, scope: &Scope) -> TokenStream {
        let needs_one = repeat.least > 0;
        let mut item = self.returned(&repeat.item, scope, scope.wants);
        if let Some(separator) = &repeat.separator {
            let separator = self.closure(separator, scope, false);
            let allows_trailing = repeat.allows_trailing;
            return code!(__naur::separated(__c, #needs_one, #allows_trailing, #values, |__c| #item, #separator));
        }
        let is_call = |expr: &Expr| matches!(expr.kind, Kind::Call(..) | Kind::Choice(_));
        if let Some(may_start) = self.may_start(&repeat.item)
            && repeat.item.contains(&is_call)
        {
            item = code!(if #may_start { #item } else { __naur::None });
        }
        if let Some(count) = &repeat.count {
            let (name, count) = (
                Ident::new("__count", hidden_on(count)),
                self.rust(count, scope),
            );
            return code!({ let #name = #count; __naur::repeat(__c, #name, #values, |__c| #item) });
        }
        if let Some((sure, matches_more)) = self.scan(repeat, scope) {
            return code!(__naur::repeat_scanning(__c, #needs_one, #sure, #matches_more, |__c| #item));
        }
        let least = number(repeat.least);
        let most = repeat
            .most
            .map(number)
            .map_or(code!(!0), |most| code!(#most));
        code!(__naur::repeat_between(__c, (#least, #most), #values, |__c| #item))
    }

    /// The bytes that a repetition can scan, and whether its item matches anything else.
    fn scan(&self, repeat: &Repeat, scope: &Scope) -> Option<(TokenStream, bool)> {
        let plan = self.plan;
        let is_plain = !scope.wants && repeat.least <= 1 && repeat.most.is_none();
        if !is_plain || scope.context == Context::Between || !plan.grammar.input.is_textual() {
            return None;
        }
        let sure = sure_bytes(plan.grammar, &plan.starts, &repeat.item);
        let others = plan.starts.of(&repeat.item).gate() - sure;
        (!sure.is_empty()).then(|| (byte_set(sure), !others.is_empty()))
    }

    /// The accumulator lives in the user's own names, so a step that fails leaves it in place.
    pub fn fold(
        &self,
        expr: &Expr,
        total: &Pattern,
        first: &Expr,
        step: &Expr,
        scope: &Scope,
    ) -> TokenStream {
        let mut names = Vec::new();
        let spare = self.local("total", expr);
        let (declared, total) = accumulator(total, &spare, &mut names);
        let first = self.value(first, &scope.part(true));
        let (rounds, mark) = (self.label("rounds", expr), self.local("round", expr));
        let retry = scope.require(&code!(__c.retry(&#mark)));
        let failed = self.label("failed", expr);
        let mut inside = scope.part(true).failing(code!(break #failed));
        inside
            .variables
            .extend(names.into_iter().map(|name| (name, true)));
        let next = self.choice(step, &inside, Some(&scope.fail));
        let fail = &scope.fail;
        let check = self.plan.starts.of(step).may_be_empty.then(|| {
            code!(match __naur::has_advanced(__c, #mark.position()) {
                __naur::Some(true) => {}
                __naur::Some(false) => break #rounds,
                __naur::None => #fail,
            })
        });
        let end = if scope.wants {
            total.clone()
        } else {
            code!(let _ = #total;)
        };
        code_at!(expr.place=> {
            let #declared = #first;
            #rounds: loop {
                let #mark = __c.mark();
                #failed: {
                    #total = #next;
                    #check
                    continue #rounds;
                }
                #retry
                break #rounds;
            }
            #end
        })
    }

    pub fn chain(&self, side: Side, operand: &Expr, operator: &Expr, scope: &Scope) -> TokenStream {
        let has_values = scope.wants || !operator.is_silent;
        let [operands, operators] = [operand, operator].map(|x| self.closure(x, scope, has_values));
        let is_left = side == Side::Left;
        if !has_values {
            code!(__naur::separated(__c, true, false, __naur::Discard, #operands, #operators))
        } else if has_closures(operator) {
            code!(__naur::chain_of_closures(__c, #is_left, #operands, #operators))
        } else if is_left {
            code!(__naur::chainl1(__c, #operands, #operators))
        } else {
            code!(__naur::chainr1(__c, #operands, #operators))
        }
    }
}

/// Whether a chain's operators are closures of different types.
pub fn has_closures(operator: &Expr) -> bool {
    operator.alternatives().len() > 1 && operator.alternatives().iter().any(gives_function)
}

/// Whether it gives a closure or a function by name, each of which has a type of its own.
fn gives_function(alternative: &Expr) -> bool {
    let row = Row::new(alternative);
    let binds_nothing = row.items.iter().all(|item| item.0.is_none());
    row.action.is_some_and(|action| {
        is_closure(&action.code)
            || binds_nothing && syn::parse2::<syn::Path>(action.code.clone()).is_ok()
    })
}

/// A fold's binding as a pattern of `mut` names, and as a place. Each `_` gets a hidden name.
pub fn accumulator(
    total: &Pattern,
    spare: &Ident,
    names: &mut Vec<Ident>,
) -> (TokenStream, TokenStream) {
    let name = match total {
        Pattern::Name { name, .. } => name.clone(),
        Pattern::Ignored => format_ident!("{spare}_{}", names.len(), span = spare.span()),
        Pattern::Tuple(parts) => {
            let parts = parts.iter().map(|part| accumulator(part, spare, names));
            let (declared, places): (Vec<_>, Vec<_>) = parts.unzip();
            return (code!((#(#declared,)*)), code!((#(#places,)*)));
        }
    };
    names.push(name.clone());
    (code!(mut #name), code!(#name))
}
