//! A class of characters that is repeated where text is skipped after each.

use std::collections::HashSet;

use super::{call_with_arguments, notation};
use crate::analysis::plain::{Node, NodeId, Plain, Reading};
use crate::finding::{Check, Finding};
use crate::model::{Expr, Kind};

const NO_SYMBOL: u8 = 0b01;
const ONE_SYMBOL: u8 = 0b10;

pub fn check(plain: &Plain, findings: &mut Vec<Finding>) {
    // A token that could not be read may be the only caller of any rule.
    let is_broken = |body: &Expr| matches!(body.kind, Kind::Broken);
    let tokens = plain
        .grammar
        .rules
        .iter()
        .filter(|rule| rule.is_token || rule.is_token_part);
    let has_lost_calls = tokens
        .map(|rule| &rule.body)
        .chain(&plain.grammar.skip)
        .any(is_broken);
    let may_be_token_part = |reading: &Reading| {
        let rule = reading
            .instance
            .map(|it| &plain.grammar.rules[plain.instances[it].rule]);
        has_lost_calls && rule.is_some_and(|rule| rule.visibility.is_empty())
    };
    for (expr, readings) in plain.sites() {
        let Kind::Repeat(repeat) = &expr.kind else {
            continue;
        };
        if repeat.separator.is_some() || repeat.most.is_some_and(|most| most < 2) {
            continue;
        }
        let is_loose = |it: &&Reading| it.skips && is_bare_class(plain, plain.part_nodes(it)[0]);
        let Some(reading) = readings
            .into_iter()
            .find(is_loose)
            .filter(|it| !may_be_token_part(it))
        else {
            continue;
        };
        let writer = notation(plain, reading);
        let (whole, item) = (writer.show(expr), writer.show(&repeat.item));
        let message = format!(
            "`{whole}` is outside a token, so it would skip white space between characters and read `1 2` like `12`\n\
             help: put `#[token]` on the rule, or `token(..)` around all that belongs together\n\
             help: if the characters may stand apart, repeat `token({item})`"
        );
        findings.push(Finding {
            related: call_with_arguments(plain, reading),
            ..Finding::new(Check::Untokenised, expr.place, message)
        });
    }
}

/// Whether it is always a terminal of one symbol, and may be one of a range.
fn is_bare_class(plain: &Plain, item: NodeId) -> bool {
    let (mut pending, mut seen) = (vec![item], HashSet::new());
    let mut has_range = false;
    while let Some(node) = pending.pop() {
        if plain.facts[node].lengths != ONE_SYMBOL {
            return false;
        }
        if !seen.insert(node) {
            continue;
        }
        match &plain.nodes[node] {
            Node::Token { inner, is_written } => match &plain.nodes[*inner] {
                _ if *is_written => return false,
                Node::Symbol(symbols) => {
                    has_range |= !matches!(symbols.ranges(), [(low, high)] if low == high);
                }
                Node::Text { .. } => {}
                _ => return false,
            },
            Node::Except(kept, _) => pending.push(*kept),
            Node::Call { .. } | Node::Choice(_) | Node::Sequence(_) => {
                let parts = plain.edges[node].iter();
                pending.extend(parts.filter(|&&part| plain.facts[part].lengths > NO_SYMBOL));
            }
            _ => return false,
        }
    }
    has_range
}
