//! A class of characters that is repeated where text is skipped after each.

use super::{call_with_arguments, notation};
use crate::finding::{Check, Finding};
use crate::lowered::{Lowered, Reading};
use crate::model::{Expr, Kind};
use naur_grammar::{Node, NodeId};

const NO_SYMBOL: u8 = 0b01;
const ONE_SYMBOL: u8 = 0b10;

pub fn check(lowered: &Lowered, findings: &mut Vec<Finding>) {
    // A token that could not be read may be the only caller of any rule.
    let is_broken = |body: &Expr| matches!(body.kind, Kind::Broken);
    let tokens = lowered
        .model
        .rules
        .iter()
        .filter(|rule| rule.is_token || rule.is_token_part);
    let has_lost_calls = tokens
        .map(|rule| &rule.body)
        .chain(&lowered.model.skips)
        .any(is_broken);
    let may_be_token_part = |reading: &Reading| {
        let rule = reading
            .instance
            .map(|it| &lowered.model.rules[lowered.instances[it].rule]);
        has_lost_calls && rule.is_some_and(|rule| rule.visibility.is_empty())
    };
    for (expr, readings) in lowered.sites() {
        let Kind::Repeat(repeat) = &expr.kind else {
            continue;
        };
        if repeat.separator.is_some() || repeat.most.is_some_and(|most| most < 2) {
            continue;
        }
        let is_loose =
            |it: &&Reading| it.skips && is_bare_class(lowered, lowered.part_nodes(it)[0]);
        let Some(reading) = readings
            .into_iter()
            .find(is_loose)
            .filter(|it| !may_be_token_part(it))
        else {
            continue;
        };
        let writer = notation(lowered, reading);
        let (whole, item) = (writer.show(expr), writer.show(&repeat.item));
        let message = format!(
            "`{whole}` is outside a token, so it would skip white space between characters and read `1 2` like `12`\n\
             help: put `#[token]` on the rule, or `token(..)` around all that belongs together\n\
             help: if the characters may stand apart, repeat `token({item})`"
        );
        findings.push(Finding {
            related: call_with_arguments(lowered, reading),
            ..Finding::new(Check::Untokenised, expr.place, message)
        });
    }
}

/// Whether it is always a terminal of one symbol, and may be one of a range.
fn is_bare_class(lowered: &Lowered, item: NodeId) -> bool {
    let (mut pending, mut seen) = (vec![item], Vec::new());
    let mut has_range = false;
    while let Some(node) = pending.pop() {
        if lowered.facts[node].lengths != ONE_SYMBOL {
            return false;
        }
        if seen.contains(&node) {
            continue;
        }
        seen.push(node);
        match &lowered.nodes[node] {
            Node::Token {
                inner, is_written, ..
            } => match &lowered.nodes[*inner] {
                _ if *is_written => return false,
                Node::Symbol(symbols) => {
                    has_range |= !matches!(symbols.ranges(), [(low, high)] if low == high);
                }
                Node::Text { .. } => {}
                _ => return false,
            },
            Node::Except(kept, _) | Node::Atomic { inner: kept, .. } => pending.push(*kept),
            Node::Call(_) | Node::Choice(_) | Node::Sequence(_) => {
                let parts = lowered.edges[node].iter();
                pending.extend(parts.filter(|&&part| lowered.facts[part].lengths > NO_SYMBOL));
            }
            _ => return false,
        }
    }
    has_range
}
