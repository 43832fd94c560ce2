//! Matching a text that is given.

use super::input::{At, Input, Stop};
use super::run::{Run, Variation};
use crate::{Analysis, Meaning, NodeId};

/// How many nodes a matcher may run before it gives up.
const STEPS: usize = 20_000;

/// Offsets are in bytes. A node is run where skipping has ended, and its end leaves out skipped text.
pub struct Matcher<'a>(Run<'a>);

impl<'a> Matcher<'a> {
    pub fn new(analysis: &'a Analysis, meaning: Meaning, text: &'a [u8]) -> Self {
        Self(Run::new(
            analysis,
            meaning,
            Input::given(analysis.alphabet, text),
            usize::MAX,
            STEPS,
        ))
    }

    /// Where the node's first match ends. Guards are taken to hold.
    pub fn first(&mut self, node: NodeId, start: usize) -> Option<usize> {
        let end = self.0.node(node, At::offset(start));
        Some(self.settled(end)?.token_end)
    }

    /// Whether a parse of a rule takes the whole text.
    pub fn accepts(&mut self, rule: usize) -> bool {
        let rule = &self.0.analysis.rules[rule];
        let skip = self.0.analysis.skip.filter(|_| !rule.is_token);
        let start = skip.map_or(0, |skip| self.skip(skip, 0));
        let (ends, length) = (
            self.0.ends(rule.entry, At::offset(start)),
            self.0.input.text.map(<[u8]>::len),
        );
        let mut ends = self.settled(ends).unwrap_or_default();
        if rule.keeps_first {
            ends.truncate(1);
        }
        ends.iter().any(|end| Some(end.cell) == length)
    }

    pub(crate) fn varied(mut self, variation: Variation) -> Self {
        self.0.variation = variation;
        self
    }

    /// Whether [`accepts`](Self::accepts) may be true, for some outcomes of the tests.
    pub(crate) fn may_accept(&mut self, rule: usize) -> bool {
        self.0.input.doubts = true;
        while !self.accepts(rule) && !self.is_approximate() {
            if !self.0.input.forks.next_path() {
                return false;
            }
        }
        true
    }

    pub(crate) fn steps_taken(&self) -> usize {
        STEPS - self.0.steps
    }

    pub(crate) fn has_met_guard(&self) -> bool {
        self.0.has_met_guard
    }

    /// Whether one of the alternatives of `refused` matches just the text between two offsets.
    pub fn excludes(&mut self, refused: NodeId, start: usize, end: usize) -> bool {
        let verdict = self
            .0
            .is_refused(refused, At::offset(start), At::offset(end));
        self.settled(verdict) == Some(true)
    }

    /// Where the text that is skipped from an offset on ends.
    pub fn skip(&mut self, skip: usize, start: usize) -> usize {
        let end = self.0.node(self.0.analysis.skips[skip], At::offset(start));
        self.settled(end).map_or(start, |end| end.cell)
    }

    /// Whether more text could have changed an outcome.
    pub fn saw_end(&self) -> bool {
        self.0.input.saw_end
    }

    /// Whether an outcome rests on Rust, or took too long to find.
    pub fn is_unsure(&self) -> bool {
        self.0.input.has_guessed
    }

    /// Whether an outcome rests on more than guards: on layout, an operator table or a foreign parser.
    pub fn is_approximate(&self) -> bool {
        self.0.is_approximate
    }

    fn settled<T>(&mut self, outcome: Result<T, Stop>) -> Option<T> {
        if let Err(Stop::OutOfSteps | Stop::Unsettled) = outcome {
            (self.0.input.has_guessed, self.0.is_approximate) = (true, true);
        }
        outcome.ok()
    }
}
