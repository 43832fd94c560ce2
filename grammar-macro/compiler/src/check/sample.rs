//! Short inputs to show in messages.

use crate::listed::Listed;
use naur_grammar::interpret::Matcher;
use naur_grammar::{Alphabet, Form, Meaning, Node, NodeId, SymbolSet, graph};

use crate::lowered::Lowered;

const LONGEST: usize = 40;

type Sample = Option<Vec<u8>>;

/// For each node, a shortest text of its plain BNF reading. The parser may still turn it down.
pub struct Samples<'s> {
    lowered: &'s Lowered<'s>,
    texts: Vec<Sample>,
}

impl<'s> Samples<'s> {
    pub fn of(lowered: &'s Lowered<'s>) -> Self {
        let skips_spaces = Matcher::new(lowered, Meaning::Ordered, b" ").skip(0) == 1;
        let texts = graph::solve(&lowered.edges, None, &|node, known: &[Sample]| {
            let new = derive(lowered, node, known, skips_spaces).filter(|it| it.len() <= LONGEST);
            shortest(vec![known[node].clone(), new])
        });
        Self { lowered, texts }
    }

    /// How many bytes the node reads from the start of a text, with guards that hold.
    pub fn length_read(&self, node: NodeId, text: &[u8]) -> Option<usize> {
        let mut matcher = Matcher::new(self.lowered, Meaning::Ordered, text);
        matcher.first(node, 0).filter(|_| !matcher.is_approximate())
    }

    /// A text that the node matches in full.
    pub fn matched_by(&self, node: NodeId) -> Option<&[u8]> {
        let text = self.texts[node].as_deref()?;
        Some(&text[..self.length_read(node, text)?])
    }

    /// The text as a Rust string literal.
    pub fn quoted(&self, text: &[u8]) -> String {
        let mut tokens = Vec::new();
        if self.lowered.alphabet != Alphabet::Items {
            return self.lowered.alphabet.quoted(text);
        }
        for symbol in String::from_utf8_lossy(text).chars() {
            tokens.extend(
                self.lowered
                    .tokens
                    .iter()
                    .find(|token| token.0 == u32::from(symbol))
                    .map(|token| &token.1[..]),
            );
        }
        Alphabet::Characters.quoted(&tokens.join(&b' '))
    }
}

/// Of equals, the first.
fn shortest(samples: Vec<Sample>) -> Sample {
    samples.into_iter().flatten().min_by_key(Vec::len)
}

fn derive(lowered: &Lowered, node: NodeId, known: &[Sample], skips_spaces: bool) -> Sample {
    let mut parts = lowered.edges[node]
        .iter()
        .map(|&part| known[part].clone())
        .listed();
    match &lowered.nodes[node] {
        Node::Fail
        | Node::Halt
        | Node::Foreign
        | Node::Special {
            form: Form::Within, ..
        } => None,
        Node::Symbol(symbols) | Node::Pattern(symbols) => Some(
            lowered
                .alphabet
                .encode(&[typical(lowered.alphabet, symbols)?]),
        ),
        Node::Letter { .. } => Some(vec![b'x']),
        Node::Text { symbols, .. } => Some(lowered.alphabet.encode(symbols)),
        Node::Token { .. } if skips_spaces => Some([parts.remove(0)?, vec![b' ']].concat()),
        Node::Token { .. }
        | Node::Atomic { .. }
        | Node::Call(_)
        | Node::Except(..)
        | Node::Special { .. } => parts.remove(0),
        Node::Sequence(_) => parts
            .into_iter()
            .try_fold(Vec::new(), |all, part| Some([all, part?].concat())),
        Node::Choice(_) => shortest(parts),
        Node::Repeat { least, .. } if *least > 0 => {
            Some(parts.remove(0)?.repeat((*least).min(LONGEST + 1)))
        }
        _ => Some(Vec::new()),
    }
}

fn typical(alphabet: Alphabet, symbols: &SymbolSet) -> Option<u32> {
    let first = symbols.ranges().first()?.0;
    if alphabet == Alphabet::Items {
        return (*symbols != alphabet.all()).then_some(first);
    }
    let mut readable = "xa1A".chars().chain('!'..='~').map(u32::from);
    readable
        .find(|&symbol| symbols.contains(symbol))
        .or(Some(first))
}
