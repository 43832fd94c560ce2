//! Finds the rules that only tokens or `skip` call.

use std::collections::HashSet;

use crate::model::{Argument, Expr, Grammar, Kind, RuleId, Unary};

/// The parser parameters, by rule and index, that are run outside any token of their rule.
type Exposed = HashSet<(RuleId, usize)>;

/// The rules that one rule calls.
#[derive(Default)]
struct Calls {
    inside_tokens: Vec<RuleId>,
    outside_tokens: Vec<RuleId>,
}

pub fn mark(grammar: &mut Grammar, word: Option<&Expr>) {
    let exposed = exposed_parameters(grammar);
    let calls_in = |expr: &Expr, is_token: bool| {
        let mut calls = Calls::default();
        walk(
            expr,
            is_token,
            &exposed,
            &mut |part, is_inside| match part.kind {
                Kind::Call(callee, _) if is_inside => calls.inside_tokens.push(callee),
                Kind::Call(callee, _) => calls.outside_tokens.push(callee),
                _ => {}
            },
        );
        calls
    };
    let rules = &grammar.rules;
    let calls: Vec<Calls> = (rules.iter())
        .map(|rule| calls_in(&rule.body, rule.is_token))
        .collect();
    let reach_all = |roots: Vec<RuleId>| {
        reach(roots, |rule| {
            let calls = &calls[rule];
            calls.inside_tokens.iter().chain(&calls.outside_tokens)
        })
    };
    let called_by_tokens = |callers: &mut dyn Iterator<Item = RuleId>| -> Vec<RuleId> {
        (callers.flat_map(|rule| calls[rule].inside_tokens.iter().copied())).collect()
    };

    let mut roots = called_by_tokens(&mut (0..rules.len()));
    for setting in grammar.skip.iter().chain(word) {
        roots.extend(calls_in(setting, true).inside_tokens);
    }
    let in_tokens = reach_all(roots);
    // An entry point that its own tokens call back, as in string interpolation, stays ordinary.
    let is_called_back = |rule: RuleId| {
        (rule == 0 || !rules[rule].visibility.is_empty())
            && reach_all(called_by_tokens(&mut reach_all(vec![rule]).into_iter())).contains(&rule)
    };
    let roots = (0..rules.len()).filter(|&rule| !in_tokens.contains(&rule) || is_called_back(rule));
    let ordinary = reach(roots.collect(), |rule| calls[rule].outside_tokens.iter());
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        rule.is_token_part = !rule.is_token && !ordinary.contains(&index);
    }
}

fn reach<'c, I: Iterator<Item = &'c RuleId>>(
    mut pending: Vec<RuleId>,
    callees: impl Fn(RuleId) -> I,
) -> HashSet<RuleId> {
    let mut reached = HashSet::new();
    while let Some(rule) = pending.pop() {
        if reached.insert(rule) {
            pending.extend(callees(rule));
        }
    }
    reached
}

fn exposed_parameters(grammar: &Grammar) -> Exposed {
    let mut exposed = Exposed::new();
    loop {
        let mut found = Exposed::new();
        let rules = grammar.rules.iter().enumerate();
        for (index, rule) in rules.filter(|(_, rule)| !rule.parameters.is_empty()) {
            walk(
                &rule.body,
                rule.is_token,
                &exposed,
                &mut |part, is_inside| match part.kind {
                    _ if is_inside => {}
                    Kind::Parameter(parameter) => found.extend([(index, parameter)]),
                    Kind::Broken => found.extend((0..rule.parameters.len()).map(|it| (index, it))),
                    _ => {}
                },
            );
        }
        if found.len() == exposed.len() {
            return exposed;
        }
        exposed = found;
    }
}

/// Visits every part, and says whether it is inside a token.
fn walk(expr: &Expr, is_inside: bool, exposed: &Exposed, visit: &mut impl FnMut(&Expr, bool)) {
    visit(expr, is_inside);
    if let Kind::Call(callee, arguments) = &expr.kind {
        for (index, argument) in arguments.iter().enumerate() {
            if let Argument::Parser(parser) = argument {
                let is_inside = is_inside || !exposed.contains(&(*callee, index));
                walk(parser, is_inside, exposed, visit);
            }
        }
    } else {
        let is_inside = is_inside || matches!(expr.kind, Kind::Unary(Unary::Token, _));
        for part in expr.parts() {
            walk(part, is_inside, exposed, visit);
        }
    }
}
