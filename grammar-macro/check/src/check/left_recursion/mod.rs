//! A rule that calls itself before it has read anything.

mod rewrite;

use crate::listed::Listed;

use std::mem::replace;

use super::notation;
use crate::finding::{Check, Finding};
use crate::lowered::{Lowered, Reading};
use crate::model::{Expr, Kind};
use crate::terms::Origin;
use naur_grammar::{Node, NodeId, graph};

/// How many rules of a cycle are shown at each of its ends.
const SHOWN: usize = 4;

pub fn check(lowered: &Lowered, findings: &mut Vec<Finding>) {
    let mut calls = vec![Vec::new(); lowered.rules.len()];
    for (id, node) in lowered.nodes.iter().enumerate() {
        if let (Node::Call(instance), Some(cycle)) = (node, lowered.left_cycles[id]) {
            calls[lowered.instances[*instance].rule].push((id, *instance, cycle));
        }
    }
    let mut is_seen = vec![false; lowered.nodes.len()];
    // A rule that only runs its argument is not the one to blame.
    for has_parameters in [false, true] {
        for (rule, calls) in lowered.model.rules.iter().zip(&calls) {
            let mut is_reported = false;
            for &(call, instance, cycle) in calls {
                if rule.parameters.is_empty() != has_parameters
                    && !replace(&mut is_seen[cycle], true)
                    && !replace(&mut is_reported, true)
                {
                    findings.push(report(lowered, instance, &shortest_cycle(lowered, call)));
                }
            }
        }
    }
}

/// The nodes on the way from a call's body to the nearest call of the same instance.
fn shortest_cycle(lowered: &Lowered, call: NodeId) -> Vec<NodeId> {
    let is_on_cycle = |node: NodeId| lowered.left_cycles[node] == lowered.left_cycles[call];
    let found = graph::reach(&lowered.left_edges, &lowered.left_edges[call], &is_on_cycle);
    let last = found
        .iter()
        .position(|&(node, _)| lowered.nodes[node] == lowered.nodes[call]);
    let mut cycle = vec![found[last.unwrap_or_default()].0];
    for &(node, before) in found[1..].iter().rev() {
        if node == cycle[cycle.len() - 1] {
            cycle.push(before);
        }
    }
    cycle.reverse();
    cycle
}

/// Where the cycle leaves a rule's body, and the items before that, which can match nothing.
fn way_out<'p>(
    lowered: &'p Lowered,
    instance: usize,
    cycle: &[NodeId],
) -> (&'p Reading<'p>, Vec<&'p Expr>) {
    let mut reading = &lowered.readings[lowered.bodies[instance]];
    let mut passed = Vec::new();
    while !matches!(reading.expr.kind, Kind::Call(..)) {
        let parts = reading.parts.iter().map(|&part| &lowered.readings[part]);
        let Some(index) = parts.clone().position(|part| cycle.contains(&part.node)) else {
            break;
        };
        if matches!(reading.expr.kind, Kind::Sequence(_)) {
            passed.extend(parts.take(index).map(|part| part.expr));
        }
        reading = &lowered.readings[reading.parts[index]];
    }
    (reading, passed)
}

fn report(lowered: &Lowered, instance: usize, cycle: &[NodeId]) -> Finding {
    let called = cycle.iter().filter_map(|&node| match lowered.nodes[node] {
        Node::Call(instance) => Some(instance),
        _ => None,
    });
    let instances: Vec<_> = std::iter::once(instance).chain(called).listed();
    let mut names: Vec<_> = instances
        .iter()
        .map(|&it| lowered.rule(it).name.clone())
        .listed();
    if names.len() > 2 * SHOWN + 1 {
        names.splice(SHOWN..names.len() - SHOWN, ["..".to_owned()]);
    }
    let (name, path) = (&names[0], names.join(" -> "));
    let mut message = format!(
        "`{name}` is left-recursive: it calls itself before it has read anything ({path}), so it would never stop"
    );

    let hidden = instances.iter().find_map(|&instance| {
        let (call, passed) = way_out(lowered, instance, cycle);
        let writer = notation(lowered, call);
        let passed: Vec<_> = passed.iter().map(|item| writer.show(item)).listed();
        (!passed.is_empty()).then(|| (passed.join("` and `"), writer.show(call.expr)))
    });
    let (call, _) = way_out(lowered, instance, cycle);
    let rule = lowered.instances[instance].rule;
    if let Some((passed, callee)) = &hidden {
        message += &format!(
            "\nhelp: `{passed}` can match nothing, which leaves `{callee}` first; make sure that something is read before it"
        );
    }
    match rewrite::help(notation(lowered, call), rule, &lowered.model.rules[rule]) {
        Some(help) if instances.len() == 2 && hidden.is_none() => message += &help,
        _ => {
            message += &format!(
                "\nhelp: {}start `{name}` with what it cannot do without, and repeat the rest: `fold(a:first, \"+\" b:next => ..)`, or `first {{ \"+\" next }}` with no value",
                if hidden.is_some() { "or " } else { "" }
            );
        }
    }
    let rules = &lowered.model.rules;
    if instances.len() == 2
        && rules[rule].origin == Origin::Inline
        && rules.iter().any(|other| other.origin != Origin::Inline)
    {
        message += &format!(
            "\nhelp: this rule replaces any `{name}` of the ABNF file; to call that one, give this one another name"
        );
    }
    let mut finding = Finding::new(Check::LeftRecursion, call.expr.place, message);
    if let [_, .., last, _] = instances[..] {
        let (back, _) = way_out(lowered, last, cycle);
        let note = format!("`{}` leads back to `{name}` here", lowered.rule(last).name);
        finding.related = Some((back.expr.place, note));
    }
    finding
}
