//! What holds for each node, computed once by fixed point.

mod derive;
mod first;
mod follow;
mod forks;
mod prefix;

use alloc::{vec, vec::Vec};

pub use derive::{Facts, derive};
pub use first::First;
pub use forks::Forks;

use crate::{Bytes, Form, Grammar, Node, NodeId, graph};

/// A grammar and its facts. Each list has an entry for each node.
pub struct Analysis {
    pub grammar: Grammar,
    /// The nodes that it may run.
    pub edges: Vec<Vec<NodeId>>,
    pub facts: Vec<Facts>,
    /// The nodes that it may run before it has read anything.
    pub left_edges: Vec<Vec<NodeId>>,
    /// [`graph::cycles`] of the left edges.
    pub left_cycles: Vec<Option<NodeId>>,
    /// Kept at each node's twin.
    is_faulty: Vec<bool>,
}

impl core::ops::Deref for Analysis {
    type Target = Grammar;

    fn deref(&self) -> &Grammar {
        &self.grammar
    }
}

impl Analysis {
    pub fn new(grammar: Grammar) -> Self {
        let count = grammar.nodes.len();
        let edges = Vec::from_iter((0..count).map(|node| grammar.children(node)));
        let facts = graph::solve(&edges, Facts::default(), &|node, facts| {
            derive(&grammar, node, &|part| facts[part])
        });
        let mut left_edges = edges.clone();
        for (node, parts) in grammar.nodes.iter().zip(&mut left_edges) {
            parts.truncate(match node {
                Node::Sequence(items) => {
                    items
                        .iter()
                        .take_while(|&&item| facts[item].is_nullable)
                        .count()
                        + 1
                }
                Node::Special { .. } => 1,
                _ => usize::MAX,
            });
        }
        let left_cycles = graph::cycles(&left_edges);
        let mut analysis = Self {
            grammar,
            edges,
            facts,
            left_edges,
            left_cycles,
            is_faulty: vec![false; count],
        };
        for node in 0..count {
            if analysis.left_cycles[node].is_some() || !analysis.facts[node].can_finish {
                analysis.set_aside(node);
            }
        }
        analysis
    }

    /// Marks a mistake, from which no further ones are to be inferred.
    pub fn set_aside(&mut self, node: NodeId) {
        self.is_faulty[self.grammar.labels[node].twin] = true;
    }

    /// Whether a node is left-recursive, endless or set aside, so that what it matches is not settled.
    pub fn is_faulty(&self, node: NodeId) -> bool {
        self.is_faulty[self.labels[node].twin]
    }

    /// FOLLOW sets: for each node that can run, the bytes that the grammar may read once it has matched.
    pub fn follows(&self) -> Vec<Option<Bytes>> {
        follow::read_next(self)
    }

    /// For each node, those that a derivation of it may go on to.
    pub fn derivation_edges(&self) -> Vec<Vec<NodeId>> {
        let mut edges = self.edges.clone();
        for (node, parts) in self.nodes.iter().zip(&mut edges) {
            parts.truncate(match node {
                Node::Lookahead { .. }
                | Node::Skip(_)
                | Node::Repeat { most: 0, .. }
                | Node::Special {
                    form: Form::Within, ..
                } => 0,
                Node::Except(..) | Node::Special { .. } => 1,
                _ => usize::MAX,
            });
        }
        edges
    }
}
