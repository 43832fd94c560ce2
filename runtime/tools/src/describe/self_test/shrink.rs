//! Shrinks a rejected sentence by editing the decisions that derived it, so that whatever comes
//! out is still a sentence.

use super::super::derive::{Derivation, Request, derive};
use super::{Observation, Tester, Verdict};
use alloc::{vec, vec::Vec};
use core::ops::Range;

const MAX_EDITS: usize = 10_000;
const FRESH_STARTS: usize = 1_000;

/// The most zeros that are tried in place of a step's decisions, to get its simplest derivation.
const MAX_ZEROS: usize = 6;

impl Tester<'_> {
    pub(super) fn shrink(
        &mut self,
        derivation: Derivation,
        probe: Observation,
    ) -> (Derivation, Observation) {
        let mut best = (derivation, probe);
        let mut budget = MAX_EDITS;
        self.edit(&mut best, &mut budget);
        // Edits can end in a dead end, from which only a fresh sentence leads on.
        for index in 0..FRESH_STARTS {
            let fresh = self.derive(index % (best.0.text.len() + 1), &[]);
            if self.improve(&mut best, fresh) {
                self.edit(&mut best, &mut budget);
            }
        }
        best
    }

    /// Goes over the steps until no edit of any of them helps.
    fn edit(&mut self, best: &mut (Derivation, Observation), budget: &mut usize) {
        let (mut index, mut in_vain) = (0, 0);
        while in_vain < best.0.steps.len() && *budget > 0 {
            index %= best.0.steps.len();
            let improved = edits(&best.0, index)
                .into_iter()
                .any(|(range, replacement)| {
                    *budget = budget.saturating_sub(1);
                    let old = &best.0.decisions;
                    let decisions = [&old[..range.start], &replacement, &old[range.end..]].concat();
                    let request = Request {
                        replay: Some(&decisions),
                        size: isize::MAX as usize,
                        ..Request::default()
                    };
                    self.improve(best, derive(self.plan, self.plan.root, &request).ok())
                });
            (index, in_vain) = if improved {
                (index, 0)
            } else {
                (index + 1, in_vain + 1)
            };
        }
    }

    fn improve(
        &mut self,
        best: &mut (Derivation, Observation),
        candidate: Option<Derivation>,
    ) -> bool {
        let Some(candidate) = candidate.filter(|new| simplicity(new) < simplicity(&best.0)) else {
            return false;
        };
        let Verdict::Rejected(probe) = self.judge(&candidate) else {
            return false;
        };
        *best = (candidate, probe);
        true
    }
}

fn simplicity(derivation: &Derivation) -> (usize, usize, &[usize]) {
    (
        derivation.text.len(),
        derivation.decisions.len(),
        &derivation.decisions,
    )
}

/// Replacements for ranges of decisions that may simplify one step, boldest first.
fn edits(derivation: &Derivation, index: usize) -> Vec<(Range<usize>, Vec<usize>)> {
    let (steps, decisions) = (&derivation.steps, &derivation.decisions);
    let step = &steps[index];
    let Range { start, end } = step.decisions;
    let mut edits = Vec::new();
    // If the step is an optional round, this cuts it out with the decision to take it.
    if start > 0 && decisions[start - 1] == 1 {
        edits.push((start - 1..end, Vec::new()));
    }
    for inner in steps[index + 1..step.next]
        .iter()
        .filter(|inner| inner.node == step.node)
    {
        edits.push((start..end, decisions[inner.decisions.clone()].into()));
    }
    let is_only_wrapper = steps
        .get(index + 1)
        .is_some_and(|inner| inner.decisions == step.decisions);
    if start == end || is_only_wrapper {
        return edits;
    }
    edits.extend((1..=MAX_ZEROS).map(|zeros| (start..end, vec![0; zeros])));
    let first = decisions[start];
    for lower in (0..first.min(8)).chain((first > 8).then_some(first / 2)) {
        edits.push((start..start + 1, vec![lower]));
        edits.extend((0..3).map(|zeros| (start..end, [vec![lower], vec![0; zeros]].concat())));
    }
    edits
}
