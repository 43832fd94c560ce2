//! A shortest text of each node, in its plain BNF reading. The parser may still turn it down.

use alloc::{vec, vec::Vec};

use crate::interpret::Matcher;
use crate::{Alphabet, Analysis, Form, Meaning, Node, NodeId, SymbolSet, graph};

const LONGEST: usize = 200;

pub struct Shortest {
    /// For each node. There is none where it would be too long, or where Rust decides.
    pub texts: Vec<Option<Vec<u8>>>,
    /// What follows each token.
    pub gap: &'static [u8],
}

impl Shortest {
    pub fn of(analysis: &Analysis) -> Self {
        let skips = analysis.skips.len();
        let is_skipped = |gap: &&[u8]| {
            let mut matcher = Matcher::new(analysis, Meaning::Ordered, gap);
            skips > 0 && (0..skips).all(|skip| matcher.skip(skip, 0) == 1)
        };
        let gap = [&b" "[..], b"\n", b"\t"]
            .into_iter()
            .find(is_skipped)
            .unwrap_or_default();
        let texts = graph::solve(&analysis.edges, None, &|node, known: &[Option<Vec<u8>>]| {
            let longest = known[node].as_ref().map_or(LONGEST + 1, Vec::len);
            let shorter = derive(analysis, node, known, gap).filter(|text| text.len() < longest);
            shorter.or_else(|| known[node].clone())
        });
        Self { texts, gap }
    }
}

fn derive(
    analysis: &Analysis,
    node: NodeId,
    known: &[Option<Vec<u8>>],
    gap: &[u8],
) -> Option<Vec<u8>> {
    let (parts, alphabet) = (&analysis.edges[node], analysis.alphabet);
    Some(match &analysis.nodes[node] {
        Node::Fail
        | Node::Halt
        | Node::Foreign
        | Node::Special {
            form: Form::Within, ..
        } => return None,
        Node::Symbol(symbols) | Node::Pattern(symbols) => {
            alphabet.encode(&[typical(alphabet, symbols)?])
        }
        Node::Letter { .. } => vec![b'x'],
        Node::Text { symbols, .. } => alphabet.encode(symbols),
        Node::Token { inner, .. } => [known[*inner].as_ref()?, gap].concat(),
        Node::Atomic { .. } | Node::Call(_) | Node::Except(..) | Node::Special { .. } => {
            known[parts[0]].clone()?
        }
        Node::Sequence(_) => {
            let mut text = Vec::new();
            for &item in parts {
                text.extend_from_slice(known[item].as_ref()?);
            }
            text
        }
        Node::Choice(_) => {
            let length = |node: NodeId| known[node].as_ref().map_or(usize::MAX, Vec::len);
            let mut best = *parts.first()?;
            for &alternative in parts {
                if length(alternative) < length(best) {
                    best = alternative;
                }
            }
            known[best].clone()?
        }
        Node::Repeat { item, least, .. } if *least > 0 => {
            known[*item].as_ref()?.repeat((*least).min(LONGEST + 1))
        }
        _ => Vec::new(),
    })
}

/// A member that reads well in a message.
pub fn typical(alphabet: Alphabet, symbols: &SymbolSet) -> Option<u32> {
    let first = symbols.ranges().first()?.0;
    if alphabet == Alphabet::Items {
        return (*symbols != alphabet.all()).then_some(first);
    }
    for &symbol in b"xa1A" {
        if symbols.contains(symbol.into()) {
            return Some(symbol.into());
        }
    }
    let printable = symbols.intersection(&SymbolSet::range(0x21, 0x7e));
    Some(printable.ranges().first().map_or(first, |range| range.0))
}
