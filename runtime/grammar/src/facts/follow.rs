//! FOLLOW sets. They hold for the calls that the grammar itself makes.

use alloc::{vec, vec::Vec};

use super::Analysis;
use crate::{Bytes, Form, Node, NodeId};

pub fn solve(analysis: &Analysis) -> Vec<Option<Bytes>> {
    let first = |node: NodeId| analysis.facts[node].first;
    let skipped = analysis.skip.map_or(Bytes::NONE, |skip| first(skip).bytes);
    let mut follows = vec![None; analysis.nodes.len()];
    let mut pending = Vec::from_iter(analysis.skip.map(|skip| (skip, Bytes::ANY_BYTE)));
    pending.extend(
        analysis
            .rules
            .iter()
            .rev()
            .map(|rule| (rule.entry, Bytes::NONE)),
    );
    while let Some((node, more)) = pending.pop() {
        let follow = follows[node].unwrap_or(skipped) | more;
        if follows[node].replace(follow) == Some(follow) {
            continue;
        }
        let parts = &analysis.edges[node];
        let after_parts = match &analysis.nodes[node] {
            Node::Sequence(items) => {
                let mut next = follow;
                for &item in items.iter().rev() {
                    pending.push((item, next));
                    // These must be tried on any byte, but read none.
                    if !matches!(analysis.nodes[item], Node::Test { .. } | Node::Cut) {
                        next = first(item).before(next);
                    }
                }
                continue;
            }
            Node::Repeat { most: 0 | 1, .. } => follow,
            Node::Repeat { item, .. }
            | Node::Special {
                form: Form::Counted,
                inner: item,
                ..
            } => first(*item).bytes | follow,
            Node::Lookahead { .. }
            | Node::Special {
                form: Form::Within, ..
            } => Bytes::NONE,
            Node::Special {
                form,
                inner,
                beside,
            } => {
                pending.push((*inner, follow));
                // The items of whole operators are all in the table's own node too.
                if *form != Form::Operators {
                    pending.extend(beside.iter().map(|&part| (part, Bytes::ANY_BYTE)));
                }
                continue;
            }
            _ => follow,
        };
        pending.extend(parts.iter().map(|&part| (part, after_parts)));
    }
    follows
}
