//! Fits the rules of ABNF files into the grammar.

use naur_grammar::graph;

use crate::finding::{Check, Finding};
use crate::listed::Listed;
use crate::lowered::Lowered;
use crate::model::{Expr, Grammar, Kind, Origin, Rule};

/// `located` gives a finding's message with its place.
pub fn settle(
    grammar: &mut Grammar,
    findings: &mut Vec<Finding>,
    located: &dyn Fn(&Finding) -> String,
) {
    drop_empty_rounds(grammar);
    let (calls, count) = (grammar.calls(), grammar.rules.len());
    let mut roots = grammar.calls_of_settings();
    roots.extend((0..count).filter(|&id| grammar.rules[id].origin == Origin::Inline));
    let is_reached = graph::reached(&calls, &roots);
    // A check may keep quiet about one mistake until another is gone.
    loop {
        let mut all = findings.clone();
        super::lowered(&mut Lowered::of(grammar), &mut all);
        let mut is_settled = true;
        for finding in all.iter().filter(|finding| finding.is_error()) {
            let Some(id) =
                (0..count).find(|&id| !is_reached[id] && holds(&grammar.rules[id], finding))
            else {
                continue;
            };
            let is_affected = graph::spread(&calls, (0..count).map(|other| other == id).listed());
            for (rule, _) in grammar
                .rules
                .iter_mut()
                .zip(is_affected)
                .filter(|pair| pair.1)
            {
                // A file that is no ABNF is wrong whatever is reached.
                findings.retain(|other| other.check == Check::Syntax || !holds(rule, other));
                is_settled &= matches!(rule.body.kind, Kind::Fail);
                rule.body.kind = Kind::Fail;
                if rule.origin == Origin::File {
                    rule.origin = Origin::LeftOut(located(finding));
                }
            }
        }
        if is_settled {
            break;
        }
    }
    // Core rules that nothing uses would only add to the build, and to FOLLOW sets.
    roots.extend((0..count).filter(|&id| grammar.rules[id].is_visible()));
    for (id, is_used) in graph::reached(&grammar.calls(), &roots)
        .into_iter()
        .enumerate()
    {
        if !is_used {
            grammar.rules[id].body.kind = Kind::Fail;
        }
    }
}

/// Whether a finding stands in a rule.
fn holds(rule: &Rule, finding: &Finding) -> bool {
    rule.place.order == finding.place.order
        || rule
            .body
            .contains(&|part| part.place.order == finding.place.order)
}

/// A repetition of what can be empty means its rounds that read something: `{ x - "" }`.
fn drop_empty_rounds(grammar: &mut Grammar) {
    let (lowered, mut is_nullable) = (Lowered::of(grammar), vec![false; grammar.expressions]);
    for reading in &lowered.readings {
        is_nullable[reading.expr.id] |= lowered.facts[reading.node].is_nullable;
    }
    for rule in grammar
        .rules
        .iter_mut()
        .filter(|rule| rule.origin != Origin::Inline)
    {
        rewrite(&mut rule.body, &is_nullable);
    }
    grammar.number();
}

fn rewrite(expr: &mut Expr, is_nullable: &[bool]) {
    for part in expr.parts_mut() {
        rewrite(part, is_nullable);
    }
    if let Kind::Repeat(repeat) = &mut expr.kind
        && is_nullable[repeat.item.id]
    {
        let nothing = Expr {
            kind: Kind::Empty,
            ..repeat.item
        };
        repeat.item.kind = Kind::Except(repeat.item.clone().into(), nothing.into());
        repeat.least = 0;
    }
}
