//! Which rules stand in place of their calls. Only then does the position stay in a register.

use super::tails::Tails;
use crate::model::{Grammar, RuleId};
use naur_grammar::graph;

/// Sizes count expressions, with those of the inlined rules that they call. So many cost no more than a call.
const SMALL: usize = 12;
/// What the further copies of a rule may add up to.
const MOST_COPIED: usize = 160;
/// The optimiser's time grows faster than a function does.
const LARGEST: usize = 240;

/// `calls` is [`Grammar::calls`] of the grammar.
pub fn inlined(grammar: &Grammar, calls: &[Vec<RuleId>], tails: &Tails<'_>) -> Vec<bool> {
    let (mut uses, mut is_function) = (vec![0; calls.len()], vec![false; calls.len()]);
    for (caller, callees) in calls.iter().enumerate() {
        for &callee in callees {
            uses[callee] += 1;
            is_function[callee] |= tails.nests(caller, callee) || tails.lists[callee].is_some();
        }
    }
    let (mut sizes, mut inlined) = (vec![0; calls.len()], vec![false; calls.len()]);
    for rule in graph::search(calls).postorder {
        let mut size = 0;
        grammar.rules[rule].body.walk(&mut |_| size += 1);
        for &callee in &calls[rule] {
            size += sizes[callee];
        }
        let is_worth =
            size <= SMALL || size <= LARGEST && size * (uses[rule].max(1) - 1) <= MOST_COPIED;
        if is_worth && !is_function[rule] {
            (sizes[rule], inlined[rule]) = (size, true);
        }
    }
    inlined
}
