//! Which forks are safe to commit to.
//!
//! A fork is a choice, or a repetition that may stop or go on. It is safe if, once its preferred way
//! has matched, the first parse in the BNF meaning never takes another. Ordered choice loses nothing
//! there. The proof is that no other way, with what may follow it, starts as the preferred one does.

use alloc::{vec, vec::Vec};

use super::Analysis;
use super::follow::{self, Flow};
use crate::{Bytes, Node, NodeId, graph};

/// Each list has an entry for each node.
pub struct Forks {
    /// The next bytes with which a parse can go on after it. A parse that may stop short of the
    /// end of its input goes on with others too, but then it cannot fail.
    pub follows: Vec<Bytes>,
    /// The pairs of a preferred way and another that are not proved apart. The ways of a choice
    /// are its alternatives, and those of a repetition are 0 for a round and 1 for stopping.
    pub conflicts: Vec<Vec<(usize, usize)>>,
    /// Whether some Rust, or an exception, may decide by how it has matched.
    pub is_observed: Vec<bool>,
}

/// How many conflicts of one choice are listed.
const MOST_CONFLICTS: usize = 64;

impl Forks {
    pub fn of(analysis: &Analysis) -> Self {
        let (nodes, facts) = (&analysis.nodes, &analysis.facts);
        let mut observers = Vec::new();
        for (id, node) in nodes.iter().enumerate() {
            let is_deciding =
                matches!(node, Node::Sequence(_)) && !analysis.labels[id].is_repeatable;
            if is_deciding || matches!(node, Node::Except(..)) {
                observers.push(id);
            }
        }
        let is_observed = graph::reached(&analysis.edges, &observers);
        let is_symbol = graph::solve(&analysis.edges, false, &|id, known| match &nodes[id] {
            _ if is_observed[id] => false,
            Node::Symbol(_) => true,
            Node::Text {
                symbols,
                has_boundary,
                ..
            } => symbols.len() == 1 && !has_boundary,
            Node::Choice(_) | Node::Call(_) => analysis.edges[id].iter().all(|&part| known[part]),
            _ => false,
        });
        let follows = follows(analysis, &|item, next| {
            // It reads nothing and fails, so the parse must come back though it could have ended.
            if may_refuse(analysis, item) && next.contains(Bytes::END) {
                return Bytes::ANY_OR_END;
            }
            facts[item].first.before(next)
        });
        let needed = needed_follows(analysis, &is_symbol);
        let mut conflicts = vec![Vec::new(); nodes.len()];
        for (id, node) in nodes.iter().enumerate() {
            match node {
                Node::Repeat { item, least, most } if least < most => {
                    let follow = if is_symbol[*item] {
                        needed[id]
                    } else {
                        follows[id]
                    };
                    if facts[*item].first.before(Bytes::ANY_OR_END).meets(follow) {
                        conflicts[id].push((0, 1));
                    }
                }
                Node::Choice(ways) => {
                    conflicts[id] = overlaps(analysis, ways, follows[id], &is_symbol)
                }
                _ => {}
            }
        }
        Self {
            follows,
            conflicts,
            is_observed,
        }
    }
}

fn may_refuse(analysis: &Analysis, node: NodeId) -> bool {
    analysis.facts[node].first.passes && !analysis.facts[node].cannot_fail
}

fn follows(analysis: &Analysis, before: &dyn Fn(NodeId, Bytes) -> Bytes) -> Vec<Bytes> {
    let end = Bytes::range(Bytes::END, Bytes::END);
    let flow = Flow {
        always: Bytes::NONE,
        end,
        before,
        stops_at_tokens: true,
    };
    let mut follows = Vec::new();
    for follow in follow::solve(analysis, &flow) {
        follows.push(follow.unwrap_or(end));
    }
    follows
}

/// FOLLOW sets without the symbols that only a run like `space*` would take. Such a run does as
/// well without them, so there is no point in leaving them to it: `ws ws` means `ws`.
fn needed_follows(analysis: &Analysis, is_symbol: &[bool]) -> Vec<Bytes> {
    let before = |needed: &[Bytes], item: NodeId, next: Bytes| match analysis.facts[item].first {
        _ if may_refuse(analysis, item) => Bytes::ANY_OR_END,
        first if first.may_be_empty => needed[item] | next,
        _ => needed[item],
    };
    let needed = graph::solve(&analysis.edges, Bytes::NONE, &|id, needed| {
        let mut bytes = Bytes::NONE;
        for &part in analysis.edges[id].iter().rev() {
            bytes = match analysis.nodes[id] {
                Node::Repeat { least: 0, .. } if is_symbol[part] => Bytes::NONE,
                Node::Sequence(_) => before(needed, part, bytes),
                _ => bytes | before(needed, part, Bytes::NONE),
            };
        }
        match analysis.nodes[id] {
            Node::Repeat { .. } | Node::Sequence(_) | Node::Choice(_) | Node::Call(_) => bytes,
            _ => analysis.facts[id].first.bytes,
        }
    });
    follows(analysis, &|item, next| before(&needed, item, next))
}

fn overlaps(
    analysis: &Analysis,
    ways: &[NodeId],
    follow: Bytes,
    is_symbol: &[bool],
) -> Vec<(usize, usize)> {
    let (mut found, mut taken) = (Vec::new(), Bytes::NONE);
    for (later, &other) in ways.iter().enumerate() {
        let facts = &analysis.facts[other];
        let viable = facts.first.before(follow);
        for (earlier, &preferred) in ways[..if taken.meets(viable) { later } else { 0 }]
            .iter()
            .enumerate()
        {
            let own = &analysis.facts[preferred];
            // Two single symbols end at the same place.
            if found.len() < MOST_CONFLICTS
                && !own.prefix.differs_from(facts.prefix)
                && own.first.before(Bytes::ANY_OR_END).meets(viable)
                && !(is_symbol[preferred] && is_symbol[other])
            {
                found.push((earlier, later));
            }
        }
        taken = taken | facts.first.before(Bytes::ANY_OR_END);
    }
    found
}
