//! A rule that can never finish.

use std::collections::{BTreeMap, BTreeSet, HashSet};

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
    let mut reported = HashSet::new();
    for rules in endless_cycles(lowered) {
        let mut rules: Vec<_> = rules.into_iter().collect();
        rules.sort_by_key(|&rule| !lowered.model.rules[rule].parameters.is_empty());
        if reported.insert(rules[0]) {
            findings.push(report(lowered, rules[0], &rules[1..]));
        }
    }
}

/// The rules of each cycle that would be endless even if all outside it were mended.
fn endless_cycles(lowered: &Lowered) -> Vec<BTreeSet<RuleId>> {
    let is_endless = |node: NodeId| !lowered.facts[node].can_finish;
    let edges = lowered.edges.iter().enumerate().map(|(node, parts)| {
        let parts = parts.iter().copied();
        parts
            .filter(|&part| is_endless(node) && is_endless(part))
            .collect()
    });
    let edges: Vec<Vec<NodeId>> = edges.collect();
    let cycles = graph::cycles(&edges);
    let can_finish = graph::solve(&edges, false, &|node, can_finish| {
        let assumed = |part: NodeId| Facts {
            can_finish: can_finish[part] || cycles[part] != cycles[node],
            ..lowered.facts[part]
        };
        cycles[node].is_none() || derive(lowered, node, &assumed).can_finish
    });
    let mut found = BTreeMap::<_, BTreeSet<RuleId>>::new();
    let mut left_recursive = HashSet::new();
    for (id, node) in lowered.nodes.iter().enumerate() {
        if let (Node::Call(instance), false) = (node, can_finish[id]) {
            let rules = found.entry(cycles[id]).or_default();
            rules.insert(lowered.instances[*instance].rule);
            left_recursive.extend(lowered.left_cycles[id].and(cycles[id]).map(Some));
        }
    }
    found.retain(|cycle, _| !left_recursive.contains(cycle));
    found.into_values().collect()
}

fn report(lowered: &Lowered, rule: RuleId, others: &[RuleId]) -> Finding {
    let rules = &lowered.model.rules;
    let name = rules[rule].title();
    let shown = others.iter().take(SHOWN);
    let shown: Vec<_> = shown
        .map(|&other| format!("`{}`", rules[other].title()))
        .collect();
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
