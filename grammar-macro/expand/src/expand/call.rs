//! Calls of rules, parameters and foreign parsers. Each gives an `Option`.

use super::names::hidden;
use proc_macro2::TokenStream;

use super::action::is_closure;
use super::code::{code, code_at, hidden_at, hidden_on};
use super::emitter::Emitter;
use super::names::{argument_name, parameter_name};
use super::scope::Scope;
use super::signature::turbofish;
use crate::analysis::contexts::Context;
use crate::model::{Argument, Expr, Kind, Parameter, RuleId};

impl Emitter<'_> {
    pub fn parameter(index: usize, context: Context) -> TokenStream {
        let name = parameter_name(index, context);
        code!(#name(__c))
    }

    pub fn call(
        &self,
        expr: &Expr,
        callee: RuleId,
        arguments: &[Argument],
        scope: &Scope,
    ) -> TokenStream {
        let plan = self.plan;
        let mut sites = self.rule.iter().flat_map(|&rule| &plan.tails.sites[rule]);
        let is_round = sites.any(|site| std::ptr::eq(*site, expr));
        if let Some(rounds) = self.rounds.filter(|_| is_round && scope.is_last) {
            return self.next_round(rounds, expr, callee, arguments, scope);
        }
        let (mut values, mut passed) = (Vec::new(), Vec::new());
        let parameters = plan.grammar.rules[callee].parameters.iter();
        for (index, pair) in parameters.zip(arguments).enumerate() {
            match pair {
                // Only in the call itself does rustc know a closure's parameters.
                (_, Argument::Value(value)) if is_closure(value) => {
                    passed.push(self.rust(value, scope));
                }
                (_, Argument::Value(value)) => {
                    let mut name = argument_name(index);
                    name.set_span(hidden_on(value));
                    passed.push(code!(#name));
                    values.push((name, self.rust(value, scope)));
                }
                (parameter, Argument::Parser(parser)) => {
                    let wants = matches!(parameter, Parameter::Parser(_, Some(_)));
                    let contexts = plan.contexts.of_parameter(callee, index, scope.context);
                    passed.extend(contexts.into_iter().map(|context| {
                        self.parser_argument(
                            parser,
                            wants,
                            &Scope {
                                context,
                                ..scope.clone()
                            },
                        )
                    }));
                }
            }
        }
        if let Some(each) = self.argument_identities(expr, callee, arguments, scope) {
            let name = hidden("__passed");
            passed.push(code!(#name));
            values.push((name, each));
        }
        passed.extend(plan.tells_last(scope.context).then(|| scope.ends_record()));
        let mut function = plan.item_in(callee, "rule", scope.context);
        function.set_span(hidden_at(expr.place));
        let environment = plan.environment();
        let rules = &plan.grammar.rules;
        let generics = self
            .rule
            .or(self.entry)
            .map(|caller| turbofish(&rules[caller], &rules[callee]));
        let mut call = code_at!(expr.place=> #function #generics(#environment #(#passed),*));
        if is_round
            || self
                .rule
                .is_some_and(|caller| plan.tails.nests(caller, callee))
        {
            call = code!(__naur::nested(__c, |__c| #call));
        }
        if values.is_empty() {
            return call;
        }
        // A `match` keeps the arguments' temporaries alive.
        let (names, values): (Vec<_>, Vec<_>) = values.into_iter().unzip();
        code!((match (#(#values,)*) { (#(#names,)*) => #call }))
    }

    fn parser_argument(&self, parser: &Expr, wants: bool, scope: &Scope) -> TokenStream {
        if let (Kind::Parameter(index), Some(rule)) = (&parser.kind, self.rule) {
            let own = &self.plan.grammar.rules[rule].parameters[*index];
            if matches!(own, Parameter::Parser(_, output) if output.is_some() == wants) {
                let name = parameter_name(*index, scope.context);
                return code!(&#name);
            }
        }
        let closure = self.closure(parser, scope, wants);
        code!(&#closure)
    }

    pub fn foreign(&self, expr: &Expr, parser: &TokenStream, scope: &Scope) -> TokenStream {
        let parser = self.rust(parser, scope);
        let run = match self.plan.network {
            None if self.plan.openness.is_some() => {
                code_at!(expr.place=> __naur::foreign_on_trail(__c, __parser))
            }
            None => code_at!(expr.place=> __naur::foreign(__c, __parser)),
            Some(_) if self.is_leaf => {
                code_at!(expr.place=> __naur::skim_foreign(__guide, __c, __parser))
            }
            Some(_) => code_at!(expr.place=> __naur::guided_foreign(__guide, __c, __parser)),
        };
        let matched = self.token(run, true, scope);
        code_at!(expr.place=> (match &(#parser) { __parser => #matched }))
    }
}
