//! Rules that call themselves, or one another, as their last item run as one loop.
//!
//! Such a call pushes a frame with the variables that are still needed, and starts the next round.
//! When a round ends, the newest frame is popped and its rule is expanded again from the call on,
//! so that its actions and its later alternatives run just as they would after a real call.

use super::names::hidden;
use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::alternative::Alternative;
use super::code::{code, number};
use super::emitter::Emitter;
use super::frames::{Frame, Rounds, saving, touching};
use super::names::argument_name;
use super::names::identities;
use super::plan::Plan;
use super::scope::Scope;
use crate::analysis::contexts::Context;
use crate::analysis::mentions::code_mentions;
use crate::model::{Argument, Expr, Grammar, Kind, Parameter, RuleId, is_same_name};

fn result(rule: RuleId) -> Ident {
    hidden(&format!("__result{rule}"))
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
        let push = rounds.push(self.frame(self.local("call", call), call, false, scope));
        let identities = self.argument_identities(call, callee, arguments, scope);
        let values = arguments
            .iter()
            .enumerate()
            .filter_map(|(index, argument)| {
                let Argument::Value(value) = argument else {
                    return None;
                };
                let (name, value) = (argument_name(index), self.rust(value, scope));
                Some(code!(#name = #value;))
            })
            .listed();
        let lists = &self.plan.tails.lists;
        let is_alone = lists.iter().filter(|&&list| list == lists[callee]).count() == 1;
        let next = (!is_alone).then(|| number(callee));
        let is_stuck = if may_stall(self.plan.grammar) {
            let rules = number(self.plan.tails.lists.iter().flatten().count());
            code!(__stack.is_stuck(__c, __list_start, #rules))
        } else {
            // A branch that is never taken still gives the rest of the rule its types.
            code!(__naur::never())
        };
        code!((if #is_stuck { #result.take() } else {
            #(__passed = #identities;)*
            #(#values)*
            #push
            #(__next = #next;)*
            continue '_rounds;
        }))
    }

    /// Leaves the resumed call's choice for a frame that tries its branches from the one at `from`.
    pub fn fall_back(&self, variant: &Ident, from: usize, scope: &Scope) -> Option<TokenStream> {
        let (mut scope, from) = (scope.clone(), number(from));
        scope.declare(&hidden("__from"));
        let push = self
            .rounds?
            .push(self.frame(variant.clone(), self.resumed?, true, &scope));
        Some(code!(let __from: ::core::primitive::usize = #from; #push continue '_returns))
    }

    fn frame(&self, variant: Ident, call: &Expr, is_fallback: bool, scope: &Scope) -> Frame {
        Frame {
            variant,
            rule: self.rule.unwrap_or_default(),
            call: self.plan.number(call),
            is_fallback,
            saved: scope.variables.clone(),
        }
    }

    /// How many calls in these alternatives start a round.
    pub fn rounds_in(&self, alternatives: &[Alternative<'_>]) -> usize {
        let calls = self
            .rule
            .iter()
            .flat_map(|&rule| &self.plan.tails.sites[rule]);
        let is_inside = |call: &&&Expr| {
            alternatives.iter().any(|alternative| {
                alternative
                    .whole
                    .contains(&|part| std::ptr::eq(part, **call))
            })
        };
        calls.filter(is_inside).count()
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
    let round = |rule: RuleId, frame: Option<&Frame>| round(plan, &rounds, rule, frame, context);
    // First expansions find the frames and the variables in scope at each.
    for &rule in members {
        round(rule, None);
    }
    let calls = rounds.frames.borrow().clone();
    for frame in &calls {
        round(frame.rule, Some(frame));
    }
    // A frame saves what its rest uses, and what the frames of the choices around it save.
    let mut in_scope: Vec<Frame> = Vec::new();
    for frame in rounds.frames.take() {
        let rank = |frame: &Frame| (!frame.is_fallback, frame.saved.len());
        in_scope.insert(
            in_scope.partition_point(|other| rank(other) <= rank(&frame)),
            frame,
        );
    }
    let emptied = in_scope.iter().map(|frame| Frame {
        saved: Vec::new(),
        ..frame.clone()
    });
    rounds.frames.replace(emptied.listed());
    for (index, frame) in in_scope.iter().enumerate() {
        rounds.rust.take();
        let rest = round(frame.rule, Some(frame));
        let rust = rounds.rust.take();
        let is_needed = |name: &Ident| {
            let may_be_hidden = name.to_string().starts_with("__");
            code_mentions(if may_be_hidden { &rest } else { &rust }, name)
        };
        let saved = &mut rounds.frames.borrow_mut()[index].saved;
        for variable in frame.saved.iter().filter(|(name, _)| is_needed(name)) {
            saved.retain(|(name, _)| !is_same_name(name, &variable.0));
            saved.push(variable.clone());
        }
    }

    // rustc learns a frame's types where it is pushed, which must come before where it is popped.
    let frames = rounds.frames.borrow().iter().rev().cloned().listed();
    let variants: Vec<_> = frames.iter().map(|frame| &frame.variant).listed();
    let holes = variants.iter().map(|_| code!(_)).listed();
    let restored = frames.iter().map(|frame| saving(&frame.saved).1).listed();
    let touches = frames.iter().map(|frame| touching(&frame.saved)).listed();
    let rests = frames
        .iter()
        .map(|frame| round(frame.rule, Some(frame)))
        .listed();
    let numbers = members.iter().map(|&rule| number(rule)).listed();
    let starts = members.iter().map(|&rule| round(rule, None)).listed();
    let results: Vec<_> = members.iter().map(|&rule| result(rule)).listed();
    let outputs = members.iter().map(|&rule| plan.output_type(rule)).listed();
    let (round, all) = match members {
        [_] => (code!(#(#starts)*), code!(#(#results)*)),
        _ => (
            code!(match __next { #(#numbers => { #starts })* _ => {} }),
            code!((#(#results,)*)),
        ),
    };
    let start = may_stall(plan.grammar).then(|| code!(let __list_start = __c.position();));
    code! {
        #[allow(non_camel_case_types)]
        enum __NaurFrame<#(#variants),*> { #(#variants(#variants)),* }
        let mut __stack = __naur::Stack::<__NaurFrame<#(#holes),*>>::new();
        #start
        #(let mut #results: __naur::Option<#outputs> = __naur::None;)*
        '_rounds: loop {
            #round
            '_returns: loop {
                match __stack.pop() {
                    #(__naur::Some(__NaurFrame::#variants((#restored))) => { #touches #rests })*
                    _ => return #all,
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
    frame: Option<&Frame>,
    context: Context,
) -> TokenStream {
    let mut calls = plan.tails.sites[id].iter().copied();
    let resumed = frame.and_then(|frame| calls.find(|call| plan.number(call) == frame.call));
    let rule = &plan.grammar.rules[id];
    let emitter = Emitter {
        rounds: Some(rounds),
        resumed,
        fallback: frame
            .filter(|frame| frame.is_fallback)
            .map(|frame| &frame.variant),
        ..Emitter::new(plan, Some(id))
    };
    let mut scope = emitter
        .body_scope(id, context)
        .failing(code!(break '_rule __naur::None));
    scope.is_last = true;
    let value = emitter.value(&rule.body, &scope);
    let (result, about) = (result(id), plan.item_in(id, "record", context));
    let values = rule
        .parameters
        .iter()
        .enumerate()
        .filter_map(|(index, parameter)| {
            let (name, argument) = (parameter.name(), argument_name(index));
            matches!(parameter, Parameter::Value(_)).then(|| code!(let #name = #argument;))
        })
        .listed();
    let identities = plan.takes_identities(id).then(identities);
    let opening = resumed
        .is_none()
        .then(|| code!(#(let #identities = __passed;)* #(#values)* __naur::enter(__c, #about);));
    code! {
        #opening
        #result = '_rule: { __naur::Some(#value) };
        __naur::leave(__c, #about, #result.is_some());
    }
}
