//! A rule that calls itself before it has read anything.

mod rewrite;

use std::collections::{HashMap, HashSet, VecDeque};

use super::notation;
use crate::analysis::plain::{Node, NodeId, Plain, Reading};
use crate::finding::{Check, Finding};
use crate::model::{Expr, Kind};

/// How many rules of a cycle are shown at each of its ends.
const SHOWN: usize = 4;

pub fn check(plain: &Plain, findings: &mut Vec<Finding>) {
    let rule_of = |instance: usize| &plain.grammar.rules[plain.instances[instance].rule];
    let mut calls: Vec<(NodeId, usize)> = (plain.nodes.iter().enumerate())
        .filter_map(|(id, node)| match node {
            Node::Call { instance, .. } => plain.left_cycles[id].and(Some((id, *instance))),
            _ => None,
        })
        .collect();
    // A rule that only runs its argument is not the one to blame.
    calls.sort_by_key(|&(_, it)| (!rule_of(it).parameters.is_empty(), rule_of(it).place.order));
    let (mut cycles, mut rules) = (HashSet::new(), HashSet::new());
    for (call, instance) in calls {
        if cycles.insert(plain.left_cycles[call]) && rules.insert(plain.instances[instance].rule) {
            findings.push(report(plain, instance, &shortest_cycle(plain, call)));
        }
    }
}

/// The nodes on the way from a call's body back to the call.
fn shortest_cycle(plain: &Plain, call: NodeId) -> Vec<NodeId> {
    let mut previous = HashMap::new();
    let mut pending = VecDeque::from([call]);
    while let Some(node) = pending.pop_front() {
        for &next in &plain.left_edges[node] {
            if plain.left_cycles[next] == plain.left_cycles[call] && !previous.contains_key(&next) {
                previous.insert(next, node);
                pending.push_back(next);
            }
        }
    }
    let before = |node: &NodeId| Some(previous[node]).filter(|&before| before != call);
    let mut cycle: Vec<_> = std::iter::successors(Some(call), before).collect();
    cycle.reverse();
    cycle
}

/// Where the cycle leaves a rule's body, and the items before that, which can match nothing.
fn way_out<'p>(
    plain: &'p Plain,
    instance: usize,
    cycle: &HashSet<NodeId>,
) -> (&'p Reading<'p>, Vec<&'p Expr>) {
    let mut reading = &plain.readings[plain.instances[instance].body];
    let mut passed = Vec::new();
    while !matches!(reading.expr.kind, Kind::Call(..)) {
        let parts = reading.parts.iter().map(|&part| &plain.readings[part]);
        let Some(index) = parts.clone().position(|part| cycle.contains(&part.node)) else {
            break;
        };
        if matches!(reading.expr.kind, Kind::Sequence(_)) {
            passed.extend(parts.take(index).map(|part| part.expr));
        }
        reading = &plain.readings[reading.parts[index]];
    }
    (reading, passed)
}

fn report(plain: &Plain, instance: usize, cycle: &[NodeId]) -> Finding {
    let called = cycle.iter().filter_map(|&node| match plain.nodes[node] {
        Node::Call { instance, .. } => Some(instance),
        _ => None,
    });
    let instances: Vec<_> = std::iter::once(instance).chain(called).collect();
    let mut names: Vec<_> = instances.iter().map(|&it| plain.title(it)).collect();
    if names.len() > 2 * SHOWN + 1 {
        names.splice(SHOWN..names.len() - SHOWN, ["..".to_owned()]);
    }
    let (name, path) = (&names[0], names.join(" -> "));
    let mut message = format!(
        "`{name}` is left-recursive: it calls itself before it has read anything ({path}), so it would never stop"
    );
    let cycle = cycle.iter().copied().collect();
    let hidden = instances.iter().find_map(|&instance| {
        let (call, passed) = way_out(plain, instance, &cycle);
        let writer = notation(plain, call);
        let passed: Vec<_> = passed.iter().map(|item| writer.show(item)).collect();
        (!passed.is_empty()).then(|| (passed.join("` and `"), writer.show(call.expr)))
    });
    let (call, _) = way_out(plain, instance, &cycle);
    let rule = plain.instances[instance].rule;
    if let Some((passed, callee)) = &hidden {
        message += &format!(
            "\nhelp: `{passed}` can match nothing, which leaves `{callee}` first; make sure that something is read before it"
        );
    }
    match rewrite::help(notation(plain, call), rule, &plain.grammar.rules[rule]) {
        Some(help) if instances.len() == 2 && hidden.is_none() => message += &help,
        _ => {
            message += &format!(
                "\nhelp: {}start `{name}` with what it cannot do without, and repeat the rest: `fold(a:first, \"+\" b:next => ..)`, or `first {{ \"+\" next }}` with no value",
                if hidden.is_some() { "or " } else { "" }
            );
        }
    }
    let mut finding = Finding::new(Check::LeftRecursion, call.expr.place, message);
    if let [_, .., last, _] = instances[..] {
        let (back, _) = way_out(plain, last, &cycle);
        let note = format!("`{}` leads back to `{name}` here", plain.title(last));
        finding.related = Some((back.expr.place, note));
    }
    finding
}
