//! A rule that can never finish.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use crate::analysis::graph;
use crate::analysis::plain::{Facts, Node, NodeId, Plain};
use crate::finding::{Check, Finding};
use crate::model::RuleId;

/// How many of the other rules of a cycle are named.
const SHOWN: usize = 4;

pub fn check(plain: &Plain, findings: &mut Vec<Finding>) {
    if plain.facts.iter().all(|facts| facts.can_finish) {
        return;
    }
    let mut reported = HashSet::new();
    for rules in endless_cycles(plain) {
        let mut rules: Vec<_> = rules.into_iter().collect();
        rules.sort_by_key(|&rule| !plain.grammar.rules[rule].parameters.is_empty());
        if reported.insert(rules[0]) {
            findings.push(report(plain, rules[0], &rules[1..]));
        }
    }
}

/// The rules of each cycle that would be endless even if all outside it were mended.
fn endless_cycles(plain: &Plain) -> Vec<BTreeSet<RuleId>> {
    let is_endless = |node: NodeId| !plain.facts[node].can_finish;
    let edges = plain.edges.iter().enumerate().map(|(node, parts)| {
        let parts = parts.iter().copied();
        parts
            .filter(|&part| is_endless(node) && is_endless(part))
            .collect()
    });
    let edges: Vec<Vec<NodeId>> = edges.collect();
    let cycles = graph::cycles(&edges);
    let can_finish = graph::solve(&edges, false, |node, can_finish| {
        let assumed = |part: NodeId| Facts {
            can_finish: can_finish[part] || cycles[part] != cycles[node],
            ..plain.facts[part]
        };
        cycles[node].is_none() || plain.derive(node, &assumed).can_finish
    });
    let mut found = BTreeMap::<_, BTreeSet<RuleId>>::new();
    let mut left_recursive = HashSet::new();
    for (id, node) in plain.nodes.iter().enumerate() {
        if let (Node::Call { instance, .. }, false) = (node, can_finish[id]) {
            let rules = found.entry(cycles[id]).or_default();
            rules.insert(plain.instances[*instance].rule);
            left_recursive.extend(plain.left_cycles[id].and(cycles[id]).map(Some));
        }
    }
    found.retain(|cycle, _| !left_recursive.contains(cycle));
    found.into_values().collect()
}

fn report(plain: &Plain, rule: RuleId, others: &[RuleId]) -> Finding {
    let rules = &plain.grammar.rules;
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
