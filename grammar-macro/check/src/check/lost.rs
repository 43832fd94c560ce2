//! A sentence of the plain BNF reading that order or greed makes the parser reject.

use naur_grammar::lost::{self, Loss};
use naur_grammar::{Node, graph};

use super::notation;
use crate::finding::{Check, Finding};
use crate::lowered::{Lowered, Reading};
use crate::model::{Attribute, Grammar, Kind, Rule, RuleId, Unary};

/// The budget of the whole search. The macro runs unoptimised, and this takes about 0.15 s.
const STEPS: usize = 300_000;

pub fn check(lowered: &Lowered, findings: &mut Vec<Finding>) {
    let mut rules = entry_points(lowered.model);
    rules.retain(|&rule| !is_allowed(&lowered.model.rules[rule]));
    if rules.is_empty() {
        return;
    }
    let mut reported = Vec::new();
    lost::search(lowered, &rules, STEPS, &mut |loss| {
        let Some(reading) = lowered.owner(loss.fork) else {
            return true;
        };
        if reported.contains(&reading.expr.id) || lowered.rule_of(reading).is_some_and(is_allowed) {
            return true;
        }
        if loss.is_certain {
            reported.push(reading.expr.id);
            findings.push(report(lowered, reading, &loss));
        }
        loss.is_certain
    });
}

fn is_allowed(rule: &Rule) -> bool {
    rule.attributes
        .iter()
        .any(|attribute| matches!(attribute, Attribute::AllowsLoss))
}

/// The rules that are public, have tests, or that no other rule calls; and the first of any that
/// only call one another.
fn entry_points(grammar: &Grammar) -> Vec<RuleId> {
    let calls = grammar.calls();
    let in_settings = grammar.calls_of_settings();
    let mut found = Vec::new();
    for (id, callers) in graph::reversed(&calls).iter().enumerate() {
        let rule = &grammar.rules[id];
        let is_called = callers.iter().any(|&caller| caller != id) || in_settings.contains(&id);
        if !is_called || !rule.visibility.is_empty() || !rule.tests.is_empty() {
            found.push(id);
        }
    }
    let cycles = graph::cycles(&calls);
    loop {
        let is_reached = graph::reached(&calls, &[&found[..], &in_settings].concat());
        match (0..calls.len()).find(|&id| !is_reached[id] && cycles[id].is_some()) {
            Some(first) => found.push(first),
            None => return found,
        }
    }
}

fn report(lowered: &Lowered, reading: &Reading, loss: &Loss) -> Finding {
    let (writer, expr) = (notation(lowered, reading), reading.expr);
    let (cause, mending) = match (&expr.kind, &lowered.nodes[loss.fork]) {
        (Kind::Choice(alternatives), Node::Choice(_)) => {
            let [preferred, needed] =
                [loss.ways.0, loss.ways.1].map(|way| writer.show(&alternatives[way]));
            (
                format!("once `{preferred}` has matched, `{needed}` is not tried"),
                "reorder the alternatives, or tell them apart with a lookahead",
            )
        }
        (Kind::Unary(Unary::Optional, _), _) => (
            format!(
                "`{}` is taken wherever it matches, though what follows needs that text",
                writer.show(expr)
            ),
            "write out both cases as alternatives, each with what follows",
        ),
        _ => (
            format!(
                "`{}` reads as much as it can, though what follows needs some of that",
                writer.show(expr)
            ),
            "let it read only what cannot be needed after it",
        ),
    };
    let message = format!(
        "{} is a sentence of `{}` as BNF, but is rejected: {cause}\n\
         help: add `#![ambiguous]`, which always works, since it tries every way of matching\n\
         help: or {mending}\n\
         help: if this is meant, put `#[allow(naur::lost_sentence)]` on the rule",
        lowered.quoted(&loss.sentence),
        lowered.rules[loss.rule].name,
    );
    Finding::new(Check::LostSentence, expr.place, message)
}
