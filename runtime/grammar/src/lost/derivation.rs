//! Derivations that start in the middle of a grammar, one step at a time.
//!
//! What is left to derive is a stack of frames. Its last frame stands for a node that has been
//! derived, and whose parent is chosen only when the derivation gets there.

use alloc::{vec, vec::Vec};

use crate::numbering::Numbering;
use crate::{Analysis, Bytes, Node, NodeId, Shortest, SymbolSet, graph};

/// A stack, by its number. Equal stacks have one number.
pub type Stack = usize;

pub const EMPTY: Stack = 0;

/// The progress of a node that has been derived.
pub const DERIVED: usize = usize::MAX;

/// The length of what has no derivation.
pub const NEVER: usize = usize::MAX / 4;

#[derive(Clone, Copy)]
pub struct Frame {
    pub node: NodeId,
    /// The symbols of a text or the rounds of a repetition that have been derived; 1 after a token.
    pub progress: usize,
    pub rest: Stack,
    /// What the whole stack may start with.
    pub first: Bytes,
    /// The length of its shortest text, with all that must stand around that in a sentence.
    pub length: usize,
}

/// One step of a derivation, which reads no symbol.
pub struct Step {
    pub stack: Stack,
    /// What the step puts in front of the whole text, in going up to a parent.
    pub before: Vec<u8>,
}

pub struct Derivations<'d> {
    pub analysis: &'d Analysis,
    pub shortest: Shortest,
    pub frames: Vec<Frame>,
    numbering: Numbering,
    parents: Vec<Vec<NodeId>>,
    /// For each node, the least text around it in a sentence, and the parent that leads there.
    contexts: Vec<(usize, NodeId)>,
    follows: Vec<Option<Bytes>>,
}

impl<'d> Derivations<'d> {
    /// For the sentences of some rules.
    pub fn new(analysis: &'d Analysis, rules: &[usize]) -> Self {
        let (parents, shortest) = (
            graph::reversed(&analysis.derivation_edges()),
            Shortest::of(analysis),
        );
        let mut is_root = vec![false; parents.len()];
        for &rule in rules {
            is_root[analysis.rules[rule].entry] = true;
        }
        let length = |node: NodeId| shortest.texts[node].as_ref().map_or(NEVER, Vec::len);
        let contexts = graph::solve(&parents, (NEVER, 0), &|node, known| {
            let mut best = if is_root[node] {
                (0, node)
            } else {
                known[node]
            };
            for &parent in &parents[node] {
                let siblings = match analysis.nodes[parent] {
                    Node::Choice(_) | Node::Repeat { least: 0, .. } => 0,
                    _ if length(parent) == NEVER => NEVER,
                    _ => length(parent) - length(node),
                };
                if known[parent].0 + siblings < best.0 {
                    best = (known[parent].0 + siblings, parent);
                }
            }
            best
        });
        let mut numbering = Numbering::default();
        numbering.number([usize::MAX; 4]);
        let empty = Frame {
            node: 0,
            progress: DERIVED,
            rest: EMPTY,
            first: Bytes::ANY_OR_END,
            length: 0,
        };
        Self {
            analysis,
            shortest,
            frames: vec![empty],
            numbering,
            parents,
            contexts,
            follows: analysis.follows(),
        }
    }

    pub fn is_reached(&self, node: NodeId) -> bool {
        self.contexts[node].0 != NEVER
    }

    /// The shortest text of so many rounds of a node, if it has one that is not too long to try.
    pub fn text(&self, node: NodeId, rounds: usize) -> Option<Vec<u8>> {
        match rounds {
            0 => Some(Vec::new()),
            1..=64 => Some(self.shortest.texts[node].as_ref()?.repeat(rounds)),
            _ => None,
        }
    }

    /// The shortest text of what is left of a node.
    fn text_left(&self, node: NodeId, progress: usize) -> Option<Vec<u8>> {
        match &self.analysis.nodes[node] {
            _ if progress == 0 => self.text(node, 1),
            Node::Text { symbols, .. } => Some(self.analysis.alphabet.encode(&symbols[progress..])),
            Node::Repeat { item, least, .. } => self.text(*item, least.saturating_sub(progress)),
            _ => Some(self.shortest.gap.to_vec()),
        }
    }

    pub fn push(&mut self, node: NodeId, progress: usize, rest: Stack) -> Stack {
        let (stack, is_new) = self.numbering.number([node, progress, rest, 0]);
        if is_new {
            let (facts, below) = (&self.analysis.facts[node], &self.frames[rest]);
            let first = match self.analysis.nodes[node] {
                _ if progress == DERIVED => self.follows[node].unwrap_or_default(),
                Node::Text { .. } if progress > 0 => Bytes::ANY_BYTE,
                Node::Token { .. } if progress > 0 => below.first,
                _ if progress > 0 || facts.may_be_empty() => facts.starts | below.first,
                _ => facts.starts,
            };
            let own = match progress {
                DERIVED => self.contexts[node].0,
                _ => self
                    .text_left(node, progress)
                    .map_or(NEVER, |text| text.len()),
            };
            let length = NEVER.min(own + below.length);
            self.frames.push(Frame {
                node,
                progress,
                rest,
                first,
                length,
            });
        }
        stack
    }

