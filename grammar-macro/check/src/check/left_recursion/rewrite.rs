//! A directly left-recursive rule, written the way that works.

use crate::listed::Listed;
use crate::model::{Detail, Ebnf, Expr, Grip, Kind, Pattern, Rule, RuleId, Sequence, rust_text};

/// The `help:` lines, if some alternatives start with the rule itself and others do not.
pub fn help(writer: Ebnf, id: RuleId, rule: &Rule) -> Option<String> {
    let (mut steps, mut starts) = (Vec::new(), Vec::new());
    let is_own_call = |expr: &Expr| matches!(expr.kind, Kind::Call(callee, _) if callee == id);
    for alternative in rule.body.alternatives() {
        match &alternative.kind {
            Kind::Sequence(step) if step.items.len() > 1 && is_own_call(&step.items[0].expr) => {
                steps.push(step);
            }
            _ if is_own_call(alternative) => return None,
            _ => starts.push(alternative),
        }
    }
    if steps.is_empty() {
        return None;
    }
    let name = rule.title();
    if starts.is_empty() {
        return Some(format!(
            "\nhelp: every alternative starts with `{name}`; say what the first one is, and repeat the rest with `fold(a:first, ..)`"
        ));
    }
    // A call of the rule itself may pass other arguments, which no repetition can say.
    if !rule.parameters.is_empty() || !rule.generics.is_empty() {
        return None;
    }
    let writer = Ebnf {
        detail: Detail::Values,
        ..writer
    };
    let head = format!("{} {name}", rust_text(&rule.visibility));
    let head = head.trim_start();
    let Some(output) = &rule.output else {
        // In a repetition, a `span` would start after the left operand.
        let rests: Vec<_> = steps.iter().map(|step| step_text(writer, step)).listed();
        let (first, rests) = (first(writer, &starts), rests.join(" | "));
        return (!steps.iter().any(|step| has_span(step))).then(|| {
            format!("\nhelp: write it as a repetition: `{head} ::= {first} {{ {rests} }};`")
        });
    };
    // In a `fold` or a table, `None` from an action would fail all of it, and a call of the rule
    // at the end of a step would group to the right.
    let changes_meaning = |step: &&Sequence| {
        step.action.as_ref().is_none_or(|action| action.is_fallible)
            || step.items[1..]
                .iter()
                .rfind(|item| !matches!(item.expr.kind, Kind::Span))
                .is_some_and(|last| is_own_call(&last.expr))
    };
    if steps.iter().any(changes_meaning) {
        return None;
    }
    let (form, body) = match fold(writer, &starts, &steps) {
        Some(fold) => ("fold", fold),
        None => ("precedence", table(writer, &starts, &steps)),
    };
    Some(format!(
        "\nhelp: write it with `{form}`: `{head} -> {} ::= {body};`",
        type_text(output)
    ))
}

fn has_span(step: &Sequence) -> bool {
    step.items
        .iter()
        .any(|item| item.expr.contains(&|part| matches!(part.kind, Kind::Span)))
}

/// A step without its left operand.
fn step_text(writer: Ebnf, step: &Sequence) -> String {
    let action = step
        .action
        .iter()
        .map(|action| format!(" {} {}", action.arrow(), rust_text(&action.code)));
    writer.items(&step.items[1..]) + &action.collect::<String>()
}

/// A type, with no spaces around its angle brackets.
fn type_text(output: &proc_macro2::TokenStream) -> String {
    rust_text(output)
        .replace(" < ", "<")
        .replace(" <", "<")
        .replace(" >", ">")
}

fn first(writer: Ebnf, starts: &[&Expr]) -> String {
    match starts {
        [only] => writer.tightly(only, Grip::Except),
        _ => format!(
            "({})",
            writer.join(starts.iter().copied(), " | ", Grip::Sequence)
        ),
    }
}

/// None if the steps name their left operand differently, or need a `span` that covers it.
fn fold(writer: Ebnf, starts: &[&Expr], steps: &[&Sequence]) -> Option<String> {
    let own_total = |step: &Sequence| step.items[0].binding.as_ref().map(Pattern::text);
    let total = own_total(steps[0])?;
    if steps
        .iter()
        .any(|step| has_span(step) || own_total(step).as_ref() != Some(&total))
    {
        return None;
    }
    let steps: Vec<_> = steps.iter().map(|step| step_text(writer, step)).listed();
    Some(format!(
        "fold({total}:{}, {})",
        first(writer, starts),
        steps.join(" | ")
    ))
}

/// Each step is a postfix operator, whose `@` is the left operand.
fn table(writer: Ebnf, starts: &[&Expr], steps: &[&Sequence]) -> String {
    let operators = steps.iter().map(|step| {
        let binding = step.items[0]
            .binding
            .as_ref()
            .map_or(String::new(), |own| own.text() + ":");
        format!("{binding}@ {}", step_text(writer, step))
    });
    format!(
        "precedence({}, postfix: {})",
        first(writer, starts),
        operators.into_iter().listed().join(" | ")
    )
}
