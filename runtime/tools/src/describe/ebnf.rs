//! A grammar as text.

use super::description::{Builtin, Grammar, Id, Node, Repeat, Rule, Wrapper};
use alloc::{format, string::String, vec, vec::Vec};

/// The productions of a rule and of all that it reaches, one after another.
pub fn ebnf(description: &'static str, rule: usize) -> String {
    let grammar = Grammar::decode(description);
    let mut text = String::new();
    for rule in grammar.reached(rule) {
        text += rule.production;
        text.push('\n');
    }
    if let Some(skip) = grammar.skip_in(rule) {
        text += &format!("(* skipped between tokens: {} *)\n", grammar.show(skip));
    }
    text
}

impl Grammar {
    pub fn skip_in(&self, rule: usize) -> Option<Id> {
        self.skip.filter(|_| !self.rules[rule].token)
    }

    /// The visible rules that `root` reaches, nearest first, then those of the skipping.
    pub fn reached(&self, root: usize) -> Vec<&Rule> {
        let mut found = vec![root];
        // The skip expression is decoded first, so its nodes are the lowest.
        let mut skip = self.skip_in(root).map(|skip| 0..skip + 1);
        let mut done = 0;
        loop {
            let nodes = if let Some(&rule) = found.get(done) {
                done += 1;
                self.rules[rule].nodes.clone()
            } else if let Some(nodes) = skip.take() {
                nodes
            } else {
                break;
            };
            for node in &self.nodes[nodes] {
                let Node::Call { shown, derived, .. } = *node else {
                    continue;
                };
                for rule in [shown, derived] {
                    if !found.contains(&rule) {
                        found.push(rule);
                    }
                }
            }
        }
        let rules = found.iter().map(|&rule| &self.rules[rule]);
        rules.filter(|rule| !rule.hidden).collect()
    }

    /// An expression, in the grammar's own notation.
    pub fn show(&self, id: Id) -> String {
        match &self.nodes[id] {
            Node::Empty => "\"\"".into(),
            Node::Fail => "fail".into(),
            Node::Literal { shown, .. } | Node::Class { shown, .. } | Node::Opaque(shown) => {
                (*shown).into()
            }
            Node::Builtin(builtin) => builtin.name().into(),
            Node::Sequence(items) => self.show_all(items, " ", Self::show_tightly),
            Node::Choice(items) => self.show_all(items, " | ", Self::show),
            Node::Repeat(repeat) => self.show_repeat(repeat),
            Node::Call {
                shown, arguments, ..
            } => format!("{}{arguments}", self.rules[*shown].name),
            Node::Wrap(Wrapper::Operand, _) => "@".into(),
            Node::Wrap(Wrapper::Ahead, inner) => format!("&{}", self.show_tightly(*inner)),
            Node::Wrap(Wrapper::NotAhead, inner) => format!("!{}", self.show_tightly(*inner)),
            Node::Wrap(Wrapper::Item, inner) | Node::Condition("", inner) => self.show(*inner),
            Node::Wrap(wrapper, inner) => format!("{}({})", wrapper.name(), self.show(*inner)),
            Node::Except(left, right) => self.show_all(&[*left, *right], " - ", Self::show_tightly),
            Node::Condition(shown, _) => (*shown).into(),
            Node::Operators { flat, .. } => self.show(*flat),
        }
    }

    fn show_all(&self, items: &[Id], between: &str, show: fn(&Self, Id) -> String) -> String {
        let items: Vec<String> = items.iter().map(|&id| show(self, id)).collect();
        items.join(between)
    }

    fn show_tightly(&self, id: Id) -> String {
        match &self.nodes[id] {
            Node::Sequence(items) | Node::Choice(items) if items.len() == 1 => {
                self.show_tightly(items[0])
            }
            Node::Sequence(_) | Node::Choice(_) | Node::Except(..) | Node::Condition("", _) => {
                format!("({})", self.show(id))
            }
            _ => self.show(id),
        }
    }

    fn show_repeat(&self, repeat: &Repeat) -> String {
        let item = self.show(repeat.item);
        match (repeat.separator, repeat.count(), repeat.min, repeat.max) {
            (Some(separator), ..) => {
                let name = match (repeat.trailing, repeat.min) {
                    (true, _) => "sep_end_by",
                    (false, 0) => "sep_by",
                    (false, _) => "sep_by1",
                };
                format!("{name}({item}, {})", self.show(separator))
            }
            (_, Some(count), ..) => format!("repeat({item}, {count})"),
            (_, _, 0, 1) => format!("[ {item} ]"),
            (_, _, 0, _) => format!("{{ {item} }}"),
            _ => format!("{}+", self.show_tightly(repeat.item)),
        }
    }
}

impl Repeat {
    /// The count, unless it is that of `?`, `*` or `+`.
    pub fn count(&self) -> Option<String> {
        match (self.min, self.max) {
            _ if self.unknown_count => Some("n".into()),
            (0, 1) | (0 | 1, usize::MAX) => None,
            (min, usize::MAX) => Some(format!("{min}..")),
            (min, max) if min == max => Some(format!("{min}")),
            (min, max) => Some(format!("{min}..={max}")),
        }
    }
}

impl Builtin {
    fn name(self) -> &'static str {
        match self {
            Builtin::Ident => "ident",
            Builtin::Natural => "natural",
            Builtin::Integer => "integer",
            Builtin::Float => "float",
            Builtin::Newline => "newline",
            Builtin::Eof => "eof",
        }
    }
}

impl Wrapper {
    pub fn name(self) -> &'static str {
        match self {
            Wrapper::Token => "token",
            Wrapper::Ahead => "followed by",
            Wrapper::NotAhead => "not followed by",
            Wrapper::Offside => "offside",
            Wrapper::Aligned => "aligned",
            Wrapper::Item => "item",
            Wrapper::Flush => "flush",
            Wrapper::Free => "free",
            Wrapper::Operand => "operand",
        }
    }
}
