//! The hidden functions that match rules: one for each context that a rule is called in.

use crate::listed::Listed;
use proc_macro2::TokenStream;

use super::code::{code, code_at, inline_when_optimised, number};
use super::emitter::Emitter;
use super::expr::Form;
use super::names::identities;
use super::names::{argument_name, parameter_name};
use super::plan::Plan;
use super::scope::Scope;
use super::{list, signature};
use crate::analysis::contexts::{self, Context};
use crate::model::{Expr, Kind, Parameter, Rule, RuleId};

/// rustc refuses a chain of calls with over 128 instances of one generic function. So a grammar of
/// more rules than this, each perhaps in two contexts, does the work of the runtime's `rule` itself.
const MOST_WRAPPED: usize = 48;

pub fn functions(plan: &Plan<'_>, id: RuleId) -> TokenStream {
    let instances = plan.contexts.of_rule(id).into_iter();
    instances
        .map(|context| Instance { plan, id, context }.functions())
        .collect()
}

struct Instance<'i> {
    plan: &'i Plan<'i>,
    id: RuleId,
    context: Context,
}

impl Instance<'_> {
    fn rule(&self) -> &Rule {
        &self.plan.grammar.rules[self.id]
    }

    fn functions(&self) -> TokenStream {
        let (plan, id) = (self.plan, self.id);
        if contexts::of_body(self.rule(), self.context) != self.context {
            // In an ambiguous grammar, each call says for itself that it is a token.
            return if plan.has_guide() {
                TokenStream::new()
            } else {
                self.as_token()
            };
        }
        let (rule, private) = (self.rule(), &plan.private);
        let (record, name, label) = (
            plan.item_in(id, "record", self.context),
            rule.title(),
            plan.label(id),
        );
        let (is_token, skips) = (rule.is_token, plan.skips(self.context));
        let mut pieces = plan.grammar.skips.iter().flat_map(Expr::alternatives);
        let is_piece =
            pieces.any(|piece| matches!(piece.kind, Kind::Call(callee, _) if callee == id));
        let functions =
            plan.tails.lists[id].map_or_else(|| self.direct(), |leader| self.looping(leader));
        code! {
        #[allow(dead_code)]
        const #record: &#private::Rule = &#private::Rule { name: #name, label: #label, is_token: #is_token, is_piece: #is_piece, skips: #skips };
        #functions
        }
    }

    /// A rule of a list. Rules that call one another share the function of the first.
    fn looping(&self, leader: RuleId) -> TokenStream {
        let (plan, id) = (self.plan, self.id);
        let members = (0..plan.grammar.rules.len())
            .filter(|&rule| plan.tails.lists[rule] == Some(leader))
            .listed();
        if members.len() == 1 {
            return self.function(&code!(), false, &list::body(plan, &members, self.context));
        }
        let list = plan.item_in(leader, "rounds", self.context);
        let field = proc_macro2::Literal::usize_unsuffixed(
            members.iter().take_while(|&&member| member != id).count(),
        );
        let (environment, arguments, start) =
            (plan.environment(), self.arguments(self.context), number(id));
        let generics = signature::turbofish(self.rule(), self.rule());
        let body = code!(#list #generics(#environment #arguments #start).#field);
        let mut functions = self.function(&inline_when_optimised(), false, &body);
        if id == leader {
            let private = &plan.private;
            let outputs = members.iter().map(|&rule| plan.output_type(rule)).listed();
            let parameters = self.parameters(false);
            functions.extend(signature::hidden_function(
                plan,
                Some(self.rule()),
                &list,
                &code!(#parameters mut __next: ::core::primitive::usize),
                &code!((#(#private::Option<#outputs>,)*)),
                &list::body(plan, &members, self.context),
            ));
        }
        functions
    }

    /// A `#[token]` rule, as ordinary rules call it.
    fn as_token(&self) -> TokenStream {
        let plan = self.plan;
        let (inside, environment) = (
            plan.item_in(self.id, "rule", Context::Inside),
            plan.environment(),
        );
        let arguments = self.arguments(Context::Inside);
        let may_be_empty = plan.lookahead.first(&self.rule().body).may_be_empty;
        let generics = signature::turbofish(self.rule(), self.rule());
        let call = code!(#inside #generics(#environment #arguments));
        let body = Emitter::new(plan, None).token(call, may_be_empty, &self.outermost_scope());
        self.function(&inline_when_optimised(), false, &body)
    }

    fn outermost_scope(&self) -> Scope {
        Scope {
            is_final: self.plan.tells_last(self.context),
            ..Scope::new(self.context, true)
        }
    }

    fn direct(&self) -> TokenStream {
        let (plan, rule) = (self.plan, self.rule());
        let emitter = Emitter::new(plan, Some(self.id));
        let (record, output) = (
            plan.item_in(self.id, "record", self.context),
            plan.output_type(self.id),
        );
        let scope = emitter.body_scope(self.id, self.context);
        let matched = match emitter.form(&rule.body, &scope) {
            Form::Value(value) => code_at!(rule.body.place=> __naur::Some::<#output>(#value)),
            // Unwrapping a table's result only to wrap it again would copy it twice.
            Form::Option(option)
                if scope.wants && matches!(rule.body.kind, Kind::Precedence(..)) =>
            {
                option
            }
            Form::Option(option) => {
                let value = scope.unwrap(&option, &rule.body);
                code_at!(rule.body.place=> __naur::Some::<#output>(#value))
            }
        };
        // rustc inlines the function round the closure, so forcing a large one would copy it to each call.
        let inline = plan.inlining.rules[self.id].then(inline_when_optimised);
        let closure = code!(#inline |__c| -> __naur::Option<#output> { #matched });
        let mut body = if plan.grammar.rules.len() <= MOST_WRAPPED {
            code!(__naur::rule(__c, #record, #closure))
        } else {
            code! {
                __naur::enter(__c, #record);
                let __result = __naur::of_cursor(__c, #closure)(__c);
                __naur::leave(__c, #record, __result.is_some());
                __result
            }
        };
        if let Some(skip) = emitter.leading_skip(&rule.body, &scope) {
            body = code!(#skip #body);
        }
        if let Some(table) = plan.memos.iter().position(|&memo| memo == self.id) {
            let (table, context) = (number(table), number(self.context.number()));
            let is_last = self.outermost_scope().ends_record();
            body = code_at!(rule.place=> __naur::memoised(__c, &__memos.#table, #context, #is_last, |__c| { #body }));
        }
        self.function(&inline.unwrap_or(code!(#[inline])), true, &body)
    }

    fn function(
        &self,
        attributes: &TokenStream,
        names_values: bool,
        body: &TokenStream,
    ) -> TokenStream {
        let (plan, private) = (self.plan, &self.plan.private);
        let output = plan.output_type(self.id);
        let function = signature::hidden_function(
            plan,
            Some(self.rule()),
            &plan.item_in(self.id, "rule", self.context),
            &self.parameters(names_values),
            &code!(#private::Option<#output>),
            body,
        );
        code!(#attributes #function)
    }

    /// The rule's own parameters. Values have the user's names, or else hidden ones.
    fn parameters(&self, names_values: bool) -> TokenStream {
        let (plan, private) = (self.plan, &self.plan.private);
        let parameters = self.rule().parameters.iter().enumerate();
        let parameters = parameters.map(|(index, parameter)| match parameter {
            Parameter::Value(variable) => {
                let (name, hidden, ty) = (&variable.name, argument_name(index), &variable.ty);
                if names_values {
                    code!(#name: #ty,)
                } else {
                    code!(mut #hidden: #ty,)
                }
            }
            Parameter::Parser(_, output) => {
                let (cursor, output) = (
                    plan.cursor_type(),
                    output
                        .as_ref()
                        .map_or(code!(()), |ty| plan.with_input_lifetime(ty)),
                );
                // On a cycle, each level's closure would be a new type, without end.
                let kind = if plan.cycles[self.id].is_some() {
                    code!(dyn)
                } else {
                    code!(impl)
                };
                let ty = code!(&#kind ::core::ops::Fn(&mut #cursor) -> #private::Option<#output>);
                let contexts = plan
                    .contexts
                    .of_parameter(self.id, index, self.context)
                    .into_iter();
                let names = contexts
                    .map(|context| parameter_name(index, context))
                    .listed();
                code!(#(#names: #ty,)*)
            }
        });
        let count = number(self.rule().parameters.len());
        let name = if names_values {
            {
                let name = identities();
                code!(#name)
            }
        } else {
            code!(mut __passed)
        };
        let identities = plan
            .takes_identities(self.id)
            .then(|| code!(#name: [::core::primitive::u64; #count],));
        let is_last = plan
            .tells_last(self.context)
            .then(|| code!(__is_last: ::core::primitive::bool,));
        parameters.chain(identities).chain(is_last).collect()
    }

    /// Passes this function's parameters on to the same rule in a context.
    fn arguments(&self, context: Context) -> TokenStream {
        let parameters = self.rule().parameters.iter().enumerate();
        let arguments = parameters.map(|(index, parameter)| {
            if let Parameter::Value(_) = parameter {
                let name = argument_name(index);
                let is_retried = self.plan.places(self.context) && context != self.context;
                return if is_retried {
                    code!(::core::clone::Clone::clone(&#name),)
                } else {
                    code!(#name,)
                };
            }
            let contexts = self
                .plan
                .contexts
                .of_parameter(self.id, index, context)
                .into_iter();
            let names = contexts
                .map(|context| parameter_name(index, context))
                .listed();
            code!(#(#names,)*)
        });
        let identities = self
            .plan
            .takes_identities(self.id)
            .then(|| code!(__passed,));
        let is_last = self.plan.tells_last(context).then(|| code!(__is_last,));
        arguments.chain(identities).chain(is_last).collect()
    }
}
