//! Adds nodes to the table, and finds the twin of each.

use std::collections::HashMap;

use naur_grammar::{Form, Grammar, Label, Node, NodeId};

/// The Rust that an outcome depends on. It is `None` if two tries at one place may differ.
pub type Key = Option<String>;

#[derive(Default)]
pub struct Nodes {
    pub grammar: Grammar,
    /// The one that is being lowered.
    pub instance: Option<usize>,
    /// By a node whose parts are twins themselves.
    twins: HashMap<(Node, Key), NodeId>,
}

impl Nodes {
    pub fn add(&mut self, node: Node) -> NodeId {
        self.keyed(node, Some(String::new()))
    }

    /// Adds a node whose outcome depends on more than its parts.
    pub fn keyed(&mut self, node: Node, key: Key) -> NodeId {
        let (id, labels) = (self.grammar.nodes.len(), &mut self.grammar.labels);
        let (mut shape, mut is_repeatable) = (node.clone(), key.is_some());
        shape.for_each_part(&mut |part| {
            is_repeatable &= labels[*part].is_repeatable;
            *part = labels[*part].twin;
        });
        let twin = *self.twins.entry((shape, key)).or_insert(id);
        labels.push(Label {
            text: String::new(),
            instance: self.instance,
            twin,
            is_repeatable,
        });
        self.grammar.nodes.push(node);
        id
    }

    /// Gives a node its text, unless it has one.
    pub fn show(&mut self, node: NodeId, text: &str) -> NodeId {
        let own = &mut self.grammar.labels[node].text;
        if own.is_empty() {
            own.push_str(text);
        }
        node
    }

    /// A guard, or a fallible action.
    pub fn test(&mut self, is_action: bool) -> NodeId {
        self.keyed(
            Node::Test {
                is_action,
                is_final: false,
            },
            None,
        )
    }

    /// The test of a fallible action that is known to give a `Result`.
    pub fn final_test(&mut self) -> NodeId {
        self.keyed(
            Node::Test {
                is_action: true,
                is_final: true,
            },
            None,
        )
    }

    pub fn sequence(&mut self, items: &[NodeId]) -> NodeId {
        match items {
            [only] if self.grammar.nodes[*only] != Node::Cut => *only,
            _ => self.add(Node::Sequence(items.to_vec())),
        }
    }

    pub fn choice(&mut self, alternatives: &[NodeId]) -> NodeId {
        self.add(Node::Choice(alternatives.to_vec()))
    }

    pub fn optional(&mut self, item: NodeId) -> NodeId {
        self.add(Node::Repeat {
            item,
            least: 0,
            most: 1,
        })
    }

    pub fn at_least(&mut self, least: usize, item: NodeId) -> NodeId {
        self.add(Node::Repeat {
            item,
            least,
            most: usize::MAX,
        })
    }

    pub fn operand(&mut self, usual: NodeId) -> NodeId {
        let unknown = self.keyed(Node::Foreign, Some("@".to_owned()));
        self.special(Form::Operand, usual, &[unknown])
    }

    pub fn special(&mut self, form: Form, inner: NodeId, beside: &[NodeId]) -> NodeId {
        let is_repeatable = !matches!(form, Form::Recover | Form::Counted);
        self.keyed(
            Node::Special {
                form,
                inner,
                beside: beside.to_vec(),
            },
            is_repeatable.then(String::new),
        )
    }
}
