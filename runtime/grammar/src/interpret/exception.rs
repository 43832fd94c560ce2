//! Whether `y` refuses a match of `x - y`.

use alloc::vec;

use super::input::{At, Stop};
use super::run::Run;
use crate::{Node, NodeId};

impl Run<'_> {
    pub fn is_refused(&mut self, refused: NodeId, start: At, end: At) -> Result<bool, Stop> {
        if let Some(text) = self.input.text {
            let (end, saw_end) = (end.token_end.max(start.cell), self.input.saw_end);
            self.input.text = Some(&text[..end]);
            let verdict = self.may_cover(refused, At::offset(start.cell), end);
            (self.input.text, self.input.saw_end) = (Some(text), saw_end);
            return verdict;
        }
        match self.input.distance(start, end) {
            None | Some(0) => Ok(self.input.guess()),
            Some(length) => self.may_cover(refused, start, length).map(|may_cover| {
                // Inside a token, a shorter alternative could have come first.
                let is_exact = length == 1 && !self.analysis.facts[refused].may_be_empty();
                may_cover && (is_exact || self.input.guess())
            }),
        }
    }

    /// Whether an alternative of `refused` matches exactly so many symbols, or all of a given text.
    fn may_cover(&mut self, refused: NodeId, at: At, length: usize) -> Result<bool, Stop> {
        let mut pending = vec![refused];
        while let Some(node) = pending.pop() {
            self.step()?;
            let covers = match &self.analysis.nodes[node] {
                Node::Choice(_) | Node::Call(_) | Node::Token { .. } | Node::Atomic { .. } => {
                    pending.extend(&self.analysis.edges[node]);
                    false
                }
                _ if self.is_given() => match self.ends(node, at) {
                    Err(Stop::Cut) => false,
                    ends => ends?.iter().any(|end| end.token_end == length),
                },
                Node::Symbol(symbols) => length == 1 && self.input.is_in(at, symbols),
                Node::Text {
                    symbols, any_case, ..
                } => length == symbols.len() && self.text(symbols, *any_case, at).is_ok(),
                _ => self.input.guess(),
            };
            if covers {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
