//! A lowered grammar with its settings, and no nodes yet.

use naur_grammar::Meaning;

use super::literals;
use crate::listed::Listed;
use crate::model::{Expr, Grammar, Kind, RuleId, Test, Unary};

pub fn outline(model: &Grammar) -> naur_grammar::Grammar {
    let is_layout = |part: &Expr| matches!(part.kind, Kind::Unary(unary, _) if unary.is_layout());
    let rules = model.rules.iter().map(|rule| naur_grammar::Rule {
        name: rule.title(),
        production: rule.production.clone(),
        is_token: rule.is_token || rule.is_token_part,
        keeps_first: rule.is_token,
        entry: 0,
        callees: callees(model, &rule.body),
        samples: rule
            .tests
            .iter()
            .filter_map(|test| match test {
                Test::Accept { input, .. } => literals::sample(input),
                _ => None,
            })
            .listed(),
    });
    naur_grammar::Grammar {
        alphabet: model.input.alphabet(),
        meaning: if model.is_ambiguous {
            Meaning::Bnf
        } else {
            Meaning::Ordered
        },
        word: model.word.clone(),
        has_layout: model.contains(&is_layout),
        has_state: model.state.is_some(),
        skip: model.skip,
        skip_callees: model
            .skip
            .map(|skip| callees(model, &model.skips[skip]))
            .unwrap_or_default(),
        rules: rules.listed(),
        ..Default::default()
    }
}

/// The rules that an expression names, those in what its `skipping` skips included.
fn callees(model: &Grammar, expr: &Expr) -> Vec<RuleId> {
    let mut found = expr.callees();
    expr.walk(&mut |part| {
        if let Kind::Unary(Unary::Skipping(skip), _) = part.kind {
            found.extend(callees(model, &model.skips[skip]));
        }
    });
    found
}
