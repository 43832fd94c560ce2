//! Refuses `#[memo]` where a result depends on more than the position.

use super::Lowering;
use crate::analysis::{graph, mentions::mentions};
use crate::finding::{Check, Finding, Place};
use crate::model::Grammar;

impl Lowering<'_> {
    pub fn may_remember(&mut self, place: Place) -> bool {
        let reason = "a rule has many results at one position\n\
                      help: remove it; `parse` and `count_parses` already share their work";
        if self.refuse_if_ambiguous("memo", reason, place) {
            return false;
        }
        if !self.parameters.is_empty() {
            let message = "`#[memo]` cannot remember a rule whose result depends on parameters\n\
                           help: put it on a rule that calls this one with fixed arguments";
            self.report(Check::Name, place, message);
        }
        self.parameters.is_empty()
    }
}

pub fn refuse_stateful(grammar: &mut Grammar, findings: &mut Vec<Finding>) {
    let has_memo = grammar.rules.iter().any(|rule| rule.memo.is_some());
    let Some(state) = grammar.state.as_ref().filter(|_| has_memo) else {
        return;
    };
    let calls = graph::calls(grammar);
    let users: Vec<bool> = (grammar.rules.iter())
        .map(|rule| mentions(&rule.body, &state.name))
        .collect();
    // For each rule, the first of the rules in its reach that use the state.
    let reached: Vec<Option<usize>> = graph::solve(&calls, None, |rule, reached| {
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
