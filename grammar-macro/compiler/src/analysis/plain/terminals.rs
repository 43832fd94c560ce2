//! Literals and built-in tokens, as plain nodes.

use std::collections::HashMap;

use super::{Node, NodeId, Nodes};
use crate::model::{Grammar, Input, Kind, Lexeme, Literal, SymbolSet, Unary};

/// The symbols that an input is made of. A token is numbered by its text.
pub struct Alphabet {
    pub all: SymbolSet,
    /// Whether a margin can hide what comes next.
    pub has_layout: bool,
    /// The literals of a grammar over tokens, by number.
    tokens: Vec<Literal>,
    /// The numbers of those that are equal but for letter case.
    spellings: HashMap<Vec<u8>, Vec<u32>>,
}

impl Alphabet {
    pub fn of(grammar: &Grammar) -> Self {
        let mut alphabet = Self {
            all: match grammar.input {
                Input::Bytes => SymbolSet::range(0, u8::MAX.into()),
                _ => SymbolSet::new([(0, 0xd7ff), (0xe000, char::MAX.into())]),
            },
            has_layout: false,
            tokens: Vec::new(),
            spellings: HashMap::new(),
        };
        let bodies = grammar.rules.iter().map(|rule| &rule.body);
        for body in bodies.chain(&grammar.skip) {
            body.walk(&mut |expr| match &expr.kind {
                Kind::Literal(literal) if !grammar.input.is_textual() => alphabet.add(literal),
                Kind::Unary(Unary::Offside | Unary::Aligned | Unary::Flush | Unary::Free, _) => {
                    alphabet.has_layout = true
                }
                _ => {}
            });
        }
        alphabet
    }

    /// The text of the token with this number.
    pub fn token(&self, number: u32) -> Option<&[u8]> {
        Some(&self.tokens.get(number as usize)?.bytes)
    }

    fn add(&mut self, literal: &Literal) {
        let folded = literal.bytes.to_ascii_lowercase();
        let numbers = self.spellings.entry(folded).or_default();
        let is_known = |&number: &u32| is_spelt_alike(&self.tokens[number as usize], literal);
        if !numbers.iter().any(is_known) {
            numbers.extend(u32::try_from(self.tokens.len()));
            self.tokens.push(literal.clone());
        }
    }

    /// The number of a literal in any case stands for the spellings that no other literal has.
    fn tokens_matching(&self, literal: &Literal) -> SymbolSet {
        let numbers = &self.spellings[&literal.bytes.to_ascii_lowercase()];
        let matching = numbers.iter().filter(|&&number| {
            literal.any_case || is_spelt_alike(&self.tokens[number as usize], literal)
        });
        SymbolSet::new(matching.map(|&number| (number, number)))
    }

    pub(super) fn literal(&self, grammar: &Grammar, literal: &Literal, skips: bool) -> Node {
        if grammar.input.is_textual() {
            text(grammar, literal, skips && grammar.has_boundary(literal))
        } else {
            Node::Symbol(self.tokens_matching(literal))
        }
    }
}

fn is_spelt_alike(one: &Literal, other: &Literal) -> bool {
    one.any_case == other.any_case && one.bytes == other.bytes
}

fn text(grammar: &Grammar, literal: &Literal, has_boundary: bool) -> Node {
    Node::Text {
        symbols: grammar.symbols(literal),
        any_case: literal.any_case,
        has_boundary,
    }
}

impl Nodes {
    /// A built-in token of text or bytes.
    pub(super) fn lexeme(&mut self, grammar: &Grammar, lexeme: Lexeme) -> NodeId {
        match lexeme {
            Lexeme::Newline => {
                let both = self.add(Node::Text {
                    symbols: vec!['\r'.into(), '\n'.into()],
                    any_case: false,
                    has_boundary: false,
                });
                let either = self.one_of("\r\n");
                self.choice(&[both, either])
            }
            Lexeme::Ident => {
                let first = self.add(Node::Letter { is_first: true });
                let other = self.add(Node::Letter { is_first: false });
                let others = self.at_least(0, other);
                self.sequence(&[first, others])
            }
            Lexeme::Natural => self.digits(),
            Lexeme::Integer => self.signed("-"),
            Lexeme::Float => {
                let fraction = [self.one_of("."), self.digits()];
                let exponent = [self.one_of("eE"), self.signed("+-")];
                let [fraction, exponent] = [fraction, exponent].map(|items| {
                    let part = self.sequence(&items);
                    self.optional(part)
                });
                let whole = self.signed("-");
                self.sequence(&[whole, fraction, exponent])
            }
            Lexeme::Keyword => {
                let words = grammar.keywords.iter();
                let words = words.map(|word| self.add(text(grammar, word, true)));
                let words: Vec<_> = words.collect();
                self.choice(&words)
            }
        }
    }

    fn one_of(&mut self, symbols: &str) -> NodeId {
        let symbols = symbols.chars().map(|symbol| (symbol.into(), symbol.into()));
        self.add(Node::Symbol(SymbolSet::new(symbols)))
    }

    fn digits(&mut self) -> NodeId {
        let digit = self.one_of("0123456789");
        self.at_least(1, digit)
    }

    fn signed(&mut self, signs: &str) -> NodeId {
        let sign = self.one_of(signs);
        let items = [self.optional(sign), self.digits()];
        self.sequence(&items)
    }
}
