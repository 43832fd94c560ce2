//! The checks on what a grammar means. Each reports only what is certain, and each mistake once.

mod empty_repetition;
mod endless;
mod exception;
pub mod imported;
mod left_recursion;
pub mod lost;
mod sample;
mod shadowed;
mod starved;
mod stateful_memo;
#[cfg(test)]
mod tests;
mod untokenised;
mod valueless;

use crate::finding::{Finding, Place};
use crate::lowered::{Lowered, Reading};
use crate::model::{Detail, Ebnf, Expr, Grammar, Kind, RuleId};

/// The other remedy for what order and greed rule out.
const AMBIGUOUS_HELP: &str = "help: or add `#![ambiguous]`, which tries every way of matching";

/// The checks on values and attributes.
pub fn model(grammar: &mut Grammar, findings: &mut Vec<Finding>) {
    stateful_memo::check(grammar, findings);
    valueless::check(grammar, findings);
}

/// The checks on what matches. They add their findings in no particular order.
pub fn lowered(lowered: &mut Lowered, findings: &mut Vec<Finding>) {
    left_recursion::check(lowered, findings);
    endless::check(lowered, findings);
    empty_repetition::check(lowered, findings);
    for node in exception::check(lowered, findings) {
        lowered.analysis.set_aside(node);
    }
    untokenised::check(lowered, findings);
    if !lowered.model.is_ambiguous {
        shadowed::check(lowered, findings);
        starved::check(lowered, findings);
    }
}

/// Writes the expressions of a reading's rule, without their bindings and actions.
fn notation<'g>(lowered: &Lowered<'g>, reading: &Reading) -> Ebnf<'g> {
    notation_in(
        lowered.model,
        reading.instance.map(|it| lowered.instances[it].rule),
    )
}

fn notation_in(grammar: &Grammar, rule: Option<RuleId>) -> Ebnf<'_> {
    Ebnf {
        grammar,
        parameters: rule.map_or(&[], |rule| &grammar.rules[rule].parameters),
        detail: Detail::Matching,
    }
}

/// The call that gave a reading's rule its parser arguments, if it has any.
fn call_with_arguments(lowered: &Lowered, reading: &Reading) -> Option<(Place, String)> {
    let instance = reading.instance?;
    let call = lowered.readings.iter().find(|call| {
        matches!(call.expr.kind, Kind::Call(..))
            && !call.parts.is_empty()
            && lowered.callee(call.node) == Some(instance)
    })?;
    let note = format!(
        "`{}` is given its arguments here",
        lowered.rule(instance).name
    );
    let has_parameter = |part: &Expr| matches!(part.kind, Kind::Parameter(_));
    reading
        .expr
        .contains(&has_parameter)
        .then_some((call.expr.place, note))
}
