//! The checks on what a grammar means. Each reports only what is certain, and each mistake once.

mod empty_repetition;
mod endless;
mod exception;
mod left_recursion;
mod shadowed;
mod starved;
mod stateful_memo;
#[cfg(test)]
mod tests;
mod untokenised;
mod valueless;

use crate::analysis::plain::{Plain, Reading};
use crate::finding::{Finding, Place};
use crate::model::{Detail, Ebnf, Expr, Grammar, Kind, RuleId};

/// The other remedy for what order and greed rule out.
const AMBIGUOUS_HELP: &str = "help: or add `#![ambiguous]`, which tries every way of matching";

/// Adds the findings of all checks, in no particular order.
pub fn check(grammar: &mut Grammar, findings: &mut Vec<Finding>) {
    stateful_memo::check(grammar, findings);
    valueless::check(grammar, findings);
    let mut plain = Plain::of(grammar);
    left_recursion::check(&plain, findings);
    endless::check(&plain, findings);
    empty_repetition::check(&plain, findings);
    plain.set_aside = exception::check(&plain, findings);
    untokenised::check(&plain, findings);
    if !grammar.is_ambiguous {
        shadowed::check(&plain, findings);
        starved::check(&plain, findings);
    }
}

/// Writes the expressions of a reading's rule, without their bindings and actions.
fn notation<'g>(plain: &Plain<'g>, reading: &Reading) -> Ebnf<'g> {
    notation_in(
        plain.grammar,
        reading.instance.map(|it| plain.instances[it].rule),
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
fn call_with_arguments(plain: &Plain, reading: &Reading) -> Option<(Place, String)> {
    let instance = reading.instance?;
    let call = plain.readings.iter().find(|call| {
        matches!(call.expr.kind, Kind::Call(..))
            && !call.parts.is_empty()
            && plain.callee(call.node) == Some(instance)
    })?;
    let note = format!("`{}` is given its arguments here", plain.title(instance));
    let has_parameter = |part: &Expr| matches!(part.kind, Kind::Parameter(_));
    reading
        .expr
        .contains(&has_parameter)
        .then_some((call.expr.place, note))
}
