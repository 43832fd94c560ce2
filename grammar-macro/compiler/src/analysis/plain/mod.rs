//! The plain form of a grammar, which the checks reason about: only what decides a match.
//!
//! Values and sugar are gone. A rule has an instance for each set of parser arguments, and for
//! inside and outside tokens. Parts that match alike are one node, however they are written.

mod build;
mod facts;
mod keys;
mod lead;
mod terminals;

use std::collections::HashMap;

pub use facts::Facts;
pub use terminals::Alphabet;

use super::graph;
use crate::model::{Expr, Grammar, Rule, RuleId, SymbolSet};

pub type NodeId = usize;

/// The Rust that an outcome depends on. It is `None` if two tries at one place may differ.
pub type Key = Option<String>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Empty,
    Eof,
    Fail,
    /// Ends the parse.
    Halt,
    /// Always an item of a sequence.
    Cut,
    /// May change the state.
    Effect,
    Symbol(SymbolSet),
    /// One symbol that can start an identifier, or that can continue one.
    Letter {
        is_first: bool,
    },
    Text {
        symbols: Vec<u32>,
        any_case: bool,
        has_boundary: bool,
    },
    /// Reads nothing, and may fail.
    Test(Key),
    /// May do anything.
    Foreign(Key),
    Call {
        instance: usize,
        values: Key,
    },
    /// `inner`, and then skipping. It is a terminal unless it is written as a token.
    Token {
        inner: NodeId,
        is_written: bool,
    },
    Sequence(Vec<NodeId>),
    Choice(Vec<NodeId>),
    Repeat {
        item: NodeId,
        least: usize,
        most: Option<usize>,
    },
    Lookahead {
        inner: NodeId,
        is_wanted: bool,
    },
    Except(NodeId, NodeId),
    /// Matches only text that `shape` describes, by rules of its own. It may run `beside` too.
    Opaque {
        shape: NodeId,
        beside: Vec<NodeId>,
        tag: String,
    },
}

/// A rule with its parser arguments, inside or outside a token.
pub struct Instance {
    pub rule: RuleId,
    /// An index into [`Plain::readings`].
    pub body: usize,
}

/// What an expression means in one instance of its rule.
pub struct Reading<'g> {
    pub expr: &'g Expr,
    pub node: NodeId,
    /// The readings of [`Expr::parts`].
    pub parts: Vec<usize>,
    /// What is repeated here without bound.
    pub round: Option<NodeId>,
    /// `None` in `#![skip(..)]`.
    pub instance: Option<usize>,
    pub skips: bool,
}

pub struct Plain<'g> {
    pub grammar: &'g Grammar,
    pub alphabet: Alphabet,
    pub nodes: Vec<Node>,
    /// For each node, whether two tries at one place and in one state have one outcome.
    pub is_repeatable: Vec<bool>,
    /// For each node, those that it may run.
    pub edges: Vec<Vec<NodeId>>,
    pub facts: Vec<Facts>,
    /// For each node, those that it may run before it has read anything.
    pub left_edges: Vec<Vec<NodeId>>,
    /// [`graph::cycles`] of the left edges.
    pub left_cycles: Vec<Option<NodeId>>,
    pub instances: Vec<Instance>,
    pub readings: Vec<Reading<'g>>,
    /// One piece of what is skipped, and any number of them.
    pub skip: Option<(NodeId, NodeId)>,
    /// The nodes of other mistakes, from which no further ones are to be inferred.
    pub set_aside: Vec<NodeId>,
    /// For each expression with parts, the readings that can run. None is empty.
    sites: Vec<Vec<usize>>,
}

impl<'g> Plain<'g> {
    pub fn of(grammar: &'g Grammar) -> Self {
        let (mut plain, roots) = build::build(grammar);
        let nodes = 0..plain.nodes.len();
        plain.edges = nodes.clone().map(|node| plain.children(node)).collect();
        plain.facts = facts::solve(&plain);
        plain.left_edges = nodes.map(|node| plain.left_children(node)).collect();
        plain.left_cycles = graph::cycles(&plain.left_edges);
        plain.sites = plain.live_sites(roots);
        plain
    }

    /// Each expression that has parts, with all its readings. There is at least one.
    pub fn sites(&self) -> impl Iterator<Item = (&'g Expr, Vec<&Reading<'g>>)> {
        self.sites.iter().map(|site| {
            let readings = site.iter().map(|&reading| &self.readings[reading]);
            (self.readings[site[0]].expr, readings.collect())
        })
    }

    pub fn part_nodes(&self, reading: &Reading) -> Vec<NodeId> {
        let parts = reading.parts.iter();
        parts.map(|&part| self.readings[part].node).collect()
    }

    pub fn body(&self, instance: usize) -> NodeId {
        self.readings[self.instances[instance].body].node
    }

    /// The instance that a node calls, as a token or not.
    pub fn callee(&self, node: NodeId) -> Option<usize> {
        match self.nodes[node] {
            Node::Call { instance, .. } => Some(instance),
            Node::Token { inner, .. } => self.callee(inner),
            _ => None,
        }
    }

