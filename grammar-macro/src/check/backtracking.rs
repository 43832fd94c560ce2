//! Alternatives that parse the same recursive rule at the same place, at every level of nesting.

use std::collections::{HashMap, VecDeque};

use super::notation;
use crate::analysis::graph;
use crate::analysis::plain::{Node, NodeId, Plain, Reading};
use crate::analysis::shared_start::shared_items;
use crate::finding::{Check, Finding};
use crate::model::{Kind, Rule};

/// How many nodes are looked at for one alternative's openings.
const STEPS: usize = 64;

/// A node on the choice's own cycle, after the nodes that are read before it.
type Opening = (Vec<NodeId>, NodeId);

struct Search<'p> {
    plain: &'p Plain<'p>,
    /// [`graph::cycles`], of which those through a `#[memo]` rule do not count.
    cycles: Vec<Option<NodeId>>,
}

pub fn check(plain: &Plain, findings: &mut Vec<Finding>) {
    let mut edges = plain.edges.clone();
    for (id, node) in plain.nodes.iter().enumerate() {
        if matches!(node, Node::Call { instance, .. } if rule(plain, *instance).memo.is_some()) {
            edges[id].clear();
        }
    }
    let cycles = graph::cycles(&edges);
    let search = Search { plain, cycles };
    for (expr, readings) in plain.sites() {
        if matches!(expr.kind, Kind::Choice(_)) {
            findings.extend(readings.into_iter().find_map(|it| search.choice(it)));
        }
    }
}

fn rule<'g>(plain: &Plain<'g>, instance: usize) -> &'g Rule {
    &plain.grammar.rules[plain.instances[instance].rule]
}

impl Search<'_> {
    fn choice(&self, reading: &Reading) -> Option<Finding> {
        let cycle = self.cycles[reading.node]?;
        if rule(self.plain, reading.instance?).allows_backtracking {
            return None;
        }
        let (alternatives, nodes) = (reading.expr.alternatives(), self.plain.part_nodes(reading));
        let recurs = |index: &usize| self.cycles[nodes[*index]] == Some(cycle);
        let recursive: Vec<_> = (0..nodes.len()).filter(recurs).collect();
        if recursive.len() < 2 {
            return None;
        }
        let neighbours = alternatives.windows(2);
        let shared: Vec<_> = neighbours.map(|it| shared_items(&it[0], &it[1])).collect();
        let mut known = HashMap::new();
        for (count, &later) in recursive.iter().enumerate() {
            for &earlier in &recursive[..count] {
                let facts = &self.plain.facts;
                if !facts[nodes[earlier]].may_meet(&facts[nodes[later]]) {
                    continue;
                }
                let factored = shared[earlier..later].iter().copied().min().unwrap_or(0);
                let pair = [earlier, later].map(|it| self.items_after(reading.parts[it], factored));
                if let Some(call) = self.shared_call(&pair, cycle, &mut known) {
                    return Some(self.report(reading, earlier, later, self.plain.callee(call)?));
                }
            }
        }
        None
    }

    /// A call that both lists of items can open with.
    fn shared_call(
        &self,
        pair: &[Vec<NodeId>; 2],
        cycle: NodeId,
        known: &mut HashMap<Opening, Vec<Opening>>,
    ) -> Option<NodeId> {
        let mut entries = [
            self.enter(&[], &pair[0], cycle)?,
            self.enter(&[], &pair[1], cycle)?,
        ];
        entries.sort_by_key(|(before, _)| before.len());
        // What the one reads before it recurs rules out most of the other's openings.
        let mut candidates: Option<Vec<Opening>> = None;
        for entry in &entries {
            let openings = known
                .entry(entry.clone())
                .or_insert_with(|| self.openings(entry, cycle));
            let fits = |opening: &&Opening| match &candidates {
                None => opening.0.starts_with(&entries[1].0),
                Some(others) => others.contains(opening),
            };
            let fitting: Vec<_> = openings.iter().filter(fits).cloned().collect();
            fitting.first()?;
            candidates = Some(fitting);
        }
        Some(candidates?[0].1)
    }

    /// The first of the items that is on the cycle, if it is reached the same way each time.
    fn enter(&self, before: &[NodeId], items: &[NodeId], cycle: NodeId) -> Option<Opening> {
        let first = items
            .iter()
            .position(|&it| self.cycles[it] == Some(cycle))?;
        let passed = &items[..first];
        let is_certain = |&item: &NodeId| {
            self.plain.is_repeatable[item] && !matches!(self.plain.nodes[item], Node::Cut)
        };
        passed
            .iter()
            .all(is_certain)
            .then(|| ([before, passed].concat(), items[first]))
    }

    /// An alternative's items after those that are factored out, as far as any `cut`.
    fn items_after(&self, alternative: usize, factored: usize) -> Vec<NodeId> {
        let reading = &self.plain.readings[alternative];
        let items = match reading.expr.kind {
            Kind::Sequence(_) => &reading.parts[..],
            _ => &[alternative],
        };
        let items = items.iter().map(|&item| &self.plain.readings[item]);
        let retried = items.take_while(|item| !matches!(item.expr.kind, Kind::Cut));
        retried.skip(factored).map(|item| item.node).collect()
    }

    /// The calls that an entry leads to, the outermost first.
    fn openings(&self, entry: &Opening, cycle: NodeId) -> Vec<Opening> {
        let enter = |before: &[NodeId], items: &[NodeId]| self.enter(before, items, cycle);
        let mut pending = VecDeque::from([entry.clone()]);
        let mut found = Vec::new();
        for _ in 0..STEPS {
            let Some((before, node)) = pending.pop_front() else {
                break;
            };
            let parts = &self.plain.edges[node];
            match &self.plain.nodes[node] {
                Node::Sequence(items) => pending.extend(enter(&before, items)),
                Node::Opaque { shape, .. } => pending.extend(
                    self.starts_of(*shape)
                        .into_iter()
                        .filter_map(|it| enter(&before, &[it])),
                ),
                _ => pending.extend(parts.iter().filter_map(|&part| enter(&before, &[part]))),
            }
            if matches!(self.plain.nodes[node], Node::Call { .. }) {
                found.push((before, node));
            }
        }
        found
    }

    /// What a shape can start with, since the prefix operators of a table may be absent.
    fn starts_of(&self, shape: NodeId) -> Vec<NodeId> {
        [&[shape], &self.plain.left_edges[shape][..]].concat()
    }

    fn report(&self, reading: &Reading, earlier: usize, later: usize, shared: usize) -> Finding {
        let (alternatives, writer) = (reading.expr.alternatives(), notation(self.plain, reading));
        let (earlier, later) = (&alternatives[earlier], &alternatives[later]);
        let first = writer.show(earlier);
        let name = self.plain.title(shared);
        let can_memo = rule(self.plain, shared).parameters.is_empty()
            && !self.plain.facts[self.plain.body(shared)].has_effect;
        let memo = match can_memo {
            true => format!("put `#[memo]` on `{name}`, or "),
            false => String::new(),
        };
        let message = format!(
            "this alternative parses `{name}` again after `{first}` has failed, which doubles the time with each level of nesting\n\
             help: {memo}make them neighbours that start with the same items, which are then parsed once\n\
             help: if inputs never nest deeply, put `#[allow(naur::backtracking)]` on this rule"
        );
        Finding {
            related: Some((earlier.place, format!("`{name}` is first parsed here"))),
            ..Finding::new(Check::Backtracking, later.place, message)
        }
    }
}
