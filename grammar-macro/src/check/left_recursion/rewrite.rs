//! A directly left-recursive rule, written the way that works.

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
    let head = match rule.parameters[..] {
        [] => name,
        _ => format!("{name}(..)"),
    };
    let fold = fold(
        Ebnf {
            detail: Detail::Values,
            ..writer
        },
        &starts,
        &steps,
    );
    Some(match &rule.output {
        Some(output) => format!(
            "\nhelp: write it with `fold`: `{head} -> {} ::= {fold};`",
            type_text(output)
        ),
        None => {
            let rests: Vec<_> = steps
                .iter()
                .map(|it| writer.items(&it.items[1..]))
                .collect();
            let (first, rests) = (first(writer, &starts), rests.join(" | "));
            format!(
                "\nhelp: write it as a repetition: `{head} ::= {first} {{ {rests} }};`\
                 \nhelp: to build a value from the left, give the rules types and write `{fold}`"
            )
        }
    })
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

fn fold(writer: Ebnf, starts: &[&Expr], steps: &[&Sequence]) -> String {
    let own_total = |step: &Sequence| step.items[0].binding.as_ref().map(Pattern::text);
    let totals: Vec<_> = steps.iter().filter_map(|step| own_total(step)).collect();
    let is_agreed = totals.iter().all(|total| *total == totals[0]);
    let total = match totals.first() {
        Some(total) if is_agreed => total,
        _ => "so_far",
    };
    let steps = steps.iter().map(|step| {
        let items = writer.items(&step.items[1..]);
        let Some(action) = &step.action else {
            return format!("{items} => ..");
        };
        let (arrow, code) = (action.arrow(), rust_text(&action.code));
        match &step.items[0].binding {
            Some(own @ (Pattern::Name { .. } | Pattern::Tuple(_))) if !is_agreed => {
                format!("{items} {arrow} {{ let {} = {total}; {code} }}", own.text())
            }
            _ => format!("{items} {arrow} {code}"),
        }
    });
    let steps = steps.collect::<Vec<_>>().join(" | ");
    format!("fold({total}:{}, {steps})", first(writer, starts))
}
