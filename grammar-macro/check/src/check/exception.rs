//! An exception that can never apply.

use super::notation;
use crate::finding::{Check, Finding};
use crate::lowered::{Lowered, Reading};
use crate::model::{Detail, Ebnf, Expr, Grip, Kind};
use naur_grammar::{NodeId, facts::Facts};

/// The lengths of at most one symbol, between which nothing can be skipped.
const SHORT: u8 = 0b11;

/// Gives the nodes of those that it reports.
pub fn check(lowered: &Lowered, findings: &mut Vec<Finding>) -> Vec<NodeId> {
    let mut reported = Vec::new();
    for (expr, readings) in lowered.sites() {
        let Kind::Except(kept, refused) = &expr.kind else {
            continue;
        };
        // A grammar that has no such keyword yet is not wrong to keep them out.
        if refused.is_keyword() {
            continue;
        }
        let writer = notation(lowered, readings[0]);
        let always = |alternative: Option<usize>, test: fn(Facts, Facts, bool) -> bool| {
            readings.iter().all(|reading| {
                let [kept, refused] = sides(lowered, reading, alternative);
                kept.lengths != 0 && refused.lengths != 0 && test(kept, refused, reading.skips)
            })
        };
        let alternatives = refused.alternatives();
        let index_of = |index| (alternatives.len() > 1).then_some(index);
        let misfit = (0..alternatives.len()).find(|&it| always(index_of(it), differ_in_length));
        if let Some(index) = misfit {
            findings.push(wrong_length(writer, kept, alternatives, index));
        } else if always(None, differ_in_start) {
            let message = format!(
                "this exception never applies: `{}` matches nothing that `{}` does\n\
                 help: remove it, or correct one of the two",
                writer.show(refused),
                writer.show(kept),
            );
            findings.push(Finding::new(Check::Exception, refused.place, message));
        } else {
            continue;
        }
        reported.extend(readings.iter().map(|reading| reading.node));
    }
    reported
}

/// The facts of what is kept, and of what is refused or one of its alternatives.
fn sides(lowered: &Lowered, reading: &Reading, alternative: Option<usize>) -> [Facts; 2] {
    let (kept, refused) = (reading.parts[0], reading.parts[1]);
    let refused = alternative.map_or(refused, |index| lowered.readings[refused].parts[index]);
    [kept, refused].map(|side| lowered.facts[lowered.readings[side].node])
}

fn differ_in_length(kept: Facts, refused: Facts, skips: bool) -> bool {
    let is_comparable = !skips || kept.lengths <= SHORT || refused.lengths <= SHORT;
    is_comparable && kept.lengths & refused.lengths == 0
}

fn differ_in_start(kept: Facts, refused: Facts, _skips: bool) -> bool {
    !(kept.starts.meets(refused.starts) || kept.may_be_empty() && refused.may_be_empty())
}

fn wrong_length(writer: Ebnf, kept: &Expr, alternatives: &[Expr], index: usize) -> Finding {
    let (refused, with_values) = (
        &alternatives[index],
        Ebnf {
            detail: Detail::Values,
            ..writer
        },
    );
    let mut rest = with_values.tightly(kept, Grip::Except);
    for other in alternatives[..index]
        .iter()
        .chain(&alternatives[index + 1..])
    {
        rest = format!("{rest} - {}", with_values.tightly(other, Grip::Prefix));
    }
    let message = format!(
        "this exception never applies: `-` compares whole matches, and `{}` never has the same length as `{}`\n\
         help: to refuse it where it starts, look ahead: `(!{} {rest})`",
        writer.show(refused),
        writer.show(kept),
        with_values.tightly(refused, Grip::Prefix),
    );
    Finding::new(Check::Exception, refused.place, message)
}
