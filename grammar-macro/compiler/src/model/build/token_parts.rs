//! Finds the rules that only tokens or `skip` call.

use crate::listed::Listed;
use naur_grammar::graph;

use crate::model::{Argument, Expr, Grammar, Kind, Origin, RuleId, Unary};

/// The parser parameters, by rule and index, that are run outside any token of their rule.
type Exposed = Vec<(RuleId, usize)>;

pub fn mark(grammar: &mut Grammar, word: Option<&Expr>) {
    let (exposed, rules, calls) = (exposed_parameters(grammar), &grammar.rules, grammar.calls());
    let (mut inside, mut outside) = (vec![Vec::new(); rules.len()], vec![Vec::new(); rules.len()]);
    for (id, rule) in rules.iter().enumerate() {
        walk(
            &rule.body,
            rule.is_token,
            &exposed,
            &mut |part, is_inside| match part.kind {
                Kind::Call(callee, _) if is_inside => inside[id].push(callee),
                Kind::Call(callee, _) => outside[id].push(callee),
                _ => {}
            },
        );
    }
    let mut roots = inside.concat();
    for setting in grammar.skip.iter().chain(word) {
        roots.extend(setting.callees());
    }
    let in_tokens = graph::reached(&calls, &roots);
    // An entry point that its own tokens call back, as in string interpolation, stays ordinary.
    let is_called_back = |rule: RuleId| {
        let mut called_by_tokens = inside.clone();
        for (callees, is_reached) in called_by_tokens
            .iter_mut()
            .zip(graph::reached(&calls, &[rule]))
        {
            callees.retain(|_| is_reached);
        }
        graph::reached(&calls, &called_by_tokens.concat())[rule]
    };
    let is_root = |&rule: &RuleId| {
        // ABNF skips nothing, so a rule of a file does only where an ordinary one calls it.
        rules[rule].origin == Origin::Inline
            && (!in_tokens[rule]
                || (rule == 0 || !rules[rule].visibility.is_empty()) && is_called_back(rule))
    };
    let is_ordinary = graph::reached(&outside, &(0..rules.len()).filter(is_root).listed());
    for (rule, is_ordinary) in grammar.rules.iter_mut().zip(is_ordinary) {
        rule.is_token_part = !rule.is_token && !is_ordinary;
    }
}

fn exposed_parameters(grammar: &Grammar) -> Exposed {
    let mut exposed = Exposed::new();
    loop {
        let mut found = Exposed::new();
        for (id, rule) in grammar.rules.iter().enumerate() {
            for index in 0..rule.parameters.len() {
                let mut is_exposed = false;
                walk(
                    &rule.body,
                    rule.is_token,
                    &exposed,
                    &mut |part, is_inside| {
                        let is_run = matches!(part.kind, Kind::Parameter(own) if own == index);
                        is_exposed |= !is_inside && (is_run || matches!(part.kind, Kind::Broken));
                    },
                );
                found.extend(is_exposed.then_some((id, index)));
            }
        }
        if found.len() == exposed.len() {
            return exposed;
        }
        exposed = found;
    }
}

/// Visits every part, and says whether it is inside a token.
fn walk(expr: &Expr, is_inside: bool, exposed: &Exposed, visit: &mut dyn FnMut(&Expr, bool)) {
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
