//! `#[memo]` on a rule whose result depends on the state.

use crate::listed::Listed;
use naur_grammar::graph;

use crate::analysis::mentions::mentions;
use crate::finding::{Check, Finding};
use crate::model::Grammar;

/// Takes the attribute off each rule that it refuses.
pub fn check(grammar: &mut Grammar, findings: &mut Vec<Finding>) {
    let has_memo = grammar.rules.iter().any(|rule| rule.memo.is_some());
    let Some(state) = grammar.state.as_ref().filter(|_| has_memo) else {
        return;
    };
    let calls = grammar.calls();
    let users: Vec<bool> = (grammar.rules.iter())
        .map(|rule| mentions(&rule.body, &state.name))
        .listed();
    // For each rule, the first of the rules in its reach that use the state.
    let reached: Vec<Option<usize>> = graph::solve(&calls, None, &|rule, reached| {
        let through_calls = calls[rule].iter().filter_map(|&callee| reached[callee]);
        through_calls.chain(users[rule].then_some(rule)).min()
    });
    for (rule, user) in reached.into_iter().enumerate() {
        if let Some(user) = user
            && let Some(place) = grammar.rules[rule].memo.take()
        {
            let through = match users[rule] {
                true => String::new(),
                false => format!(" through `{}`", grammar.rules[user].title()),
            };
            let message = format!(
                "`#[memo]` cannot remember `{}`, which uses the state `{}`{through}\n\
                 help: remove it, or move it to a rule that does not reach the state",
                grammar.rules[rule].title(),
                state.name,
            );
            findings.push(Finding::new(Check::Name, place, message));
        }
    }
}
