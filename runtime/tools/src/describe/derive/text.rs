//! Writes the text of a derivation, with its gaps, and holds it to the lookaheads that are open.

use alloc::vec::Vec;

use super::{Deriver, Outcome, Stuck};
use crate::describe::spacing::{Gap, column};
use naur_grammar::Node;

impl Deriver<'_> {
    /// Writes a sample. If it is no token, its lines keep their relative columns, and it is
    /// followed by a line break, because it may end in a comment.
    pub(super) fn sample(&mut self, sample: &[u8], is_token: bool) -> Outcome {
        let skip = self
            .state
            .gap_due
            .or(self.plan.grammar.skip)
            .filter(|_| !is_token);
        let blanks = skip.map_or(&[][..], |skip| &self.plan.blanks[skip]);
        if !blanks.contains(&b'\n') || sample.is_empty() {
            self.write(sample)?;
            self.state.gap_due = skip.or(self.state.gap_due);
            return Ok(());
        }
        self.gap(sample)?;
        let indent = if blanks.contains(&b' ') {
            column(&self.text)
        } else {
            0
        };
        let mut text = Vec::new();
        for &byte in sample {
            text.push(byte);
            text.resize(text.len() + if byte == b'\n' { indent } else { 0 }, b' ');
        }
        self.write(&text)?;
        (self.state.gap_due, self.state.margins.new_line) = (skip, true);
        Ok(())
    }

    pub(super) fn write(&mut self, text: &[u8]) -> Outcome {
        if text.is_empty() {
            return Ok(());
        }
        self.gap(text)?;
        self.text.extend_from_slice(text);

        self.judge_lookaheads(false)
    }

    pub(super) fn gap(&mut self, token: &[u8]) -> Outcome {
        if let Some(skip) = self.state.gap_due.take()
            && !self.is_piece
        {
            let start = self.text.len();
            let random = self.varied_gaps.then_some(&mut self.decisions.random);
            if !self.state.margins.separate(
                Gap {
                    plan: self.plan,
                    skip,
                },
                &mut self.text,
                token,
                random,
            ) {
                return Err(Stuck(self.steps.len() - 1));
            }
            self.gaps.push(start..self.text.len());
        }
        Ok(())
    }

    /// Where a step starts, after skipping.
    pub(super) fn start(&self, index: usize) -> usize {
        let step = &self.steps[index];
        match self
            .gaps
            .binary_search_by_key(&step.span.start, |gap| gap.start)
        {
            Ok(gap) if step.before_gap => self.gaps[gap].end,
            _ => step.span.start,
        }
    }

    pub(super) fn judge_lookaheads(&mut self, is_complete: bool) -> Outcome {
        for index in core::mem::take(&mut self.state.lookaheads) {
            let step = &self.steps[index];
            let mut matcher = self.plan.matcher(&self.text);
            let is_atomic = matches!(self.plan.grammar.nodes[step.node], Node::Atomic { .. });
            let holds = matcher
                .first(step.node, self.start(index))
                .is_some_and(|end| !is_atomic || end == step.span.end);
            if matcher.is_unsure() {
                continue;
            }
            if matcher.saw_end() && !is_complete {
                self.state.lookaheads.push(index);
            } else if !holds {
                self.steps[index].refusals += 1;
                return Err(Stuck(index));
            }
        }
        Ok(())
    }
}
