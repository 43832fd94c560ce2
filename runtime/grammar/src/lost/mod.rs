//! Sentences of a grammar's BNF reading that its ordered reading rejects.
//!
//! Each fork that is not safe gives candidates: sentences that take another way there, although the
//! preferred way matches. The interpreter then reads each in both meanings.

mod candidates;
mod derivation;

use alloc::vec::Vec;

use crate::facts::Forks;
use crate::interpret::{Matcher, Variation};
use crate::{Analysis, Meaning, NodeId};
use derivation::Derivations;

/// One fork may take at most this share of the steps, since most searches in vain have no end.
const LARGEST_SHARE: usize = 4;

/// A sentence that a fork loses, if the Rust in the grammar lets it through.
pub struct Loss {
    pub sentence: Vec<u8>,
    /// The rule that it is a sentence of.
    pub rule: usize,
    pub fork: NodeId,
    /// The way that is preferred there, and the one that the sentence needs.
    pub ways: (usize, usize),
    /// Whether no Rust can change that the fork loses it.
    pub is_certain: bool,
}

/// Offers losses from the sentences of some rules, short ones first, until one of each fork is taken.
pub fn search(
    analysis: &Analysis,
    rules: &[usize],
    mut steps: usize,
    take: &mut dyn FnMut(Loss) -> bool,
) {
    let forks = Forks::of(analysis);
    let mut suspects = Vec::new();
    for (node, conflicts) in forks.conflicts.iter().enumerate() {
        // What only spells out a built-in has no text.
        if !conflicts.is_empty() && !analysis.text(node).is_empty() {
            suspects.push(node);
        }
    }
    if suspects.is_empty() {
        return;
    }
    let mut derivations = Derivations::new(analysis, rules);
    suspects.retain(|&fork| derivations.is_reached(fork));
    let most = steps / LARGEST_SHARE;
    for (index, &fork) in suspects.iter().enumerate() {
        let share = most.min(steps / (suspects.len() - index));
        let mut judge = |sentence: Vec<u8>, rule, ways, steps: &mut usize| {
            let mut trial = Trial {
                analysis,
                sentence: &sentence,
                rule,
                steps,
            };
            let verdict = trial.verdict(fork, forks.is_observed[fork]);
            verdict.is_some_and(|is_certain| {
                take(Loss {
                    sentence,
                    rule,
                    fork,
                    ways,
                    is_certain,
                })
            })
        };
        let left = candidates::search(
            &mut derivations,
            fork,
            &forks.conflicts[fork],
            share,
            &mut judge,
        );
        steps -= share - left;
    }
}

struct Trial<'t> {
    analysis: &'t Analysis,
    sentence: &'t [u8],
    rule: usize,
    steps: &'t mut usize,
}

impl<'t> Trial<'t> {
    /// Whether the loss is certain, if the fork does lose the sentence.
    fn verdict(&mut self, fork: NodeId, is_observed: bool) -> Option<bool> {
        use Meaning::{Bnf, Ordered};
        self.expect(false, Ordered, Variation::AsWritten)?;
        let bnf = self.expect(true, Bnf, Variation::AsWritten)?;
        // What a cut, a lookahead or an exception rejects is meant to be rejected.
        self.expect(false, Ordered, Variation::WithoutCuts)?;
        self.expect(false, Ordered, Variation::WithoutTests)?;
        // On its way to this fork, the sentence may have been lost by another.
        if self
            .expect(false, Bnf, Variation::OrderedAt(fork))
            .is_none()
        {
            self.expect(true, Bnf, Variation::OrderedBeside(fork))?;
        }
        let may_be_refused = bnf.has_met_guard() || bnf.is_unsure() && is_observed;
        let mut ordered = Matcher::new(self.analysis, Ordered, self.sentence);
        Some(!may_be_refused && !ordered.may_accept(self.rule))
    }

    /// The run that has given this verdict, with tests that pass.
    fn expect(
        &mut self,
        verdict: bool,
        meaning: Meaning,
        variation: Variation,
    ) -> Option<Matcher<'t>> {
        let mut matcher = Matcher::new(self.analysis, meaning, self.sentence).varied(variation);
        let accepts = matcher.accepts(self.rule);
        *self.steps = self.steps.saturating_sub(matcher.steps_taken());
        (accepts == verdict && !matcher.is_approximate()).then_some(matcher)
    }
}
