//! Constructs that hand their parts to the runtime as closures. Each gives an `Option`.

use proc_macro2::TokenStream;

use super::code::code;
use super::emitter::Emitter;
use super::scope::Scope;
use super::terminal::expectation;
use super::words::is_one_of;
use crate::model::{Expr, Kind, Unary};

impl Emitter<'_> {
    pub fn enclosed(&self, expr: &Expr, unary: Unary, inner: &Expr, scope: &Scope) -> TokenStream {
        let function = match unary {
            Unary::Token => {
                let (closure, matched) = (
                    self.in_place(),
                    self.returned(inner, &scope.in_token(), scope.wants),
                );
                let may_be_empty = self.plan.lookahead.first(inner).may_be_empty;
                return self.token(
                    code!(__naur::token(__c, #closure #matched)),
                    may_be_empty,
                    scope,
                );
            }
            Unary::Aligned => {
                let values = Self::gatherer(scope.wants, false);
                let item = self.returned(inner, scope, scope.wants);
                let item = self.attempted(self.attempt_site(expr, &[inner], scope), item);
                return code!(__naur::aligned(__c, #values, |__c| #item));
            }
            Unary::Peek if scope.wants => {
                let parser = self.closure(inner, scope, true);
                return code!(__naur::value_ahead(__c, #parser));
            }
            Unary::Ahead | Unary::Peek => code!(ahead),
            Unary::NotAhead => code!(not),
            Unary::Offside => code!(offside),
            Unary::Flush => code!(flush),
            _ => code!(free),
        };
        let is_lookahead = unary.is_lookahead();
        let parser = self.returned(inner, scope, scope.wants && !is_lookahead);
        let matched = if is_lookahead {
            let parser = self.looked_at(inner, parser, scope);
            self.leniently(inner, code!(__naur::#function(__c, |__c| #parser)))
        } else {
            code!(__naur::#function(__c, |__c| #parser))
        };
        match self.may_start(inner).filter(|_| unary == Unary::NotAhead) {
            Some(may_start) => code!(if #may_start { #matched } else { __naur::Some(()) }),
            None => matched,
        }
    }

    /// Lets the numbers in a valueless expression have any size. `matched` is the code that runs it.
    fn leniently(&self, expr: &Expr, matched: TokenStream) -> TokenStream {
        let plan = self.plan;
        // The chart of an ambiguous grammar has one set of results for all callers of a rule.
        let is_call = |part: &Expr| matches!(part.kind, Kind::Call(..) | Kind::Parameter(_));
        if !plan.numbers.holds(expr) || plan.has_guide() && expr.contains(&is_call) {
            return matched;
        }
        let is_parameter = |part: &Expr| matches!(part.kind, Kind::Parameter(_));
        let leniency = if plan.decisions.holds(expr) || expr.contains(&is_parameter) {
            code!(Unused)
        } else {
            code!(All)
        };
        code!(__naur::with_leniency(__c, __naur::Leniency::#leniency, |__c| #matched))
    }

    pub fn except(&self, kept: &Expr, refused: &Expr, scope: &Scope) -> TokenStream {
        let (skips, name) = (self.plan.skips(scope.context), self.kept_name(kept));
        let (closure, kept) = (self.in_place(), self.returned(kept, scope, scope.wants));
        let is_refused = self.is_refused(refused, scope);
        code!(__naur::except(__c, #skips, #name, #closure #kept, #is_refused))
    }

    /// What an error expects where an exception has refused a match.
    pub fn kept_name(&self, kept: &Expr) -> String {
        match kept.kind {
            Kind::Call(rule, _) => self.plan.label(rule),
            _ => expectation(kept).unwrap_or_default(),
        }
    }

    /// A closure that tells whether an exception applies between two positions.
    pub fn is_refused(&self, refused: &Expr, scope: &Scope) -> TokenStream {
        let mut literals = Vec::new();
        let mut tests = Vec::new();
        for alternative in refused.alternatives() {
            match &alternative.kind {
                Kind::Literal(literal) => literals.push(literal),
                _ if alternative.is_keyword() => {
                    let is_keyword = self.plan.item("keyword");
                    tests.push(code!(#is_keyword(__naur::bytes_between(__c, __start, __end))));
                }
                _ => {
                    let matched = self.returned(alternative, scope, false);
                    let mut matched = self.looked_at(alternative, matched, scope);
                    if self.plan.skips(scope.context) {
                        // It must not reach the end by skipping.
                        matched
                            .extend(code!(.filter(|()| __naur::end_since(__c, __start) == __end)));
                    }
                    let covers = code!(__naur::covers(__c, __start, __end, |__c| #matched));
                    let covers = self.leniently(alternative, covers);
                    tests.push(code!(#covers?));
                }
            }
        }
        if !literals.is_empty() {
            let is_literal = is_one_of(literals.into_iter());
            tests.insert(
                0,
                code!({ let __text = __naur::bytes_between(__c, __start, __end); #is_literal }),
            );
        }
        code!(|__c, __start, __end| { let __is_refused = #(#tests)||*; __naur::Some(__is_refused) })
    }

    pub fn within(&self, items: &TokenStream, inner: &Expr, scope: &Scope) -> TokenStream {
        let items = self.rust(items, scope);
        let mut inside = scope.clone();
        inside.start = None;
        let mut body = self.returned(inner, &inside, scope.wants);
        if let Some(skip) = scope.context.skip().map(|skip| self.plan.skip(skip)) {
            body = code!({ #skip?; #body });
        }
        let input = self.plan.input_type();
        code!({ let __items: #input = #items; __naur::within(__c, __items, |__c| #body) })
    }
}
