//! Short inputs to show in messages.

use super::questions::length_read;
use crate::analysis::graph;
use crate::analysis::plain::{Node, NodeId, Plain};
use crate::model::{Input, SymbolSet};

const LONGEST: usize = 40;
const SPACE: u32 = b' ' as u32;

type Sample = Option<Vec<u32>>;

/// For each node, a shortest text of its plain BNF reading. The parser may still turn it down.
pub struct Samples<'p> {
    plain: &'p Plain<'p>,
    texts: Vec<Sample>,
}

impl<'p> Samples<'p> {
    pub fn of(plain: &'p Plain<'p>) -> Self {
        let skips_spaces = plain
            .skip
            .is_some_and(|(piece, _)| length_read(plain, piece, &[SPACE]) == Some(1));
        let texts = graph::solve(&plain.edges, None, |node, known: &[Sample]| {
            let new = derive(plain, node, known, skips_spaces).filter(|it| it.len() <= LONGEST);
            shortest([known[node].clone(), new])
        });
        Self { plain, texts }
    }

    /// A text that the node matches in full.
    pub fn matched_by(&self, node: NodeId) -> Option<&[u32]> {
        let text = self.texts[node].as_deref()?;
        Some(&text[..length_read(self.plain, node, text)?])
    }

    /// The symbols as a Rust string literal.
    pub fn quoted(&self, symbols: &[u32]) -> String {
        let each = symbols.iter().copied();
        match self.plain.grammar.input {
            Input::Text => format!("{:?}", each.filter_map(char::from_u32).collect::<String>()),
            Input::Bytes => {
                let bytes: Vec<u8> = each.filter_map(|symbol| symbol.try_into().ok()).collect();
                format!("b\"{}\"", bytes.escape_ascii())
            }
            Input::Slice(_) | Input::Tokens(..) => {
                let tokens: Vec<_> = each
                    .filter_map(|it| self.plain.alphabet.token(it))
                    .collect();
                format!("{:?}", String::from_utf8_lossy(&tokens.join(&b' ')))
            }
        }
    }
}

/// Of equals, the first.
fn shortest(samples: impl IntoIterator<Item = Sample>) -> Sample {
    samples.into_iter().flatten().min_by_key(Vec::len)
}

fn derive(plain: &Plain, node: NodeId, known: &[Sample], skips_spaces: bool) -> Sample {
    let mut parts = plain.edges[node].iter().map(|&part| known[part].clone());
    match &plain.nodes[node] {
        Node::Fail | Node::Halt | Node::Foreign(_) => None,
        Node::Symbol(symbols) => Some(vec![typical(plain, symbols)?]),
        Node::Letter { .. } => Some(vec!['x'.into()]),
        Node::Text { symbols, .. } => Some(symbols.clone()),
        Node::Token { .. } => {
            let mut text = parts.next()??;
            text.extend(skips_spaces.then_some(SPACE));
            Some(text)
        }
        Node::Call { .. } | Node::Except(..) | Node::Opaque { .. } => parts.next()?,
        Node::Sequence(_) => Some(parts.collect::<Option<Vec<_>>>()?.concat()),
        Node::Choice(_) => shortest(parts),
        Node::Repeat { least, .. } if *least > 0 => {
            Some(parts.next()??.repeat((*least).min(LONGEST + 1)))
        }
        _ => Some(Vec::new()),
    }
}

fn typical(plain: &Plain, symbols: &SymbolSet) -> Option<u32> {
    let first = symbols.ranges().first()?.0;
    if !plain.grammar.input.is_textual() {
        return (*symbols != plain.alphabet.all).then_some(first);
    }
    let mut readable = "xa1A".chars().chain('!'..='~').map(u32::from);
    readable
        .find(|&symbol| symbols.contains(symbol))
        .or(Some(first))
}
