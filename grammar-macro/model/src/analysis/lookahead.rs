//! The FIRST and FOLLOW sets of the lowered grammar, by expression of the model.

use naur_grammar::facts::First;
use naur_grammar::{Alphabet, Bytes, graph};

use crate::model::{Expr, Grammar, Kind, Unary};

pub struct Lookahead {
    alphabet: Alphabet,
    firsts: Vec<First>,
    follows: Vec<Option<Bytes>>,
    /// Under `#![ambiguous]`: the bytes with which a parse can go on after each, and whether it is a
    /// fork that is not safe to commit to.
    pub forks: Vec<(Bytes, bool)>,
}

impl Lookahead {
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            alphabet: grammar.input.alphabet(),
            firsts: vec![First::NEVER; grammar.expressions],
            follows: vec![None; grammar.expressions],
            forks: vec![(Bytes::NONE, false); grammar.expressions],
        }
    }

    /// Takes in one more use of an expression.
    pub fn add(&mut self, expr: &Expr, first: First, follow: Option<Bytes>) {
        self.firsts[expr.id] = self.firsts[expr.id].or(first);
        if let Some(follow) = follow {
            self.follows[expr.id] = Some(self.follows[expr.id].unwrap_or_default() | follow);
        }
    }

    /// Takes in that `x - y` has become a class with fewer first bytes than x, in all that starts with it.
    pub fn narrow(&mut self, optimised: &Grammar) {
        for rule in graph::search(&optimised.calls()).postorder {
            self.narrow_within(optimised, &optimised.rules[rule].body);
        }
    }

    fn narrow_within(&mut self, grammar: &Grammar, expr: &Expr) {
        let parts = expr.parts();
        for part in &parts {
            self.narrow_within(grammar, part);
        }
        let derived = match &expr.kind {
            Kind::Call(callee, _) => self.first(&grammar.rules[*callee].body),
            Kind::Choice(_) => parts
                .iter()
                .fold(First::NEVER, |all, part| all.or(self.first(part))),
            Kind::Sequence(_) | Kind::Unary(Unary::Slice | Unary::Token, _) => {
                self.first_of_all(&parts)
            }
            Kind::Repeat(repeat) if repeat.least > 0 => self.first(&repeat.item),
            _ => return,
        };
        if let Some(first) = self.firsts.get_mut(expr.id) {
            first.bytes = first.bytes & derived.lookahead();
        }
    }

    pub fn first(&self, expr: &Expr) -> First {
        match &expr.kind {
            // It may have been merged with its neighbours since it was lowered.
            Kind::Class(class) => First::reading(self.alphabet.first_bytes(&class.symbols)),
            // What follows it must be tried on any byte, since its failure ends the parse.
            Kind::Cut => First::UNKNOWN,
            _ => self.firsts.get(expr.id).copied().unwrap_or(First::UNKNOWN),
        }
    }

    /// How items start, one after another.
    pub fn first_of_all(&self, items: &[&Expr]) -> First {
        items
            .iter()
            .fold(First::EMPTY, |first, item| first.then(self.first(item)))
    }

    pub fn follow(&self, expr: &Expr) -> Bytes {
        self.follows
            .get(expr.id)
            .copied()
            .flatten()
            .unwrap_or(Bytes::ANY_BYTE)
    }
}
