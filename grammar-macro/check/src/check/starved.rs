//! A repetition that leaves nothing for what must follow it.

use crate::listed::Listed;

use super::{AMBIGUOUS_HELP, notation};
use crate::analysis::shared_start::is_same;
use crate::finding::{Check, Finding};
use crate::lowered::{Lowered, Reading};
use crate::model::{Detail, Ebnf, Expr, Grip, Item, Kind, Unary};
use naur_grammar::interpret;
use naur_grammar::{NodeId, facts::Facts};

/// How many of the items after a repetition are looked at.
const FOLLOWERS: usize = 4;

/// Among an expression's parts, the greedy one and the first that cannot match after it.
type Pair = (usize, usize);

pub fn check(lowered: &Lowered, findings: &mut Vec<Finding>) {
    // What starves only with some arguments, by the instance in which it does.
    let mut conditional = vec![None; lowered.instances.len()];
    for (expr, readings) in lowered.sites() {
        let is_in_order = match &expr.kind {
            Kind::Sequence(_) | Kind::Chain(..) => true,
            Kind::Repeat(repeat) => repeat.separator.is_some(),
            _ => false,
        };
        if !is_in_order {
            continue;
        }
        let pairs: Vec<_> = readings.iter().map(|it| pairs(lowered, it)).listed();
        for (reading, own) in readings.iter().zip(&pairs) {
            for pair in own {
                if !pairs.iter().all(|other| other.contains(pair)) {
                    if let Some(instance) = reading.instance {
                        conditional[instance] = Some(report(lowered, reading, *pair));
                    }
                } else if std::ptr::eq(*reading, readings[0]) {
                    findings.push(report(lowered, reading, *pair));
                }
            }
        }
    }
    if conditional.iter().any(Option::is_some) {
        blame_calls(lowered, &conditional, findings);
    }
}

fn pairs(lowered: &Lowered, reading: &Reading) -> Vec<Pair> {
    let items = lowered.part_nodes(reading);
    let mut found: Vec<Pair> = Vec::new();
    for greedy in (0..items.len()).rev() {
        // What is known to starve says nothing about the items before it.
        let end = found.last().map_or(items.len(), |&(_, starved)| starved);
        let window = &items[greedy..end.min(greedy + 1 + FOLLOWERS)];
        found.extend(first_starved(lowered, window).map(|offset| (greedy, greedy + offset)));
    }
    found
}

/// The first item that cannot match on account of the first of all.
fn first_starved(lowered: &Lowered, items: &[NodeId]) -> Option<usize> {
    let greed = lowered.facts[items[0]].greed;
    if greed.is_empty() {
        return None;
    }
    let followers = items[1..].iter().map(|&item| lowered.facts[item]);
    let followers = followers.fold(Facts::EMPTY, Facts::then);
    if !greed.meets(followers.starts)
        || followers.may_be_empty()
        || interpret::can_match(lowered, items)
    {
        return None;
    }
    let last = (0..items.len()).find(|&last| !interpret::can_match(lowered, &items[..=last]))?;
    (last > 0 && interpret::can_match(lowered, &items[1..=last])).then_some(last)
}

/// Reports the calls that can never match for the arguments that they pass.
fn blame_calls(lowered: &Lowered, conditional: &[Option<Finding>], findings: &mut Vec<Finding>) {
    for (expr, readings) in lowered.sites() {
        let inside = lowered
            .callee(readings[0].node)
            .and_then(|callee| conditional[callee].as_ref());
        if let (Kind::Call(..), Some(inside)) = (&expr.kind, inside)
            && !readings
                .iter()
                .any(|it| interpret::can_match(lowered, &[it.node]))
        {
            let call = notation(lowered, readings[0]).show(expr);
            let message = format!("in `{call}`, {}", inside.message);
            findings.push(Finding {
                related: inside.related.clone(),
                ..Finding::new(Check::Starved, expr.place, message)
            });
        }
    }
}

fn report(lowered: &Lowered, reading: &Reading, (greedy, starved): Pair) -> Finding {
    let (parts, writer) = (reading.expr.parts(), notation(lowered, reading));
    let (repetition, followers) = (parts[greedy], &parts[greedy + 1..=starved]);
    let each = followers.iter().map(|it| writer.tightly(it, Grip::Except));
    let needed = each.listed().join(" ");
    let taker = writer.show(repetition);
    let help = rewrite(
        writer,
        reading.expr,
        greedy,
        followers,
        lowered
            .rule_of(reading)
            .is_some_and(|rule| rule.output.is_some()),
    )
    .unwrap_or_else(|| {
        format!("let the repetition read only what cannot be the start of `{needed}`")
    });
    let message = format!(
        "`{needed}` can never match here, because `{taker}` has already read all that it could start with\n\
         help: {help}\n{AMBIGUOUS_HELP}"
    );
    let note = format!("`{taker}` reads as much as it can, and gives nothing back");
    Finding {
        related: Some((repetition.place, note)),
        ..Finding::new(Check::Starved, parts[starved].place, message)
    }
}

/// Advice with a rewrite in it, for the two cases where one is known to say what was meant.
fn rewrite(
    writer: Ebnf,
    whole: &Expr,
    greedy: usize,
    followers: &[&Expr],
    is_typed: bool,
) -> Option<String> {
    let (Kind::Sequence(sequence), [follower]) = (&whole.kind, followers) else {
        return None;
    };
    let pair = &sequence.items[greedy..=greedy + 1];
    let (sign, repetition) = match &pair[0].expr.kind {
        Kind::Unary(Unary::Slice, inner) => ("$", &**inner),
        _ => ("", &pair[0].expr),
    };
    let repeat = match &repetition.kind {
        Kind::Repeat(repeat)
            if repeat.least == 0 && repeat.separator.is_none() && !repeat.is_collected =>
        {
            repeat
        }
        _ => return None,
    };
    let writer = Ebnf {
        detail: Detail::Values,
        ..writer
    };
    let item = writer.tightly(&repeat.item, Grip::Atom);
    let is_unused = |item: &Item| {
        item.binding.is_none() && (!is_typed || item.expr.is_silent || sequence.action.is_some())
    };
    if is_same(&repeat.item, follower) && pair.iter().all(is_unused) {
        return Some(format!("for one or more, write `{item}+`"));
    }
    let is_any = matches!(&repeat.item.kind, Kind::Class(class) if class.shown == "any");
    let is_terminator = match &follower.kind {
        Kind::Literal(_) => true,
        Kind::Class(class) => matches!(class.symbols.ranges(), [(low, high)] if low == high),
        _ => false,
    };
    let binding = pair[0]
        .binding
        .as_ref()
        .map_or(String::new(), |binding| binding.text() + ":");
    let (stop, needed) = (writer.show(follower), writer.items(&pair[1..]));
    (is_any && is_terminator).then(|| {
        format!("to stop at the first one, write `{binding}{sign}{{ !{stop} any }} {needed}`")
    })
}
