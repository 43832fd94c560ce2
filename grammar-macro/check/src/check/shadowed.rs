//! An alternative that an earlier one always takes first.

use crate::listed::Listed;
use std::cell::LazyCell;

use std::ops::Range;

use super::sample::Samples;
use super::{AMBIGUOUS_HELP, notation};
use crate::analysis::shared_start::is_same;
use crate::finding::{Check, Finding};
use crate::lowered::{Lowered, Reading};
use crate::model::{Detail, Ebnf, Expr, Grip, Kind};
use naur_grammar::interpret;
use naur_grammar::{Node, NodeId, graph};

/// How many of the first, and of the last, earlier alternatives that may match alike are tried.
const RIVALS: usize = 32;

/// How many alternatives a message may write out in a new order.
const MOST_REORDERED: usize = 8;

/// Alternatives that are tried in order, with their nodes in each reading.
struct Choice<'p> {
    lowered: &'p Lowered<'p>,
    reading: &'p Reading<'p>,
    alternatives: Vec<&'p Expr>,
    readings: Vec<Vec<NodeId>>,
}

/// The earlier alternative to blame. Unless it is alone, it is the last of those that are.
#[derive(Clone, Copy, PartialEq)]
struct Culprit {
    index: usize,
    is_alone: bool,
    /// Whether it would be hidden in turn, if the two changed places.
    is_mutual: bool,
}

pub fn check(lowered: &Lowered, findings: &mut Vec<Finding>) {
    let unordered = refused_choices(lowered);
    let samples = LazyCell::new(|| Samples::of(lowered));
    for (expr, readings) in lowered.sites() {
        if readings
            .iter()
            .any(|it| unordered.contains(&lowered.labels[it.node].twin))
        {
            continue;
        }
        for range in ordered_parts(expr) {
            let nodes = |reading: &&Reading| lowered.part_nodes(reading)[range.clone()].to_vec();
            let choice = Choice {
                lowered,
                reading: readings[0],
                alternatives: expr.parts()[range.clone()].to_vec(),
                readings: readings.iter().map(nodes).listed(),
            };
            let mut victims = Vec::<(Culprit, Vec<usize>)>::new();

            for later in 1..range.len() {
                // Among operators the longest wins, so only an equal one can hide another.
                let is_table = matches!(expr.kind, Kind::Precedence(..));
                let earlier = (0..later).filter(|&index| {
                    !is_table
                        || has_same_items(choice.alternatives[index], choice.alternatives[later])
                });
                if let Some(culprit) = choice.culprit(&earlier.into_iter().listed(), later) {
                    match victims.iter_mut().find(|known| known.0 == culprit) {
                        Some((_, others)) => others.push(later),
                        None => victims.push((culprit, vec![later])),
                    }
                }
            }
            for (culprit, victims) in victims {
                findings.push(choice.report(culprit, &victims, &samples));
            }
        }
    }
}

/// The runs of an expression's parts of which the first that matches is taken.
fn ordered_parts(expr: &Expr) -> Vec<Range<usize>> {
    match &expr.kind {
        Kind::Choice(alternatives) => std::iter::once(0..alternatives.len()).listed(),
        Kind::Precedence(_, levels) => {
            let ranges = levels.iter().scan(1, |start, level| {
                let end = *start + level.operators.len();
                Some(std::mem::replace(start, end)..end)
            });
            ranges.listed()
        }
        _ => Vec::new(),
    }
}

fn has_same_items(one: &Expr, other: &Expr) -> bool {
    let (one, other) = (one.parts(), other.parts());
    one.len() == other.len()
        && one
            .iter()
            .zip(other)
            .all(|(one, other)| is_same(one, other))
}

/// What stands after the `-` of an exception, where every alternative is tried.
fn refused_choices(lowered: &Lowered) -> Vec<NodeId> {
    let refused = lowered.nodes.iter().filter_map(|node| match node {
        Node::Except(_, refused) => Some(*refused),
        _ => None,
    });
    let mut edges = lowered.edges.clone();
    for (node, parts) in lowered.nodes.iter().zip(&mut edges) {
        let is_list = matches!(
            node,
            Node::Choice(_)
                | Node::Call(_)
                | Node::Token { .. }
                | Node::Atomic { .. }
                | Node::Repeat {
                    least: 0,
                    most: 1,
                    ..
                }
        );
        parts.retain(|_| is_list);
    }
    let found = graph::reach(&edges, &refused.into_iter().listed(), &|_| true);
    found
        .iter()
        .map(|&(node, _)| lowered.labels[node].twin)
        .listed()
}

