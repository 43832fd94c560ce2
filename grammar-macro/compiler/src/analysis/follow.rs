//! FOLLOW sets: the bytes that a parse may read next, once an expression has matched.

use std::collections::HashMap;

use super::bytes::Bytes;
use super::start::Starts;
use crate::model::{Expr, Fixity, Grammar, Kind, Level, Unary};

/// They hold for the calls that the grammar itself makes.
pub struct Follows(HashMap<*const Expr, Bytes>);

impl Follows {
    pub fn new(grammar: &Grammar, starts: &Starts<'_>) -> Self {
        let skipped = grammar
            .skip
            .as_ref()
            .map_or(Bytes::NONE, |piece| starts.of(piece).bytes);
        let mut walk = Walk {
            grammar,
            after_parameter: Bytes::NONE,
            starts,
            follows: HashMap::new(),
            rules: vec![skipped; grammar.rules.len()],
            pending: (0..grammar.rules.len()).rev().collect(),
        };
        if let Some(piece) = &grammar.skip {
            walk.visit(piece, Bytes::ANY_BYTE, skipped);
        }
        while let Some(rule) = walk.pending.pop() {
            walk.visit(&grammar.rules[rule].body, walk.rules[rule], skipped);
        }
        Self(walk.follows)
    }

    pub fn of(&self, expr: &Expr) -> Bytes {
        self.0
            .get(&std::ptr::from_ref(expr))
            .copied()
            .unwrap_or(Bytes::ANY_BYTE)
    }
}

struct Walk<'w> {
    grammar: &'w Grammar,
    after_parameter: Bytes,
    starts: &'w Starts<'w>,
    follows: HashMap<*const Expr, Bytes>,
    rules: Vec<Bytes>,
    /// The rules whose sets have grown since their bodies were visited.
    pending: Vec<usize>,
}

impl Walk<'_> {
    fn visit(&mut self, expr: &Expr, follow: Bytes, skipped: Bytes) {
        let follow = follow | skipped;
        let known = self.follows.entry(expr).or_default();
        *known = *known | follow;
        let parts = expr.parts();
        let inner = match &expr.kind {
            Kind::Sequence(_) => {
                let mut next = follow;
                for item in parts.into_iter().rev() {
                    self.visit(item, next, skipped);
                    next = self.starts.of(item).before(next);
                }
                return;
            }
            Kind::Call(callee, _) => {
                if !(follow - self.rules[*callee]).is_empty() {
                    self.rules[*callee] = self.rules[*callee] | follow;
                    if !self.pending.contains(callee) {
                        self.pending.push(*callee);
                    }
                }
                self.after_arguments(*callee, follow, skipped)
            }
            Kind::Parameter(_) => {
                self.after_parameter = self.after_parameter | follow;
                return;
            }
            Kind::Repeat(repeat) if repeat.separator.is_none() => {
                self.starts.of(parts[0]).bytes | follow
            }
            Kind::Unary(Unary::Aligned, item) => self.starts.of(item).bytes | follow,
            Kind::Fold(_, _, step) => self.starts.of(step).bytes | follow,
            Kind::Repeat(_) | Kind::Chain(..) => {
                let [item, separator] = [0, 1].map(|index| self.starts.of(parts[index]));
                let either = item.bytes | separator.bytes | follow;
                self.visit(parts[0], separator.before(either) | follow, skipped);
                return self.visit(parts[1], item.before(either) | follow, skipped);
            }
            Kind::Precedence(_, levels) => self.after_operand(levels) | follow,
            Kind::Recover(inner, sync) => {
                self.visit(sync, Bytes::ANY_BYTE, skipped);
                return self.visit(inner, follow, skipped);
            }
            Kind::Unary(Unary::Ahead | Unary::NotAhead, _) | Kind::Within(..) => Bytes::NONE,
            _ => follow,
        };
        for part in parts {
            self.visit(part, inner, skipped);
        }
    }

    /// What a rule may read after one of its parser parameters, if it passes none on.
    fn after_arguments(&mut self, callee: usize, follow: Bytes, skipped: Bytes) -> Bytes {
        let rule = &self.grammar.rules[callee];
        if rule.parameters.is_empty() || rule.body.passes_arguments() {
            return Bytes::ANY_BYTE;
        }
        let outer = std::mem::take(&mut self.after_parameter);
        self.visit(&rule.body, follow, skipped);
        std::mem::replace(&mut self.after_parameter, outer)
    }

    /// What the operators of a table may read straight after an operand.
    fn after_operand(&self, levels: &[Level]) -> Bytes {
        let mut bytes = Bytes::NONE;
        for level in levels {
            for operator in &level.operators {
                let items = operator.parts();
                let pieces = items
                    .split(|item| matches!(item.kind, Kind::Operand))
                    .skip(1);
                for (index, piece) in pieces.enumerate() {
                    let is_infix_sign =
                        index == 0 && !matches!(level.fixity, Fixity::Prefix | Fixity::Postfix);
                    let next = if is_infix_sign {
                        Bytes::ANY_BYTE
                    } else {
                        Bytes::NONE
                    };
                    bytes = bytes | self.starts.of_all(piece.iter().copied()).before(next);
                }
            }
        }
        bytes
    }
}
