//! The BNF meaning: every end that a node can have, in the order of a depth-first search.

use alloc::{vec, vec::Vec};

use super::input::{At, Stop};
use super::run::{Run, Variation};
use crate::numbering::Numbering;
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
        if self.cannot_start(node, at) {
            return Ok(Vec::new());
        }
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

    fn is_ordered(&self, fork: NodeId) -> bool {
        match self.variation {
            Variation::OrderedAt(node) => node == fork,
            Variation::OrderedBeside(node) => node != fork,
            _ => false,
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
                    if !ends.is_empty() && self.is_ordered(node) {
                        break;
                    }
                }
            }
            Node::Repeat { item, least, most } => {
                return self.round_ends(item, least, most, self.is_ordered(node), at);
            }
            Node::Special { form, inner, .. } => {
                let (least, most) = self.approximate(form);
                ends = self.round_ends(inner, least, most, false, at)?;
                self.is_approximate |= form == Form::Sign && !ends.is_empty();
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
                let (call, _) = self.calls.number(key);
                self.chart.resize(self.calls.keys.len(), None);
                if let Some(known) = &self.chart[call] {
                    return Ok(known.clone());
                }
                ends = self.ends(self.analysis.instances[instance].body, at)?;
                self.chart[call] = Some(ends.clone());
            }
            _ => {}
        }
        Ok(ends)
    }

    /// More rounds come before fewer.
    fn round_ends(
        &mut self,
        item: NodeId,
        least: usize,
        most: usize,
        is_greedy: bool,
        at: At,
    ) -> Ends {
        let (mut ends, mut seen) = (Vec::new(), Numbering::default());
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
            if !seen.number([at.cell, at.token_end, rounds, 0]).1 {
                continue;
            }
            let mut next = if rounds < most {
                self.ends(item, at)?
            } else {
                Vec::new()
            };
            if rounds >= least && (next.is_empty() || !is_greedy) {
                pending.push((at, None));
            }
            while let Some(end) = next.pop() {
                pending.push((end, Some(rounds + 1)));
            }
        }
        Ok(ends)
    }
}
