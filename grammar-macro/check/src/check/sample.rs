//! Short inputs to show in messages.

use naur_grammar::interpret::Matcher;
use naur_grammar::{Meaning, NodeId, Shortest};

use crate::lowered::Lowered;

const LONGEST: usize = 40;

pub struct Samples<'s> {
    lowered: &'s Lowered<'s>,
    shortest: Shortest,
}

impl<'s> Samples<'s> {
    pub fn of(lowered: &'s Lowered<'s>) -> Self {
        Self {
            lowered,
            shortest: Shortest::of(lowered),
        }
    }

    /// How many bytes the node reads from the start of a text, with guards that hold.
    pub fn length_read(&self, node: NodeId, text: &[u8]) -> Option<usize> {
        let mut matcher = Matcher::new(self.lowered, Meaning::Ordered, text);
        matcher.first(node, 0).filter(|_| !matcher.is_approximate())
    }

    /// A text that the node matches in full.
    pub fn matched_by(&self, node: NodeId) -> Option<&[u8]> {
        let text = self.shortest.texts[node]
            .as_deref()
            .filter(|text| text.len() <= LONGEST)?;
        Some(&text[..self.length_read(node, text)?])
    }
}
