//! The BNF meaning: every end that a node can have, in the order of a depth-first search.

use alloc::{collections::BTreeSet, vec, vec::Vec};

use super::input::{At, Stop};
use super::run::Run;
use crate::{Form, Meaning, Node, NodeId};

type Ends = Result<Vec<At>, Stop>;

fn add(ends: &mut Vec<At>, more: Vec<At>) {
    for end in more {
        if !ends.contains(&end) {
            ends.push(end);
        }
    }
}

impl Run<'_> {
    /// In the ordered meaning, there is at most one.
    pub(super) fn ends(&mut self, node: NodeId, at: At) -> Ends {
        if self.meaning == Meaning::Bnf && self.has_several_ends(node) {
            return self.nested(&mut |run| run.all_ends(node, at));
        }
        match self.node(node, at) {
            Ok(end) => Ok(vec![end]),
            Err(Stop::Fail) => Ok(Vec::new()),
            Err(stop) => Err(stop),
        }
    }

    pub(super) fn has_several_ends(&self, node: NodeId) -> bool {
        match self.analysis.nodes[node] {
            Node::Special { form, .. } => form != Form::Within,
            ref other => matches!(
                other,
                Node::Sequence(_)
                    | Node::Choice(_)
                    | Node::Repeat { .. }
                    | Node::Call(_)
                    | Node::Except(..)
            ),
        }
    }

    fn all_ends(&mut self, node: NodeId, at: At) -> Ends {
        let mut ends = Vec::new();
        match self.analysis.nodes[node] {
            Node::Sequence(ref items) => {
                ends.push(at);
                for &item in items {
                    for start in core::mem::take(&mut ends) {
                        add(&mut ends, self.ends(item, start)?);
                    }
                }
            }
            Node::Choice(ref alternatives) => {
                for &alternative in alternatives {
                    add(&mut ends, self.ends(alternative, at)?);
                }
            }
            Node::Repeat { item, least, most } => return self.round_ends(item, least, most, at),
            Node::Special { form, inner, .. } => {
                let (least, most) = self.approximate(form);
                return self.round_ends(inner, least, most, at);
            }
            Node::Except(kept, refused) => {
                for end in self.ends(kept, at)? {
                    if !self.is_refused(refused, at, end)? {
                        ends.push(end);
                    }
                }
            }
            Node::Call(instance) => {
                let key = [
                    instance,
                    at.cell,
                    at.token_end,
                    self.input.text.map_or(0, <[u8]>::len),
                ];
                if let Some(known) = self.chart.get(&key) {
                    return Ok(known.clone());
                }
                ends = self.ends(self.analysis.instances[instance].body, at)?;
                self.chart.insert(key, ends.clone());
            }
            _ => {}
        }
        Ok(ends)
    }

    /// More rounds come before fewer.
    fn round_ends(&mut self, item: NodeId, least: usize, most: usize, at: At) -> Ends {
        let (mut ends, mut seen) = (Vec::new(), BTreeSet::new());
        // A place with its number of rounds, or with none once all that follows it has been tried.
        let mut pending = vec![(at, Some(0))];
        while let Some((at, rounds)) = pending.pop() {
            let Some(rounds) = rounds else {
                add(&mut ends, vec![at]);
                continue;
            };
            // With no upper bound, all counts from the least on are alike.
            let rounds = if most == usize::MAX {
                least.min(rounds)
            } else {
                rounds
            };
            if !seen.insert([at.cell, at.token_end, rounds]) {
                continue;
            }
            if rounds >= least {
                pending.push((at, None));
            }
            if rounds < most {
                pending.extend(
                    self.ends(item, at)?
                        .into_iter()
                        .rev()
                        .map(|end| (end, Some(rounds + 1))),
                );
            }
        }
        Ok(ends)
    }
}
