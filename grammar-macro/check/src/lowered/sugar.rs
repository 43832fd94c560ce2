//! Options, lists and the other forms that are spelled out in a few nodes.

use naur_grammar::{Form, Node, NodeId};

use super::nodes::Nodes;
use crate::model::{Expr, Kind, SkipId, Unary};

impl Nodes {
    pub fn unary(&mut self, unary: Unary, inner: NodeId, skip: Option<SkipId>) -> NodeId {
        let node = match unary {
            Unary::Optional => return self.optional(inner),
            Unary::Slice => return inner,
            Unary::Ahead | Unary::NotAhead | Unary::Peek => Node::Lookahead {
                inner,
                is_wanted: unary != Unary::NotAhead,
            },
            Unary::Token | Unary::First => match skip.filter(|_| unary == Unary::Token) {
                Some(skip) => Node::Token {
                    inner,
                    skip,
                    is_written: true,
                },
                None => Node::Atomic {
                    inner,
                    may_halt: false,
                },
            },
            Unary::Skipping(own) if skip == Some(own) => return inner,
            Unary::Skipping(own) => {
                let mut items = vec![self.add(Node::Skip(own)), inner];
                items.extend(skip.map(|outer| self.add(Node::Skip(outer))));
                Node::Sequence(items)
            }
            Unary::Offside | Unary::Aligned => {
                return self.special(Form::Offside, inner, &[]);
            }
            Unary::Flush => return self.special(Form::Flush, inner, &[]),
            Unary::Free => return self.special(Form::Free, inner, &[]),
        };
        self.add(node)
    }

    /// What repeats `round` without bound. In a list, that is a separator and an item.
    pub fn repetition(
        &mut self,
        expr: &Expr,
        parts: &[NodeId],
        round: NodeId,
        text: &str,
    ) -> NodeId {
        let (least, allows_trailing) = match &expr.kind {
            Kind::Repeat(repeat) if repeat.separator.is_none() => {
                return self.at_least(repeat.least, round);
            }
            Kind::Repeat(repeat) => (repeat.least, repeat.allows_trailing),
            Kind::Unary(..) => {
                let item = self.special(Form::Item, round, &[]);
                let items = self.at_least(1, item);
                self.show(items, text);
                return self.special(Form::Aligned, items, &[]);
            }
            _ => (1, false),
        };
        let rounds = self.at_least(0, round);
        let mut items = vec![parts[0], self.show(rounds, text)];
        if allows_trailing {
            let trailing = self.optional(parts[1]);
            items.push(self.show(trailing, text));
        }
        // A step that refuses fails the whole fold.
        if matches!(expr.kind, Kind::Fold(..)) && !self.grammar.labels[round].is_repeatable {
            items.push(self.test(false));
        }
        let list = self.sequence(&items);
        if least == 0 {
            self.optional(list)
        } else {
            list
        }
    }
}
