//! An operator table, as one loop. An operator that waits for its right operand is a frame on a
//! stack, so chains of any length take no recursion.
//!
//! Operators that follow an operand are numbered from the tightest. `__limit` is how many of them
//! may apply, and `__tried` how many are known to fail here. Those that may match at one place are
//! not tried in order, but as the runtime's `Contest` says.
//!
//! The operators' code stands in closures, so that its many locals are off the stack while the atom
//! recurses. They give whether an operand is to be read next, or `None` if the table has failed.

mod attempt;
mod operator;

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::code::{code, number};
use super::emitter::Emitter;
use super::scope::Scope;
use crate::analysis::rivals::Rivals;
use crate::model::{Expr, Fixity, Kind, Level};
use attempt::{Table, contest};
use naur_grammar::Bytes;
use operator::{Operator, operators};

impl Emitter<'_> {
    pub fn precedence(
        &self,
        expr: &Expr,
        atom: &Expr,
        levels: &[Level],
        scope: &Scope,
    ) -> TokenStream {
        let numbered = || levels.iter().enumerate();
        let is_prefix = |(_, level): &(usize, &Level)| level.fixity == Fixity::Prefix;
        let (grammar, lookahead) = (self.plan.grammar, &self.plan.lookahead);
        let rivals = Rivals {
            grammar,
            lookahead,
            operand: lookahead.first(expr),
            context: scope.context,
        };
        let prefixes = operators(numbered().filter(is_prefix), &rivals);
        let followers = operators(numbered().rev().filter(|level| !is_prefix(level)), &rivals);
        let items = || {
            prefixes
                .iter()
                .chain(&followers)
                .flat_map(|operator| &operator.alternative.items)
        };
        let binds_operand =
            items().any(|item| item.0.is_some() && matches!(item.1.kind, Kind::Operand));
        let done = self.label("table", expr);
        let table = Table {
            emitter: self,
            expr,
            prefixes: prefixes.len(),
            scope: scope.part(scope.wants || binds_operand).leaving(),
            followers,
            step: self.label("step", expr),
        };
        let read = self.label("read", expr);
        let atom = self.option(atom, &table.scope.failing(code!(break #read __naur::None)));
        let may_prefix = table.may_start(&prefixes).into_iter().listed();
        let (mut frames, has_prefixes) = (Vec::new(), !prefixes.is_empty());
        let attempts = table.attempts(&prefixes, &mut frames);
        let extensions = table.attempts(&table.followers, &mut frames);
        let contests = [&prefixes, &table.followers]
            .map(|side| declare_contest(side))
            .to_vec();
        let forget = table.forget_contest();

        let may_follow = table.may_start(&table.followers).into_iter().listed();
        let lookahead = self.lookahead().into_iter().listed();
        let all = number(table.followers.len());
        let (variants, arms): (Vec<_>, Vec<_>) = frames.into_iter().unzip();
        let step = &table.step;
        let holes = variants.iter().map(|_| code!(_)).listed();
        let prefixes = has_prefixes.then(|| {
            code! {
                #(let __next_byte = #lookahead;)*
                #(if #may_prefix)* {
                    match __naur::act(|| { #attempts __naur::Some(false) }) {
                        __naur::Some(true) => continue #done,
                        __naur::Some(false) => {}
                        __naur::None => break #done __naur::None,
                    }
                }
            }
        });
        // With no stack left to drop, the value goes straight to the caller, and is not copied.
        let lone_atom = may_follow.first().map(|may_follow| {
            code! {
                #(let __next_byte = #lookahead;)*
                if !#may_follow && __stack.owns_nothing() { ::core::mem::forget(__stack); break #done __atom; }
            }
        });
        code!({
            enum __NaurFrame<#(#variants),*> { #(#variants(#variants)),* }
            let mut __stack = __naur::Stack::<__NaurFrame<#(#holes),*>>::new();
            let (mut __limit, mut __tried) = (#all as ::core::primitive::usize, 0 as ::core::primitive::usize);
            #(#contests)*
            #done: loop {
                let mut __start = __c.position();
                #prefixes
                let __atom = #read: { #atom };
                #lone_atom
                let mut __left = __atom;
                let mut __level = !0 as ::core::primitive::usize;
                __tried = 0;
                #forget
                match __naur::act(|| #step: loop {
                    #(let __next_byte = #lookahead;)*
                    #(if #may_follow)* {
                        if let __naur::Some(mut __value) = __left.take() {
                            #extensions
                            __left = __naur::Some(__value);
                        }
                    }
                    if __tried < __limit { __tried = __limit; }
                    match __stack.pop() {
                        #(#arms)*
                        _ => return __naur::Some(false),
                    }
                }) {
                    __naur::Some(true) => {}
                    __naur::Some(false) => break #done __left,
                    __naur::None => break #done __naur::None,
                }
            }
        })
    }
}

impl Table<'_> {
    /// Whether one of the operators is worth trying.
    fn may_start(&self, operators: &[Operator<'_>]) -> Option<TokenStream> {
        let lookaheads = operators
            .iter()
            .map(|operator| self.start(operator).lookahead());
        self.emitter.is_open(
            &code!(__next_byte),
            lookaheads.fold(Bytes::NONE, |all, lookahead| all | lookahead),
        )
    }

    /// Code that tries the prefix operators, or the others. It adds the arms that take up their frames.
    fn attempts(
        &self,
        operators: &[Operator<'_>],
        arms: &mut Vec<(Ident, TokenStream)>,
    ) -> TokenStream {
        let (mut in_order, mut contested) = (TokenStream::new(), TokenStream::new());
        for operator in operators {
            let (attempt, arm) = self.attempt(operator);
            arms.extend(arm);
            let part = if operator.slot.is_some() {
                &mut contested
            } else {
                &mut in_order
            };
            part.extend(attempt);
        }
        let members = operators
            .iter()
            .filter(|operator| operator.slot.is_some())
            .listed();
        let Some(first) = members.first() else {
            return in_order;
        };
        let rivals = members
            .iter()
            .map(|operator| {
                let (index, is_postfix) = (number(operator.index), operator.awaited.is_none());
                code!(__naur::Rival { index: #index, is_postfix: #is_postfix })
            })
            .listed();
        let open = members
            .iter()
            .map(|operator| self.may_start(std::slice::from_ref(operator)))
            .listed();
        let is_any_open = open
            .iter()
            .all(Option::is_some)
            .then(|| code!(if #(#open)||*));
        let open = open
            .into_iter()
            .map(|is_open| is_open.unwrap_or(code!(true)))
            .listed();
        let limit = if first.is_prefix() {
            code!(!0)
        } else {
            code!(__limit)
        };
        let (contest, lookahead) = (contest(first), self.emitter.lookahead());
        code! {
            #in_order
            #is_any_open {
                while #contest.next(__c, &[#(#rivals),*], [#(#open),*], #limit) {
                    #(let __next_byte = #lookahead;)*
                    #contested
                }
            }
        }
    }
}

/// Declares the contest of some operators, if they have one.
fn declare_contest(operators: &[Operator<'_>]) -> Option<TokenStream> {
    let last = operators.iter().rfind(|operator| operator.slot.is_some())?;
    let (name, count) = (contest(last), number(last.slot? + 1));
    Some(code!(let mut #name = __naur::Contest::<#count>::NONE;))
}
