//! A directly left-recursive rule, written the way that works.

use crate::check::written::{Tightness, Writer, arrow, pattern};
use crate::model::{Expr, Kind, Pattern, Rule, RuleId, Sequence};

/// The `help:` lines, if some alternatives start with the rule itself and others do not.
pub fn help(writer: Writer, id: RuleId, rule: &Rule) -> Option<String> {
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
    let fold = fold(writer.with_values(), &starts, &steps);
    Some(match &rule.output {
        Some(output) => format!("\nhelp: write it with `fold`: `{head} -> {output} ::= {fold};`"),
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

fn first(writer: Writer, starts: &[&Expr]) -> String {
    match starts {
        [only] => writer.operand(only, Tightness::Exception),
        _ => format!("({})", writer.choice(starts.iter().copied())),
    }
}

fn fold(writer: Writer, starts: &[&Expr], steps: &[&Sequence]) -> String {
    let own_total = |step: &Sequence| step.items[0].binding.as_ref().map(pattern);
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
        let (arrow, code) = (arrow(action.is_fallible), &action.code);
        match &step.items[0].binding {
            Some(own @ (Pattern::Name { .. } | Pattern::Tuple(_))) if !is_agreed => {
                format!(
                    "{items} {arrow} {{ let {} = {total}; {code} }}",
                    pattern(own)
                )
            }
            _ => format!("{items} {arrow} {code}"),
        }
    });
    let steps = steps.collect::<Vec<_>>().join(" | ");
    format!("fold({total}:{}, {steps})", first(writer, starts))
}
