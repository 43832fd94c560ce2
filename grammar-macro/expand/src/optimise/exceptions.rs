//! In `x - y`, each alternative of y counts on its own, so they are listed through groups and rules.

use crate::analysis::mentions::own_code;
use crate::model::{Expr, Grammar, Kind, RuleId, Unary};

pub fn flatten(grammar: &Grammar, expr: &mut Expr) {
    if let Kind::Except(_, refused) = &mut expr.kind {
        let mut alternatives = Vec::new();
        list(grammar, refused, false, &mut Vec::new(), &mut alternatives);
        match alternatives.len() {
            0 => refused.kind = Kind::Fail,
            1 => **refused = alternatives.remove(0),
            _ => refused.kind = Kind::Choice(alternatives),
        }
    }
}

fn list(
    grammar: &Grammar,
    expr: &Expr,
    in_token: bool,
    seen: &mut Vec<RuleId>,
    alternatives: &mut Vec<Expr>,
) {
    if let Kind::Call(id, _) = expr.kind
        && let Some(body) = recogniser(grammar, id)
    {
        if !seen.contains(&id) {
            seen.push(id);
            let in_token = in_token || grammar.rules[id].is_token;
            list(grammar, &body, in_token, seen, alternatives);
        }
        return;
    }
    match &expr.kind {
        Kind::Choice(inner) => {
            for alternative in inner {
                list(grammar, alternative, in_token, seen, alternatives);
            }
        }
        Kind::Literal(_) => alternatives.push(expr.clone()),
        _ if in_token => alternatives.push(Expr {
            kind: Kind::Unary(Unary::Token, Box::new(expr.clone())),
            ..*expr
        }),
        _ => alternatives.push(expr.clone()),
    }
}

/// A rule's alternatives without their values, if matching does not depend on those.
fn recogniser(grammar: &Grammar, id: RuleId) -> Option<Expr> {
    let rule = &grammar.rules[id];
    if !matches!(rule.body.kind, Kind::Choice(_) | Kind::Call(..)) {
        return None;
    }
    let mut body = rule.body.clone();
    drop_values(&mut body);
    let has_code = body.contains(&|part| !own_code(part).is_empty());
    (rule.parameters.is_empty() && !has_code).then_some(body)
}

fn drop_values(expr: &mut Expr) {
    if let Kind::Sequence(sequence) = &mut expr.kind {
        sequence.action.take_if(|action| !action.is_fallible);
        for item in &mut sequence.items {
            item.binding = None;
        }
        if sequence.action.is_none() && sequence.items.len() == 1 {
            *expr = sequence.items.remove(0).expr;
            return drop_values(expr);
        }
    }
    if !matches!(
        expr.kind,
        Kind::Fold(..) | Kind::Chain(..) | Kind::Precedence(..) | Kind::Call(..)
    ) {
        expr.parts_mut().into_iter().for_each(drop_values);
    }
}
