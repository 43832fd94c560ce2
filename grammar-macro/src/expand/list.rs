//! Rules that call themselves, or one another, as their last item run as one loop.
//!
//! Such a call pushes a frame with the variables that are still needed, and starts the next round.
//! When a round ends, the newest frame is popped and its rule is expanded again from the call on,
//! so that its actions and its later alternatives run just as they would after a real call.

use std::cell::RefCell;

use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

use super::call::argument_name;
use super::code::{code, number};
use super::emitter::{Emitter, Scope};
use super::plan::Plan;
use crate::analysis::contexts::Context;
use crate::analysis::mentions::code_mentions;
use crate::model::{Argument, Expr, Grammar, Kind, Parameter, RuleId, is_same_name};

type Variables = Vec<(Ident, bool)>;

/// The calls that start a round, by the numbers of their expressions, and what each saves.
#[derive(Default)]
pub struct Rounds {
    frames: RefCell<Vec<(usize, Variables)>>,
    /// The user's Rust that has been expanded, apart from the hidden code, whose names are others.
    pub rust: RefCell<TokenStream>,
}

/// Statements that use restored variables, since a mention may turn out to be no use.
pub fn touching(variables: &[(Ident, bool)]) -> TokenStream {
    let touches = variables.iter().map(|(name, is_mut)| {
        let mutable = is_mut.then(|| code!(mut));
        code!(let _ = &#mutable #name;)
    });
    touches.collect()
}

/// The fields that save the variables, and the patterns that bring them back.
pub fn saving(variables: &[(Ident, bool)]) -> (TokenStream, TokenStream) {
    let kept = variables.iter().map(|(name, is_mut)| {
        let touch = is_mut.then(|| code!(let _ = &mut #name;));
        code!({ #touch #name },)
    });
    let restored = variables.iter().map(|(name, is_mut)| {
        let mutable = is_mut.then(|| code!(mut));
        code!(#mutable #name,)
    });
    (kept.collect(), restored.collect())
}

fn variant(site: usize) -> Ident {
    format_ident!("Call{site}", span = Span::mixed_site())
}

fn result(rule: RuleId) -> Ident {
    format_ident!("__result{rule}", span = Span::mixed_site())
}

impl Emitter<'_> {
    /// A call that starts the next round, or its result where it is the resumed one.
    pub fn next_round(
        &self,
        rounds: &Rounds,
        call: &Expr,
        callee: RuleId,
        arguments: &[Argument],
        scope: &Scope,
    ) -> TokenStream {
        let result = result(callee);
        if self.resumed.is_some_and(|site| std::ptr::eq(site, call)) {
            return code!(#result.take());
        }
        let site = self.plan.number(call);
        let mut frames = rounds.frames.borrow_mut();
        let known = frames.iter().position(|frame| frame.0 == site);
        let index = known.unwrap_or_else(|| {
            frames.push((site, scope.variables.clone()));
            frames.len() - 1
        });
        let (kept, _) = saving(&frames[index].1);
        let values = arguments
            .iter()
            .enumerate()
            .filter_map(|(index, argument)| {
                let Argument::Value(value) = argument else {
                    return None;
                };
                let (name, value) = (argument_name(index), self.rust(value, scope));
                Some(code!(#name = #value;))
            });
        let (variant, callee) = (variant(site), number(callee));
        let is_stuck = if may_stall(self.plan.grammar) {
            let rules = number(self.plan.tails.lists.iter().flatten().count());
            code!(__stack.is_stuck(__c, __list_start, #rules))
        } else {
            // A branch that is never taken still gives the rest of the rule its types.
            code!(__naur::never())
        };
        code!((if #is_stuck { #result.take() } else {
            #(#values)*
            __stack.push(__NaurFrame::#variant((#kept)));
            __next = #callee;
            continue '_rounds;
        }))
    }
}

/// Whether something may match nothing where the check for left recursion cannot tell.
fn may_stall(grammar: &Grammar) -> bool {
    let is_opaque = |part: &Expr| match &part.kind {
        Kind::Repeat(repeat) => repeat.count.is_some() && repeat.least == 0,
        kind => matches!(
            kind,
            Kind::Foreign(_) | Kind::Parameter(_) | Kind::Recover(..)
        ),
    };
    let mut rules = grammar.rules.iter();
    rules.any(|rule| rule.body.contains(&is_opaque))
}

/// The body of a list's function. It starts with the rule `__next`, and gives each rule's result.
pub fn body(plan: &Plan<'_>, members: &[RuleId], context: Context) -> TokenStream {
    let rounds = Rounds::default();
    let round = |rule: RuleId, resumed: Option<&Expr>| round(plan, &rounds, rule, resumed, context);
    let sites = members
        .iter()
        .flat_map(|&rule| plan.tails.sites[rule].iter().map(move |&site| (rule, site)));

    // A first expansion finds the variables in scope at each call, and which of them the rest uses.
    for &rule in members {
        round(rule, None);
    }
    let in_scope = rounds.frames.take();
    let sites = sites.filter(|(_, site)| in_scope.iter().any(|frame| frame.0 == plan.number(site)));
    let sites: Vec<_> = sites.collect();
    rounds
        .frames
        .replace(in_scope.iter().map(|frame| (frame.0, Vec::new())).collect());
    let mut frames = Vec::new();
    for &(rule, site) in &sites {
        rounds.rust.take();
        let (rest, number) = (round(rule, Some(site)), plan.number(site));
        let rust = rounds.rust.take();
        let is_needed = |name: &Ident| {
            let may_be_hidden = name.to_string().starts_with("__");
            code_mentions(if may_be_hidden { &rest } else { &rust }, name)
        };
        let variables = in_scope
            .iter()
            .filter(|frame| frame.0 == number)
            .flat_map(|frame| &frame.1);
        let mut saved: Variables = Vec::new();
        for variable in variables.filter(|(name, _)| is_needed(name)) {
            saved.retain(|(name, _)| !is_same_name(name, &variable.0));
            saved.push(variable.clone());
        }
        frames.push((number, saved));
    }
    rounds.frames.replace(frames.clone());

    let variants: Vec<_> = frames.iter().map(|frame| variant(frame.0)).collect();
    let holes = variants.iter().map(|_| code!(_));
    let restored = frames.iter().map(|frame| saving(&frame.1).1);
    let touches = frames.iter().map(|frame| touching(&frame.1));
    let rests = sites.iter().map(|&(rule, site)| round(rule, Some(site)));
    let numbers = members.iter().map(|&rule| number(rule));
    let starts = members.iter().map(|&rule| round(rule, None));
    let results: Vec<_> = members.iter().map(|&rule| result(rule)).collect();
    let outputs = members.iter().map(|&rule| plan.output_type(rule));
    code! {
        enum __NaurFrame<#(#variants),*> { #(#variants(#variants)),* }
        let mut __stack = __naur::Stack::<__NaurFrame<#(#holes),*>>::new();
        let __list_start = __c.position();
        #(let mut #results: __naur::Option<#outputs> = __naur::None;)*
        '_rounds: loop {
            match __next { #(#numbers => { #starts })* _ => {} }
            loop {
                match __stack.pop() {
                    #(__naur::Some(__NaurFrame::#variants((#restored))) => { #touches #rests })*
                    _ => return (#(#results,)*),
                }
            }
        }
    }
}

/// One round of a rule from its start, or from the return of a call.
fn round(
    plan: &Plan<'_>,
    rounds: &Rounds,
    id: RuleId,
    resumed: Option<&Expr>,
    context: Context,
) -> TokenStream {
    let rule = &plan.grammar.rules[id];
    let emitter = Emitter {
        rounds: Some(rounds),
        resumed,
        ..Emitter::new(plan, Some(id))
    };
    let mut scope = super::rule::body_scope(rule, context);
    scope.is_last = true;
    let value = emitter.value(&rule.body, &scope);
    let (result, about) = (result(id), super::rule::about(plan, id, context));
    let values = rule
        .parameters
        .iter()
        .enumerate()
        .filter_map(|(index, parameter)| {
            let (name, argument) = (parameter.name(), argument_name(index));
            matches!(parameter, Parameter::Value(_)).then(|| code!(let #name = #argument;))
        });
    let opening = resumed
        .is_none()
        .then(|| code!(#(#values)* __naur::enter(__c, #about);));
    code! {
        #opening
        #result = '_rule: { __naur::Some(#value) };
        __naur::leave(__c, #about, #result.is_some());
    }
}
