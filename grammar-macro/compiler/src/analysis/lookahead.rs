//! The FIRST and FOLLOW sets of the lowered grammar, by expression of the model.

use naur_grammar::facts::First;
use naur_grammar::{Alphabet, Bytes};

use crate::model::{Expr, Grammar, Kind};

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

    pub fn first(&self, expr: &Expr) -> First {
        match &expr.kind {
            // It may have been merged with its neighbours since it was lowered.
            Kind::Class(class) => First::reading(self.alphabet.first_bytes(&class.symbols)),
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
