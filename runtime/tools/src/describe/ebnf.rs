//! A grammar as text.

use alloc::{format, string::String, vec::Vec};

use naur_grammar::{Grammar, NodeId, Rule, graph};

/// The productions of a rule and of all that it reaches, one after another.
pub fn ebnf(table: &str, rule: usize) -> String {
    let grammar = Grammar::decode(table);
    let (rules, skip) = reached(&grammar, rule);
    let mut text = String::new();
    for rule in rules {
        text += &rule.production;
        text.push('\n');
    }
    if let Some(piece) = skip {
        text += &format!("(* skipped between tokens: {} *)\n", grammar.text(piece));
    }
    text
}

/// The rules that `root` reaches, nearest first and then those of the skipping, and what it skips.
pub(super) fn reached(grammar: &Grammar, root: usize) -> (Vec<&Rule>, Option<NodeId>) {
    let calls = Vec::from_iter(grammar.rules.iter().map(|rule| rule.callees.clone()));
    let skip = grammar
        .skip
        .map(|skip| grammar.skip_piece(skip))
        .filter(|_| !grammar.rules[root].is_token);
    let mut found = graph::reach(&calls, &[root], &|_| true);
    if skip.is_some() {
        let is_new = |rule| found.iter().all(|known| known.0 != rule);
        found.extend(graph::reach(&calls, &grammar.skip_callees, &is_new));
    }
    (
        found
            .iter()
            .map(|&(rule, _)| &grammar.rules[rule])
            .collect(),
        skip,
    )
}
