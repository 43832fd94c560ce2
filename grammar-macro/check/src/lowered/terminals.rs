//! Literals and built-in tokens, as nodes.

use naur_grammar::{Alphabet, Node, NodeId, SymbolSet};

use super::nodes::Nodes;
use crate::analysis::contexts::Context;
use crate::model::{Grammar, Kind, Literal};

/// The symbols of a grammar over tokens, in which a token is known by its text.
#[derive(Default)]
pub struct Tokens {
    pub texts: Vec<(u32, Vec<u8>)>,
    /// For each of those, whether it stands for the spellings in any case that no other has.
    is_any_case: Vec<bool>,
}

impl Tokens {
    pub fn of(grammar: &Grammar) -> Self {
        let (mut tokens, mut counts) = (Self::default(), [0; 256]);
        for body in grammar
            .bodies()
            .into_iter()
            .filter(|_| !grammar.input.is_textual())
        {
            body.walk(&mut |expr| {
                let Kind::Literal(Literal {
                    bytes, any_case, ..
                }) = &expr.kind
                else {
                    return;
                };
                let is_known = |index: usize| {
                    tokens.texts[index].1 == *bytes && tokens.is_any_case[index] == *any_case
                };
                if (0..tokens.texts.len()).any(is_known) {
                    return;
                }
                let other_case =
                    (*any_case && bytes[0].is_ascii_alphabetic()).then_some(bytes[0] ^ 0x20);
                for first in [Some(bytes[0]), other_case].into_iter().flatten() {
                    if let Some(symbol) = Alphabet::token(first, counts[usize::from(first)]) {
                        counts[usize::from(first)] += 1;
                        tokens.texts.push((symbol, bytes.clone()));
                        tokens.is_any_case.push(*any_case);
                    }
                }
            });
        }
        tokens
    }

    pub fn matching(&self, literal: &Literal) -> SymbolSet {
        let mut symbols = Vec::new();
        for ((symbol, text), &is_any_case) in self.texts.iter().zip(&self.is_any_case) {
            if literal.any_case && text.eq_ignore_ascii_case(&literal.bytes)
                || !is_any_case && *text == literal.bytes
            {
                symbols.push((*symbol, *symbol));
            }
        }
        SymbolSet::new(symbols)
    }
}

impl Nodes {
    fn text(&mut self, grammar: &Grammar, literal: &Literal, has_boundary: bool) -> NodeId {
        self.add(Node::Text {
            symbols: grammar.symbols(literal),
            any_case: literal.any_case,
            has_boundary,
        })
    }

    /// A literal, with what must not follow it.
    pub fn literal(&mut self, grammar: &Grammar, literal: &Literal, context: Context) -> NodeId {
        let mut inner = self.text(
            grammar,
            literal,
            grammar.has_boundary(literal, context.skip().is_some()),
        );
        if context != Context::Inside && !literal.longer.is_empty() {
            let mut rests = Vec::new();
            for longer in &literal.longer {
                let bytes = longer[literal.bytes.len()..].to_vec();
                rests.push(self.text(
                    grammar,
                    &Literal {
                        bytes,
                        ..literal.clone()
                    },
                    false,
                ));
            }
            let rests = self.choice(&rests);
            let refusal = self.add(Node::Lookahead {
                inner: rests,
                is_wanted: false,
            });
            inner = self.sequence(&[inner, refusal]);
        } else if !literal.is_soft {
            return inner;
        }
        self.add(Node::Atomic {
            inner,
            may_halt: false,
        })
    }

    pub fn identifier(&mut self) -> NodeId {
        let [first, other] = [true, false].map(|is_first| self.add(Node::Letter { is_first }));
        let others = self.at_least(0, other);
        self.sequence(&[first, others])
    }

    pub fn keywords(&mut self, grammar: &Grammar) -> NodeId {
        let mut words = Vec::new();
        for word in &grammar.keywords {
            words.push(self.text(grammar, word, true));
        }
        self.choice(&words)
    }
}
