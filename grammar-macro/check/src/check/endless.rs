//! A rule that can never finish.

use crate::listed::Listed;

use crate::finding::{Check, Finding};
use crate::lowered::Lowered;
use crate::model::RuleId;
use naur_grammar::graph;
use naur_grammar::{
    Node, NodeId,
    facts::{Facts, derive},
};

/// How many of the other rules of a cycle are named.
const SHOWN: usize = 4;

pub fn check(lowered: &Lowered, findings: &mut Vec<Finding>) {
    if lowered.facts.iter().all(|facts| facts.can_finish) {
        return;
    }
    let mut reported = Vec::new();
    for mut rules in endless_cycles(lowered) {
        let has_no_parameters = |&rule: &RuleId| lowered.model.rules[rule].parameters.is_empty();
        let first = rules.remove(rules.iter().position(has_no_parameters).unwrap_or(0));
        if !reported.contains(&first) {
            reported.push(first);
            findings.push(report(lowered, first, &rules));
        }
    }
}

/// The rules of each cycle that would be endless even if all outside it were mended.
fn endless_cycles(lowered: &Lowered) -> Vec<Vec<RuleId>> {
    let is_endless = |node: NodeId| !lowered.facts[node].can_finish;
    let edges = lowered.edges.iter().enumerate().map(|(node, parts)| {
        let parts = parts.iter().copied();
        parts
            .filter(|&part| is_endless(node) && is_endless(part))
            .listed()
    });
    let edges: Vec<Vec<NodeId>> = edges.listed();
    let cycles = graph::cycles(&edges);
    let can_finish = graph::solve(&edges, false, &|node, can_finish| {
        let assumed = |part: NodeId| Facts {
            can_finish: can_finish[part] || cycles[part] != cycles[node],
            ..lowered.facts[part]
        };
        cycles[node].is_none() || derive(lowered, node, &assumed).can_finish
    });
    let (mut found, mut left_recursive) = (vec![Vec::new(); edges.len()], Vec::new());
    for (id, node) in lowered.nodes.iter().enumerate() {
        if let (Node::Call(instance), false, Some(cycle)) = (node, can_finish[id], cycles[id]) {
            let rule = lowered.instances[*instance].rule;
            if let Err(index) = found[cycle].binary_search(&rule) {
                found[cycle].insert(index, rule);
            }
            left_recursive.extend(lowered.left_cycles[id].and(Some(cycle)));
        }
    }
    for cycle in left_recursive {
        found[cycle].clear();
    }
    found.retain(|rules| !rules.is_empty());
    found
}

fn report(lowered: &Lowered, rule: RuleId, others: &[RuleId]) -> Finding {
    let rules = &lowered.model.rules;
    let name = rules[rule].title();
    let shown = others.iter().take(SHOWN);
    let shown: Vec<_> = shown
        .map(|&other| format!("`{}`", rules[other].title()))
        .listed();
    let through = match others.len() {
        0 => String::new(),
        count if count <= SHOWN => format!(", through {}", shown.join(", ")),
        _ => format!(", through {} and others", shown.join(", ")),
    };
    let message = format!(
        "`{name}` can never finish: every way of matching it needs another `{name}`{through}\n\
         help: add an alternative that does without `{name}`, or make the inner one optional with `[ .. ]`"
    );
    Finding::new(Check::Endless, rules[rule].place, message)
}
