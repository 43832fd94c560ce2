//! Finds the rules that only tokens or `skip` call.

use naur_grammar::graph;

use crate::model::{Argument, Expr, Grammar, Kind, Origin, Rule, RuleId, Unary};

/// Where a part stands in its rule, from the least exposed.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Zone {
    /// In a token.
    Inside,
    /// Wherever the rule does.
    Open,
    /// In `skipping`, and so between tokens wherever the rule is called.
    Skipping,
}

/// By rule and parameter, the most exposed zone in which it is run.
type Exposed = Vec<Vec<Zone>>;

pub fn mark(grammar: &mut Grammar, word: Option<&Expr>) {
    let (exposed, rules, calls) = (exposed_parameters(grammar), &grammar.rules, grammar.calls());
    let (mut inside, mut outside) = (vec![Vec::new(); rules.len()], vec![Vec::new(); rules.len()]);
    let mut skipping = Vec::new();
    for (id, rule) in rules.iter().enumerate() {
        walk(
            &rule.body,
            zone(rule),
            &exposed,
            &mut |part, zone| match (&part.kind, zone) {
                (Kind::Call(callee, _), Zone::Inside) => inside[id].push(*callee),
                (Kind::Call(callee, _), Zone::Open) => outside[id].push(*callee),
                (Kind::Call(callee, _), Zone::Skipping) => skipping.push(*callee),
                _ => {}
            },
        );
    }
    let mut roots = inside.concat();
    for setting in grammar.skips.iter().chain(word) {
        walk(
            setting,
            Zone::Inside,
            &exposed,
            &mut |part, zone| match (&part.kind, zone) {
                (Kind::Call(callee, _), Zone::Skipping) => skipping.push(*callee),
                (Kind::Call(callee, _), _) => roots.push(*callee),
                _ => {}
            },
        );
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
    skipping.extend((0..rules.len()).filter(is_root));
    let is_ordinary = graph::reached(&outside, &skipping);
    for (rule, is_ordinary) in grammar.rules.iter_mut().zip(is_ordinary) {
        rule.is_token_part = !rule.is_token && !is_ordinary;
    }
}

fn zone(rule: &Rule) -> Zone {
    if rule.is_token {
        Zone::Inside
    } else {
        Zone::Open
    }
}

fn exposed_parameters(grammar: &Grammar) -> Exposed {
    graph::solve(&grammar.calls(), Vec::new(), &|id, exposed| {
        let rule = &grammar.rules[id];
        let mut zones = vec![Zone::Inside; rule.parameters.len()];
        walk(&rule.body, zone(rule), exposed, &mut |part, zone| {
            for (index, known) in zones.iter_mut().enumerate() {
                let is_run = matches!(part.kind, Kind::Parameter(own) if own == index);
                if (is_run || matches!(part.kind, Kind::Broken)) && zone > *known {
                    *known = zone;
                }
            }
        });
        zones
    })
}

/// Visits every part, and says where it stands.
fn walk(expr: &Expr, zone: Zone, exposed: &[Vec<Zone>], visit: &mut dyn FnMut(&Expr, Zone)) {
    visit(expr, zone);
    let inner = match &expr.kind {
        Kind::Call(callee, arguments) => {
            for (index, argument) in arguments.iter().enumerate() {
                if let Argument::Parser(parser) = argument {
                    let own = exposed[*callee].get(index).copied().unwrap_or(Zone::Inside);
                    walk(
                        parser,
                        if own == Zone::Open { zone } else { own },
                        exposed,
                        visit,
                    );
                }
            }
            return;
        }
        Kind::Unary(Unary::Token, _) => Zone::Inside,
        Kind::Unary(Unary::Skipping(_), _) => Zone::Skipping,
        _ => zone,
    };
    for part in expr.parts() {
        walk(part, inner, exposed, visit);
    }
}