impl Choice<'_> {
    fn is_shadowed(&self, earlier: &[usize], later: usize) -> bool {
        self.readings.iter().all(|nodes| {
            let facts = &self.lowered.facts;
            let (own, mut rivals) = (&facts[nodes[later]], Vec::new());
            for &index in earlier {
                if facts[nodes[index]].may_meet(own) {
                    rivals.push(nodes[index]);
                }
            }
            if rivals.len() > 2 * RIVALS {
                rivals.drain(RIVALS..rivals.len() - RIVALS);
            }
            !rivals.is_empty() && !interpret::can_pass(self.lowered, &rivals, nodes[later])
        })
    }

    fn culprit(&self, earlier: &[usize], later: usize) -> Option<Culprit> {
        // One that cannot match anyway is there for its `error(..)`, or is another mistake.
        let has_own_fault = |nodes: &Vec<NodeId>| {
            self.lowered.is_faulty(nodes[later])
                || !interpret::can_match(self.lowered, &[nodes[later]])
        };
        if !self.is_shadowed(earlier, later) || self.readings.iter().any(has_own_fault) {
            return None;
        }
        let alone = (0..earlier.len()).find(|&at| self.is_shadowed(&earlier[at..=at], later));
        let together = || (0..earlier.len()).find(|&at| self.is_shadowed(&earlier[..=at], later));
        let index = earlier[alone.or_else(together)?];
        Some(Culprit {
            index,
            is_alone: alone.is_some(),
            is_mutual: self.is_shadowed(&[later], index),
        })
    }

    fn report(&self, culprit: Culprit, victims: &[usize], samples: &Samples) -> Finding {
        let writer = notation(self.lowered, self.reading);
        let (earlier, later) = (
            self.alternatives[culprit.index],
            self.alternatives[victims[0]],
        );
        let (winner, loser) = (writer.show(earlier), writer.show(later));
        let (mut message, note) = if culprit.is_alone {
            (
                format!(
                    "`{loser}` is never chosen, because `{winner}` comes first and matches wherever it would"
                ),
                format!("`{winner}` is tried first here"),
            )
        } else {
            (
                format!(
                    "`{loser}` is never chosen, because the alternatives before it match wherever it would"
                ),
                format!("`{winner}` is the last of those"),
            )
        };
        if culprit.is_alone && earlier.contains(&|part| matches!(part.kind, Kind::Cut)) {
            message += "\nhelp: after its `cut`, no other alternative is tried";
        }
        if let Some(example) = self.example(culprit.index, victims[0], samples) {
            message += &format!("\nhelp: {example}");
        }
        message += "\nhelp: ";
        if !culprit.is_alone {
            message += "move it before them, or remove it";
        } else if culprit.is_mutual {
            message += "each of the two would hide the other, so remove one or tell them apart";
        } else if let Some(order) = self.working_order(culprit.index, victims) {
            let writer = Ebnf {
                detail: Detail::Values,
                ..writer
            };
            let order = order.iter().map(|&index| self.alternatives[index]);
            let order = writer.join(order, " | ", Grip::Sequence);
            message += &format!(
                "the first alternative that matches wins, so put them in this order: `{order}`"
            );
        } else {
            message += "the first alternative that matches wins, so move it before that one";
        }
        Finding {
            related: Some((earlier.place, note)),
            ..Finding::new(
                Check::Shadowed,
                later.place,
                format!("{message}\n{AMBIGUOUS_HELP}"),
            )
        }
    }

    /// The alternatives from the culprit to the last victim, each before any that would hide it.
    fn working_order(&self, culprit: usize, victims: &[usize]) -> Option<Vec<usize>> {
        let moved = culprit..*victims.last()? + 1;
        if moved.len() > MOST_REORDERED {
            return None;
        }
        let mut order = Vec::new();
        for next in moved {
            let hider = order.iter().position(|&it| self.is_shadowed(&[it], next));
            order.insert(hider.unwrap_or(order.len()), next);
        }
        let works = (1..order.len()).all(|at| !self.is_shadowed(&order[..at], order[at]));
        works.then_some(order)
    }

    fn example(&self, earlier: usize, later: usize, samples: &Samples) -> Option<String> {
        let nodes = &self.readings[0];
        let input = samples
            .matched_by(nodes[later])
            .filter(|it| !it.is_empty())?;
        let read = samples.length_read(nodes[earlier], input)?;
        let winner = notation(self.lowered, self.reading).show(self.alternatives[earlier]);
        let outcome = match input.split_at(read) {
            (_, []) => "all of it".to_owned(),
            ([], _) => "nothing, which is a match too".to_owned(),
            (read, rest) => format!(
                "{} and leaves {}",
                self.lowered.quoted(read),
                self.lowered.quoted(rest)
            ),
        };
        Some(format!(
            "on the input {}, `{winner}` reads {outcome}",
            self.lowered.quoted(input)
        ))
    }
}
