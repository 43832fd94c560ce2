//! An unbounded repetition of what can match nothing.

use super::{call_with_arguments, notation, notation_in};
use crate::finding::{Check, Finding};
use crate::lowered::{Lowered, Reading};
use crate::model::{Expr, Kind, Unary};
use naur_grammar::NodeId;
use naur_grammar::interpret;

pub fn check(lowered: &Lowered, findings: &mut Vec<Finding>) {
    for (_, readings) in lowered.sites() {
        let loops = |reading: &&Reading| reading.round.is_some_and(|it| is_empty(lowered, it));
        findings.extend(
            readings
                .into_iter()
                .find(loops)
                .map(|it| report(lowered, it)),
        );
    }
    for (skip, piece) in lowered.model.skips.iter().enumerate() {
        if !is_empty(lowered, lowered.skip_piece(skip)) {
            continue;
        }
        let writer = notation_in(lowered.model, None);
        let mended = without_option(piece).map_or(String::new(), |inner| {
            match lowered.model.skip == Some(skip) {
                true => format!(": `#![skip({})]`", writer.show(inner)),
                false => format!(": `skipping({}, ..)`", writer.show(inner)),
            }
        });
        let message = format!(
            "`{}` can match nothing, so skipping would never end\n\
             help: give one piece of white space or one comment, and any number of them are skipped{mended}",
            writer.show(piece)
        );
        findings.push(Finding::new(Check::EmptyRepetition, piece.place, message));
    }
}

/// Lookaheads can rule the empty match out, as in `{ !eof line }`.
fn is_empty(lowered: &Lowered, round: NodeId) -> bool {
    lowered.facts[round].is_nullable
        && (lowered.model.is_ambiguous || interpret::can_match_nothing(lowered, round))
}

/// The `x` of `x?` or `x*`.
fn without_option(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Unary(Unary::Optional, inner) => Some(inner),
        Kind::Repeat(repeat)
            if repeat.least == 0 && repeat.separator.is_none() && repeat.count.is_none() =>
        {
            Some(&repeat.item)
        }
        _ => None,
    }
}

fn report(lowered: &Lowered, reading: &Reading) -> Finding {
    let (expr, writer) = (reading.expr, notation(lowered, reading));
    let parts = expr.parts();
    let mut help = "make each round read at least one symbol".to_owned();
    let subject = match (&expr.kind, &parts[..]) {
        (Kind::Sequence(_), _) => {
            help = "make the operator read at least one symbol".to_owned();
            format!("the operator `{}` can", writer.show(expr))
        }
        (Kind::Fold(..), [_, step]) => format!("the step `{}` can", writer.show(step)),
        (_, [item, separator]) => {
            let (item, separator) = (writer.show(item), writer.show(separator));
            format!("`{item}` and `{separator}` can both")
        }
        _ => {
            let is_valueless = parts[0].is_silent && matches!(expr.kind, Kind::Repeat(_));
            if let Some(inner) = without_option(parts[0]).filter(|_| is_valueless) {
                help += &format!(": write `{{ {} }}`", writer.show(inner));
            }
            format!("`{}` can", writer.show(parts[0]))
        }
    };
    let message =
        format!("{subject} match nothing, so this repetition would never end\nhelp: {help}");
    Finding {
        related: call_with_arguments(lowered, reading),
        ..Finding::new(Check::EmptyRepetition, expr.place, message)
    }
}
