//! Which rules stand in place of their calls. Only then does the position stay in a register.
//!
//! Each cycle of rules needs a function. Where all pass through repetitions, as in most data formats,
//! those are the functions, and so a value that holds no others costs no call.

use super::tails::Tails;
use crate::listed::Listed;
use crate::model::{Expr, Grammar, Kind, RuleId};
use naur_grammar::graph;

/// Sizes count expressions, with those of the inlined rules that they call. So many cost no more than a call.
const SMALL: usize = 12;
/// What the further copies of a rule may add up to.
const MOST_COPIED: usize = 160;
/// The optimiser's time grows faster than a function does.
const LARGEST: usize = 240;

pub struct Inlining<'g> {
    /// For each rule, whether its code stands in place of its calls.
    pub rules: Vec<bool>,
    /// For each rule, its repetitions that are functions of their own.
    pub loops: Vec<Vec<&'g Expr>>,
}

impl<'g> Inlining<'g> {
    /// `calls` is [`Grammar::calls`] of the grammar, and `cycles` are theirs.
    pub fn new(
        grammar: &'g Grammar,
        calls: &[Vec<RuleId>],
        cycles: &[Option<RuleId>],
        tails: &Tails<'_>,
    ) -> Self {
        let mut loops = vec![Vec::new(); calls.len()];
        for (id, rule) in grammar.rules.iter().enumerate() {
            let recurs = |callee: RuleId| cycles[id].is_some() && cycles[callee] == cycles[id];
            walk_outside(&rule.body, &mut |expr| {
                // A count is the user's Rust, which may not compile in a closure.
                let is_loop = matches!(&expr.kind, Kind::Repeat(repeat) if repeat.count.is_none())
                    && expr.callees().into_iter().any(recurs);
                loops[id].extend(is_loop.then_some(expr));
                is_loop
            });
        }
        // A cycle that keeps a rule as a function has no use for more.
        let mut rules = inlined(grammar, calls, &loops, tails);
        let kept = (0..calls.len()).filter(|&rule| !rules[rule]);
        let kept = kept.filter_map(|rule| cycles[rule]).listed();
        let mut is_outdated = false;
        for (loops, cycle) in loops.iter_mut().zip(cycles) {
            if !loops.is_empty() && cycle.is_some_and(|cycle| kept.contains(&cycle)) {
                loops.clear();
                is_outdated = true;
            }
        }
        if is_outdated {
            rules = inlined(grammar, calls, &loops, tails);
        }
        Self { rules, loops }
    }
}

/// Visits an expression and its parts, but not the parts of one for which `visit` gives true.
fn walk_outside<'g>(expr: &'g Expr, visit: &mut dyn FnMut(&'g Expr) -> bool) {
    if !visit(expr) {
        for part in expr.parts() {
            walk_outside(part, visit);
        }
    }
}

fn inlined(
    grammar: &Grammar,
    calls: &[Vec<RuleId>],
    loops: &[Vec<&Expr>],
    tails: &Tails<'_>,
) -> Vec<bool> {
    // What is copied with each rule.
    let (mut sizes, mut copied_calls) = (vec![0; calls.len()], vec![Vec::new(); calls.len()]);
    for (id, rule) in grammar.rules.iter().enumerate() {
        walk_outside(&rule.body, &mut |expr| {
            sizes[id] += 1;
            if let Kind::Call(callee, _) = expr.kind {
                copied_calls[id].push(callee);
            }
            loops[id].iter().any(|own| std::ptr::eq(*own, expr))
        });
    }
    let cycles = graph::cycles(&copied_calls);
    let (mut uses, mut is_function) = (vec![0; calls.len()], vec![false; calls.len()]);
    for (caller, callees) in calls.iter().enumerate() {
        for &callee in callees {
            uses[callee] += 1;
            is_function[callee] |= tails.lists[callee].is_some()
                || tails.nests(caller, callee) && cycles[callee].is_some();
        }
    }
    let mut inlined = vec![false; calls.len()];
    for rule in graph::search(&copied_calls).postorder {
        let callees = copied_calls[rule].iter().filter(|&&callee| inlined[callee]);
        let size = sizes[rule] + callees.map(|&callee| sizes[callee]).sum::<usize>();
        let is_worth =
            size <= SMALL || size <= LARGEST && size * (uses[rule].max(1) - 1) <= MOST_COPIED;
        (sizes[rule], inlined[rule]) = (size, is_worth && !is_function[rule]);
    }
    inlined
}
