//! FOLLOW sets. They hold for the calls that the grammar itself makes.

use alloc::{vec, vec::Vec};

use super::Analysis;
use crate::{Bytes, Form, Node, NodeId};

/// How one kind of FOLLOW set spreads, from the end of each rule backwards.
pub struct Flow<'f> {
    /// What is in every set.
    pub always: Bytes,
    /// What follows a parse, or a lookahead.
    pub end: Bytes,
    /// What follows the item before this one, given what follows this one.
    pub before: &'f dyn Fn(NodeId, Bytes) -> Bytes,
    /// Whether a token is a parse of its own, whatever follows it.
    pub stops_at_tokens: bool,
}

/// For each node that can run, the bytes that the grammar may read once it has matched.
pub fn read_next(analysis: &Analysis) -> Vec<Option<Bytes>> {
    let first = |node: NodeId| analysis.facts[node].first;
    let flow = Flow {
        always: analysis
            .skips
            .iter()
            .fold(Bytes::NONE, |all, &skip| all | first(skip).bytes),
        end: Bytes::NONE,
        before: &|item, next| match analysis.nodes[item] {
            // These must be tried on any byte, but read none.
            Node::Test { .. } | Node::Cut => next,
            _ => first(item).before(next),
        },
        stops_at_tokens: false,
    };
    solve(analysis, &flow)
}

pub fn solve(analysis: &Analysis, flow: &Flow) -> Vec<Option<Bytes>> {
    let mut follows = vec![None; analysis.nodes.len()];
    let after_skip = if flow.stops_at_tokens {
        flow.end
    } else {
        Bytes::ANY_BYTE
    };
    let mut pending = Vec::new();
    for rule in analysis.rules.iter().rev() {
        pending.push((rule.entry, flow.end));
    }
    for &skip in &analysis.skips {
        pending.push((skip, after_skip));
    }
    while let Some((node, more)) = pending.pop() {
        let follow = follows[node].unwrap_or(flow.always) | more;
        if follows[node].replace(follow) == Some(follow) {
            continue;
        }
        let after_parts = match &analysis.nodes[node] {
            Node::Sequence(items) => {
                let mut next = follow;
                for &item in items.iter().rev() {
                    pending.push((item, next));
                    next = (flow.before)(item, next);
                }
                continue;
            }
            // Each piece that is skipped is a token.
            _ if flow.stops_at_tokens && analysis.skips.contains(&node) => flow.end,
            Node::Skip(_) => continue,
            Node::Repeat { most: 0 | 1, .. } => follow,
            Node::Repeat { item, .. }
            | Node::Special {
                form: Form::Counted,
                inner: item,
                ..
            } => (flow.before)(*item, follow) | follow,
            Node::Lookahead { .. }
            | Node::Special {
                form: Form::Within, ..
            } => flow.end,
            Node::Token { .. } | Node::Atomic { .. } if flow.stops_at_tokens => flow.end,
            Node::Except(kept, refused) if flow.stops_at_tokens => {
                // A refusal may ask for another match, even where the parse could end.
                let may_end = follow.meets(flow.end);
                pending.push((*kept, if may_end { Bytes::ANY_OR_END } else { follow }));
                pending.push((*refused, flow.end));
                continue;
            }
            Node::Special {
                form,
                inner,
                beside,
            } => {
                pending.push((*inner, follow));
                // The items of whole operators are all in the table's own node too.
                for &part in beside.iter().filter(|_| *form != Form::Operators) {
                    pending.push((part, Bytes::ANY_BYTE));
                }
                continue;
            }
            _ => follow,
        };
        for &part in &analysis.edges[node] {
            pending.push((part, after_parts));
        }
    }
    follows
}
