//! Repetitions, separated lists, folds and chains.

use super::names::hidden;
use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::action::is_closure;
use super::alternative::Alternative;
use super::code::{code, code_at, hidden_on, number, option};
use super::emitter::Emitter;
use super::scope::Scope;
use super::site::Attempt;
use super::terminal::expectation;

use crate::analysis::scan::scannable;
use crate::model::{Expr, Input, Kind, Pattern, Repeat, Side};
use naur_grammar::Bytes;

impl Emitter<'_> {
    /// Where a repetition's values go.
    pub fn gatherer(wants: bool, is_collected: bool) -> TokenStream {
        match (wants, is_collected) {
            (false, _) => code!(__naur::Discard),
            (true, false) => code!(__naur::Vec::new()),
            (true, true) => code!(__naur::Collect(__naur::Default::default())),
        }
    }

    pub fn repeat(&self, expr: &Expr, repeat: &Repeat, scope: &Scope) -> TokenStream {
        let matched = self.repeat_in_place(expr, repeat, scope);
        let mut loops = self
            .rule
            .iter()
            .flat_map(|&rule| &self.plan.inlining.loops[rule]);
        if loops.any(|own| std::ptr::eq(*own, expr)) {
            return code!(__naur::of_cursor(__c, #[inline(never)] |__c| #matched)(__c));
        }
        matched
    }

    fn repeat_in_place(&self, expr: &Expr, repeat: &Repeat, scope: &Scope) -> TokenStream {
        let item = || self.returned(&repeat.item, scope, scope.wants);
        if !scope.wants || repeat.is_collected {
            let values = Self::gatherer(scope.wants, repeat.is_collected);
            return self.repeat_into(expr, &values, item(), repeat, scope);
        }
        let (place, is_counted) = (
            number(self.plan.number(&repeat.item)),
            repeat.count.is_some(),
        );
        let list = code!(__naur::list(__c, #place, #is_counted));
        // The runtime may have to drop the value of a round that reads nothing, as `recover` can.
        if !is_counted || self.plan.lookahead.first(&repeat.item).may_be_empty || self.plan.recovers
        {
            let values = self.repeat_into(expr, &list, item(), repeat, scope);
            return code!(__naur::measured(#values, __c, #place));
        }
        // Counted fields are cheap to read, so two more copies by way of an `Option` would show.
        let (values, value) = (
            self.local("values", expr),
            self.value(&repeat.item, &scope.part(true).leaving()),
        );
        let item = code_at!(repeat.item.place=> { __naur::Gather::add(&mut #values, #value); __naur::Some(()) });
        let matched = self.repeat_into(expr, &code!(__naur::Discard), item, repeat, scope);
        code!({
            let mut #values = #list;
            let __matched = #matched;
            __naur::measured(__matched.map(|()| __naur::Gather::finish(#values)), __c, #place)
        })
    }

    fn repeat_into(
        &self,
        expr: &Expr,
        values: &TokenStream,
        mut item: TokenStream,
        repeat: &Repeat,
        scope: &Scope,
    ) -> TokenStream {
        if let Some(name) = self.passes_any(repeat, scope) {
            let bounds = self.bounds(repeat, scope);
            return code!({ let __bounds = #bounds; __naur::symbols(__c, __bounds, #name) });
        }
        let needs_one = repeat.least > 0;
        let closure = self.in_place();
        let site = self.attempt_site(expr, &expr.parts(), scope);
        let is_call = |expr: &Expr| matches!(expr.kind, Kind::Call(..) | Kind::Choice(_));
        let may_start = self
            .may_start(&repeat.item)
            .filter(|_| repeat.item.contains(&is_call));
        if let Some(separator) = &repeat.separator {
            let (site, allows_trailing) = (option(site), repeat.allows_trailing);
            let round = self.plan.lookahead.first_of_all(&[&repeat.item, separator]);
            let may_stall = self.plan.recovers || round.may_be_empty;
            let may_start = may_start
                .filter(|_| !needs_one)
                .map_or(code!(true), |it| code!(if #it { true } else { false }));
            let separator = self.returned(separator, scope, false);
            return code!({
                let __form = __naur::Separation {
                    needs_one: #needs_one, allows_trailing: #allows_trailing, may_stall: #may_stall, may_start: #may_start
                };
                __naur::separated(__c, #site, __form, #values, #closure #item, #closure #separator)
            });
        }
        item = self.attempted(site, item);
        if let Some(may_start) = may_start {
            item = code!(if #may_start { #item } else { __naur::None });
        }
        let bounds = self.bounds(repeat, scope);
        if self.own_scope(&repeat.item, scope).is_final {
            return code!({
                let __bounds = #bounds;
                let mut __left = __bounds.1;
                __naur::repeat_between(__c, __bounds, #values, |__c| {
                    __left = __left.wrapping_sub(1);
                    let __is_last = __is_last && __left == 0;
                    #item
                })
            });
        }
        if repeat.count.is_some() {
            return code!({ let __bounds = #bounds; __naur::repeat_between(__c, __bounds, #values, #closure #item) });
        }
        if !scope.wants && repeat.least <= 1 && repeat.most.is_none() {
            let site = self.search_site(expr, &repeat.item, scope);
            if let Some(scan) = self.scan(&repeat.item, scope) {
                let site = option(site);
                return code!(__naur::scan_many(__c, #site, #needs_one, #scan, #closure #item));
            }
            // Whether it has matched is told by whether it has moved.
            if let Some(site) =
                site.filter(|_| !self.plan.lookahead.first(&repeat.item).may_be_empty || !needs_one)
            {
                return code!(__naur::discard_many(__c, __naur::Some(#site), #needs_one, #closure #item));
            }
        }
        code!(__naur::repeat_between(__c, #bounds, #values, #closure #item))
    }

    /// The least and the most rounds.
    pub fn bounds(&self, repeat: &Repeat, scope: &Scope) -> TokenStream {
        if let Some(count) = &repeat.count {
            let (name, count) = (
                Ident::new("__count", hidden_on(count)),
                self.rust(count, scope),
            );
            return code!({ let #name = #count; __naur::Count::bounds(#name) });
        }
        let (least, most) = (number(repeat.least), repeat.most.map(number));
        let most = most.map_or(code!(!0), |most| code!(#most));
        code!((#least, #most as ::core::primitive::usize))
    }

    /// How errors list `any`, if this only counts off bytes or items.
    fn passes_any(&self, repeat: &Repeat, scope: &Scope) -> Option<String> {
        let is_counted = repeat.count.is_some() || repeat.most.is_some();
        (is_counted && !scope.wants && self.plan.is_plain(scope.context)).then_some(())?;
        match (&repeat.item.kind, &self.plan.grammar.input) {
            (Kind::Class(class), Input::Bytes) if class.symbols.ranges() == [(0, 0xff)] => {
                expectation(&repeat.item)
            }
            (Kind::AnyItem, Input::Slice(_)) => Some("any symbol".to_owned()),
            _ => None,
        }
    }

    /// What a repetition of this item can scan.
    fn scan(&self, item: &Expr, scope: &Scope) -> Option<TokenStream> {
        let plan = self.plan;
        if !plan.is_plain(scope.context) || !plan.grammar.input.is_textual() {
            return None;
        }
        let scanned = scannable(plan.grammar, plan.lookahead, item);
        let set = (!scanned.is_empty()).then(|| plan.set(scanned))?;
        let more = plan.lookahead.first(item).lookahead() - scanned;
        let more = option((!more.is_empty()).then(|| plan.set(more & Bytes::ANY_BYTE)));
        Some(code!(&__naur::Scan { set: #set, more: #more }))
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
            .extend(names.iter().map(|name| (name.clone(), true)));
        self.bind(
            expr,
            names.into_iter().map(|name| (name, false)).listed(),
            &mut inside,
        );
        let next = self.choice(step, &inside, Some(&scope.fail));
        let site = self.attempt_site(expr, &[step], &inside);
        let attempt = Attempt::new(self.local("attempt", expr), site, &mark, &failed);
        let Attempt {
            start,
            skip,
            end: give_up,
        } = attempt;
        let origin = self.local("start", expr);
        let identity = self.identify(expr, expr, &[code!(#origin)], scope);
        let fail = &scope.fail;
        let check = self.plan.lookahead.first(step).may_be_empty.then(|| {
            code!(match __naur::has_advanced(__c, #mark.position()) {
                __naur::Some(true) => {}
                __naur::Some(false) => break #rounds,
                __naur::None => #fail,
            })
        });
        let may_start = self.may_start(step);
        let end = if scope.wants {
            total.clone()
        } else {
            code!(let _ = #total;)
        };
        code_at!(expr.place=> {
            let #origin = __c.position();
            let #declared = #first;
            #rounds: loop {
                #(if #may_start {} else { break #rounds; })*
                let #mark = __c.mark();
                #identity #start
                #failed: {
                    #skip
                    #total = #next;
                    #check
                    __naur::operation(__c, #origin);
                    continue #rounds;
                }
                #give_up #retry
                break #rounds;
            }
            #end
        })
    }

    /// A chain whose operations join a syntax tree. `run` is given whether it has values, and the
    /// closures for its operands and its operators.
    pub fn observed_chain(
        &self,
        is_left: bool,
        [operand, operator]: [&Expr; 2],
        scope: &Scope,
        run: &dyn Fn(bool, TokenStream, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let has_values = scope.wants || !operator.is_silent;
        let [operands, operators] = [operand, operator].map(|x| self.closure(x, scope, has_values));
        let operands = code!(|__c| __naur::operand(__c, #operands));
        let chain = run(has_values, operands, operators);
        code!(__naur::chain(__c, #is_left, |__c| #chain))
    }

    pub fn chain(
        &self,
        expr: &Expr,
        side: Side,
        operand: &Expr,
        operator: &Expr,
        scope: &Scope,
    ) -> TokenStream {
        let (is_left, parts) = (side == Side::Left, [operand, operator]);
        self.observed_chain(is_left, parts, scope, &|has_values, operands, operators| {
            let site = option(self.attempt_site(expr, &parts, scope));
            if !has_values {
                code!(__naur::separated(__c, #site, __naur::Separation::PLAIN, __naur::Discard, #operands, #operators))
            } else if has_closures(operator) {
                code!(__naur::chain_of_closures(__c, #site, #is_left, #operands, #operators))
            } else if is_left {
                code!(__naur::chainl1(__c, #site, #operands, #operators))
            } else {
                code!(__naur::chainr1(__c, #site, #operands, #operators))
            }
        })
    }
}

/// Whether a chain's operators are closures of different types.
pub fn has_closures(operator: &Expr) -> bool {
    operator.alternatives().len() > 1 && operator.alternatives().iter().any(gives_function)
}

/// Whether it gives a closure or a function by name, each of which has a type of its own.
fn gives_function(alternative: &Expr) -> bool {
    let alternative = Alternative::new(alternative);
    let binds_nothing = alternative.items.iter().all(|item| item.0.is_none());
    alternative.action.is_some_and(|action| {
        is_closure(&action.code) || binds_nothing && crate::terms::is_path(&action.code)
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
        Pattern::Ignored => hidden(&format!("{spare}_{}", names.len())),
        Pattern::Tuple(parts) => {
            let parts = parts.iter().map(|part| accumulator(part, spare, names));
            let (declared, places): (Vec<_>, Vec<_>) = parts.unzip();
            return (code!((#(#declared,)*)), code!((#(#places,)*)));
        }
    };
    names.push(name.clone());
    (code!(mut #name), code!(#name))
}