    /// `None` in `#![skip(..)]`.
    pub fn rule_of(&self, reading: &Reading) -> Option<&'g Rule> {
        Some(&self.grammar.rules[self.instances[reading.instance?].rule])
    }

    pub fn title(&self, instance: usize) -> String {
        self.grammar.rules[self.instances[instance].rule].title()
    }

    /// Whether a node is left-recursive, endless or set aside, so that what it matches is not yet settled.
    pub fn is_faulty(&self, node: NodeId) -> bool {
        self.left_cycles[node].is_some()
            || !self.facts[node].can_finish
            || self.set_aside.contains(&node)
    }

    fn children(&self, node: NodeId) -> Vec<NodeId> {
        match &self.nodes[node] {
            Node::Call { instance, .. } => vec![self.body(*instance)],
            other => other.parts(),
        }
    }

    fn left_children(&self, node: NodeId) -> Vec<NodeId> {
        match &self.nodes[node] {
            Node::Sequence(items) => {
                let is_nullable = |item: &&NodeId| self.facts[**item].is_nullable;
                let passed = items.iter().take_while(is_nullable).count();
                items.iter().take(passed + 1).copied().collect()
            }
            Node::Opaque { shape, .. } => vec![*shape],
            _ => self.edges[node].clone(),
        }
    }

    /// An argument is read for inside and outside tokens, though its rule may need only one.
    fn live_sites(&self, mut pending: Vec<NodeId>) -> Vec<Vec<usize>> {
        let mut is_live = vec![false; self.nodes.len()];
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut is_live[node], true) {
                pending.extend(&self.edges[node]);
            }
        }
        let mut sites: Vec<Vec<usize>> = Vec::new();
        let mut numbers = HashMap::new();
        for (index, reading) in self.readings.iter().enumerate() {
            if !reading.parts.is_empty() && is_live[reading.node] {
                let address = std::ptr::from_ref(reading.expr);
                let number = *numbers.entry(address).or_insert(sites.len());
                sites.resize_with(numbers.len(), Vec::new);
                sites[number].push(index);
            }
        }
        sites
    }
}

impl Node {
    /// The nodes directly inside this one. A call has none.
    fn parts(&self) -> Vec<NodeId> {
        match self {
            Self::Token { inner, .. }
            | Self::Lookahead { inner, .. }
            | Self::Repeat { item: inner, .. } => vec![*inner],
            Self::Sequence(parts) | Self::Choice(parts) => parts.clone(),
            Self::Except(kept, refused) => vec![*kept, *refused],
            Self::Opaque { shape, beside, .. } => [&[*shape], &beside[..]].concat(),
            _ => Vec::new(),
        }
    }
}

/// Gives equal nodes one number.
#[derive(Default)]
struct Nodes {
    list: Vec<Node>,
    is_repeatable: Vec<bool>,
    numbers: HashMap<Node, NodeId>,
}

impl Nodes {
    fn add(&mut self, node: Node) -> NodeId {
        *self.numbers.entry(node).or_insert_with_key(|node| {
            let is_repeatable = match node {
                Node::Test(key) | Node::Foreign(key) | Node::Call { values: key, .. } => {
                    key.is_some()
                }
                _ => node.parts().iter().all(|&part| self.is_repeatable[part]),
            };
            self.is_repeatable.push(is_repeatable);
            self.list.push(node.clone());
            self.list.len() - 1
        })
    }

    fn sequence(&mut self, items: &[NodeId]) -> NodeId {
        match items {
            [only] if self.list[*only] != Node::Cut => *only,
            _ => self.add(Node::Sequence(items.to_vec())),
        }
    }

    fn choice(&mut self, alternatives: &[NodeId]) -> NodeId {
        self.add(Node::Choice(alternatives.to_vec()))
    }

    fn optional(&mut self, inner: NodeId) -> NodeId {
        let empty = self.add(Node::Empty);
        self.choice(&[inner, empty])
    }

    fn at_least(&mut self, least: usize, item: NodeId) -> NodeId {
        let most = None;
        self.add(Node::Repeat { item, least, most })
    }

    fn opaque(&mut self, tag: &str, shape: NodeId, beside: &[NodeId]) -> NodeId {
        let (tag, beside) = (tag.to_owned(), beside.to_vec());
        self.add(Node::Opaque { shape, beside, tag })
    }

    /// It sees what a margin hides from its neighbours, so their failures say nothing of its start.
    fn past_margin(&mut self, tag: &str, inner: NodeId) -> NodeId {
        let empty = self.add(Node::Empty);
        let items = [self.or_unknown(empty, Some(String::new())), inner];
        let shape = self.sequence(&items);
        self.opaque(tag, shape, &[])
    }

    /// Something that may match what `usual` does, or anything else.
    fn or_unknown(&mut self, usual: NodeId, key: Key) -> NodeId {
        let unknown = self.add(Node::Foreign(key));
        self.choice(&[unknown, usual])
    }
}
