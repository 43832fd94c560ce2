//! A grammar as a table of nodes: only what decides a match, and the text to show for it.
//!
//! Values and sugar are gone, and built-ins are spelled out. A rule has an instance for each set of
//! parser arguments, inside tokens and between those of each skip.

use alloc::{string::String, vec, vec::Vec};

use crate::{Alphabet, SymbolSet};

/// An index into [`Grammar::nodes`].
pub type NodeId = usize;

/// How choices, options and repetitions are read.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Meaning {
    /// The first alternative that matches is the only one, and a repetition gives nothing back.
    #[default]
    Ordered,
    /// Every way counts, as under `#![ambiguous]`.
    Bnf,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub enum Node {
    #[default]
    Empty,
    Eof,
    Fail,
    /// Ends the parse.
    Halt,
    /// Always an item of a sequence.
    Cut,
    /// May change the state.
    Effect,
    /// A guard, or the fallible action that ends a sequence. It reads nothing, and may fail.
    Test {
        is_action: bool,
        /// Its failure ends the parse, so that nothing else is tried.
        is_final: bool,
    },
    /// May do anything: a parser from elsewhere, or a parameter whose argument is unknown.
    Foreign,
    Symbol(SymbolSet),
    /// One symbol that fits a Rust pattern, with the symbols that do if they can be told.
    Pattern(SymbolSet),
    /// One symbol that can start an identifier, or that can continue one.
    Letter {
        is_first: bool,
    },
    Text {
        symbols: Vec<u32>,
        any_case: bool,
        has_boundary: bool,
    },
    /// An index into [`Grammar::instances`].
    Call(usize),
    /// The first result of `inner`, and then skipping. Unless written as a token, it is a terminal.
    Token {
        inner: NodeId,
        skip: usize,
        is_written: bool,
    },
    /// Skipping where no token has ended. Like that of a token, it is an index into [`Grammar::skips`].
    Skip(usize),
    /// The first result of `inner`. A number may halt, where it is too large.
    Atomic {
        inner: NodeId,
        may_halt: bool,
    },
    Sequence(Vec<NodeId>),
    Choice(Vec<NodeId>),
    /// `most` is `usize::MAX` where there is no bound.
    Repeat {
        item: NodeId,
        least: usize,
        most: usize,
    },
    Lookahead {
        inner: NodeId,
        is_wanted: bool,
    },
    Except(NodeId, NodeId),
    /// Matches by rules of its own, which `inner` comes near to. It may run `beside` too.
    Special {
        form: Form,
        inner: NodeId,
        beside: Vec<NodeId>,
    },
}

/// What BNF cannot say exactly.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Offside,
    /// Holds a repetition of `Item`.
    Aligned,
    Item,
    Flush,
    Free,
    /// It holds nothing.
    Margin,
    /// A `precedence` table, without its levels. The whole operators are beside it.
    Operators,
    /// The operand of an operator, which may hold further operators: a `Foreign` beside it.
    Operand,
    /// The signs of prefix or of postfix operators.
    Sign,
    /// The point to go on from is beside it.
    Recover,
    /// It reads nothing here. What it runs over the other input is beside it.
    Within,
    /// `inner`, as many times as a value says.
    Counted,
}

/// What is known of a node beside its meaning.
#[derive(Clone, Default)]
pub struct Label {
    /// The node as EBNF. It is empty for those that only spell out another.
    pub text: String,
    /// The instance that it is written in, unless that is `#![skip(..)]`.
    pub instance: Option<usize>,
    /// The first node that matches just as this one does, however it is written.
    pub twin: NodeId,
    /// Whether two tries at one place and in one state have one outcome.
    pub is_repeatable: bool,
}

/// A rule as it is written.
#[derive(Clone, Default)]
pub struct Rule {
    pub name: String,
    /// The whole rule as EBNF.
    pub production: String,
    /// Whether it is a token, or only ever part of one.
    pub is_token: bool,
    /// Whether it is marked `#[token]`, so that a parse takes only its first result.
    pub keeps_first: bool,
    /// The call that a user's parse makes. Any parser arguments are unknown.
    pub entry: NodeId,
    /// The rules that it names.
    pub callees: Vec<usize>,
    /// Its `#[accept]` inputs.
    pub samples: Vec<Vec<u8>>,
}

/// A rule with its parser arguments, inside or outside a token.
#[derive(Clone, Copy, Default)]
pub struct Instance {
    pub rule: usize,
    pub body: NodeId,
}

#[derive(Clone, Default)]
pub struct Grammar {
    pub alphabet: Alphabet,
    pub meaning: Meaning,
    /// What `#![word(..)]` gives.
    pub word: Option<SymbolSet>,
    /// Whether a margin can hide what comes next.
    pub has_layout: bool,
    pub has_state: bool,
    /// A repetition of each piece that is skipped.
    pub skips: Vec<NodeId>,
    /// Which of those is that of `#![skip(..)]`.
    pub skip: Option<usize>,
    /// The rules that this one names.
    pub skip_callees: Vec<usize>,
    pub rules: Vec<Rule>,
    pub instances: Vec<Instance>,
    /// A node comes after its parts.
    pub nodes: Vec<Node>,
    /// One for each node.
    pub labels: Vec<Label>,
}

impl Node {
    /// The nodes directly inside this one. A call has none.
    pub fn parts(&self) -> Vec<NodeId> {
        let mut parts = Vec::new();
        self.clone().for_each_part(&mut |part| parts.push(*part));
        parts
    }

    pub fn for_each_part(&mut self, visit: &mut dyn FnMut(&mut NodeId)) {
        match self {
            Self::Token { inner, .. }
            | Self::Atomic { inner, .. }
            | Self::Lookahead { inner, .. }
            | Self::Repeat { item: inner, .. } => visit(inner),
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter_mut().for_each(visit),
            Self::Except(kept, refused) => {
                visit(kept);
                visit(refused);
            }
            Self::Special { inner, beside, .. } => {
                visit(inner);
                beside.iter_mut().for_each(visit);
            }
            _ => {}
        }
    }
}

impl Grammar {
    /// The nodes that a node may run.
    pub fn children(&self, node: NodeId) -> Vec<NodeId> {
        match &self.nodes[node] {
            Node::Call(instance) => vec![self.instances[*instance].body],
            Node::Skip(skip) => vec![self.skips[*skip]],
            other => other.parts(),
        }
    }

    /// The instance that a node calls, as a token or not.
    pub fn callee(&self, node: NodeId) -> Option<usize> {
        match self.nodes[node] {
            Node::Call(instance) => Some(instance),
            Node::Token { inner, .. } | Node::Atomic { inner, .. } => self.callee(inner),
            _ => None,
        }
    }

    pub fn rule(&self, instance: usize) -> &Rule {
        &self.rules[self.instances[instance].rule]
    }

    pub fn text(&self, node: NodeId) -> &str {
        &self.labels[node].text
    }

    /// One piece of what is skipped.
    pub fn skip_piece(&self, skip: usize) -> NodeId {
        self.nodes[self.skips[skip]].parts()[0]
    }

    pub fn is_word(&self, symbol: u32) -> bool {
        self.alphabet.is_word(self.word.as_ref(), symbol)
    }
}