    /// The symbols that a stack reads next and what is left then, if it starts with a terminal.
    pub fn terminal(&mut self, stack: Stack) -> Option<(SymbolSet, Stack)> {
        let Frame {
            node,
            progress,
            rest,
            ..
        } = self.frames[stack];
        Some(match &self.analysis.nodes[node] {
            _ if progress == DERIVED => return None,
            Node::Symbol(symbols) | Node::Pattern(symbols) => (symbols.clone(), rest),
            Node::Letter { is_first } => (SymbolSet::ascii_letters(*is_first), rest),
            Node::Text {
                symbols, any_case, ..
            } => {
                let is_last = progress + 1 == symbols.len();
                let left = if is_last {
                    rest
                } else {
                    self.push(node, progress + 1, rest)
                };
                (SymbolSet::spellings(symbols[progress], *any_case), left)
            }
            _ => return None,
        })
    }

    /// The ways on from a stack that starts with no terminal.
    pub fn steps(&mut self, stack: Stack) -> Vec<Step> {
        let (
            Frame {
                node,
                progress,
                rest,
                ..
            },
            analysis,
        ) = (self.frames[stack], self.analysis);
        let (mut steps, mut stacks) = (Vec::new(), Vec::new());
        match &analysis.nodes[node] {
            _ if progress == DERIVED => {
                for parent in self.parents[node].clone() {
                    self.ascend(node, parent, &mut steps);
                }
            }
            Node::Sequence(items) => stacks.push(self.push_all(items, rest)),
            Node::Choice(ways) => {
                for &way in ways {
                    stacks.push(self.push(way, 0, rest));
                }
            }
            &Node::Repeat { item, least, most } => {
                if progress >= least {
                    stacks.push(rest);
                }
                if progress < most {
                    let later = self.after_rounds(node, progress + 1, rest);
                    stacks.push(self.push(item, 0, later));
                }
            }
            Node::Token { inner, .. } if progress == 0 => {
                let gap = self.push(node, 1, rest);
                stacks.push(self.push(*inner, 0, gap));
            }
            Node::Call(_) | Node::Atomic { .. } | Node::Except(..) | Node::Special { .. } => {
                stacks.push(self.push(analysis.edges[node][0], 0, rest));
            }
            _ => stacks.push(rest),
        }
        for stack in stacks {
            steps.push(Step {
                stack,
                before: Vec::new(),
            });
        }
        steps
    }

    fn push_all(&mut self, items: &[NodeId], mut rest: Stack) -> Stack {
        for &item in items.iter().rev() {
            rest = self.push(item, 0, rest);
        }
        rest
    }

    fn after_rounds(&mut self, node: NodeId, rounds: usize, rest: Stack) -> Stack {
        match self.analysis.nodes[node] {
            // With no upper bound, all counts from the least on are alike.
            Node::Repeat {
                least,
                most: usize::MAX,
                ..
            } => self.push(node, rounds.min(least), rest),
            Node::Repeat { most, .. } if rounds < most => self.push(node, rounds, rest),
            _ => rest,
        }
    }

    /// Adds the ways in which a node that has been derived is a part of its parent, the shortest first.
    fn ascend(&mut self, node: NodeId, parent: NodeId, steps: &mut Vec<Step>) {
        let outside = self.push(parent, DERIVED, EMPTY);
        match &self.analysis.nodes[parent] {
            Node::Sequence(items) => {
                let mut before = Vec::new();
                for (index, &item) in items.iter().enumerate() {
                    if item == node {
                        let stack = self.push_all(&items[index + 1..], outside);
                        steps.push(Step {
                            stack,
                            before: before.clone(),
                        });
                    }
                    let Some(text) = &self.shortest.texts[item] else {
                        return;
                    };
                    before.extend_from_slice(text);
                }
            }
            &Node::Repeat { least, most, .. } => {
                let mut last = 0;
                for round in [1, least, most] {
                    if round > last
                        && let Some(before) = self.text(node, round - 1)
                    {
                        steps.push(Step {
                            stack: self.after_rounds(parent, round, outside),
                            before,
                        });
                        last = round;
                    }
                }
            }
            Node::Token { .. } => steps.push(Step {
                stack: self.push(parent, 1, outside),
                before: Vec::new(),
            }),
            _ => steps.push(Step {
                stack: outside,
                before: Vec::new(),
            }),
        }
    }

    /// The shortest sentence that has this text and then what is left of a stack, with its rule.
    pub fn complete(&mut self, mut text: Vec<u8>, mut stack: Stack) -> Option<(Vec<u8>, usize)> {
        loop {
            let Frame {
                node,
                progress,
                rest,
                ..
            } = self.frames[stack];
            if progress != DERIVED {
                text.extend_from_slice(&self.text_left(node, progress)?);
                stack = rest;
            } else if self.contexts[node].1 != node {
                let mut steps = Vec::new();
                self.ascend(node, self.contexts[node].1, &mut steps);
                (stack, text) = (steps.first()?.stack, [&steps[0].before[..], &text].concat());
            } else {
                let rule = self.analysis.instances[self.analysis.callee(node)?].rule;
                if !self.analysis.rules[rule].is_token && text.ends_with(self.shortest.gap) {
                    text.truncate(text.len() - self.shortest.gap.len());
                }
                return Some((text, rule));
            }
        }
    }
}
