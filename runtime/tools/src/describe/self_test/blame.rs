//! Finds the choice that lost a sentence: the innermost place where parser and derivation part.

use super::super::derive::{Derivation, Step};
use super::super::plan::Plan;
use super::{Attempt, Observation, coverage};
use alloc::{format, string::String};
use naur_grammar::interpret::Matcher;
use naur_grammar::lost::Loss;
use naur_grammar::{Meaning, Node};

const ORDER_HELP: &str =
    "tell them apart with a lookahead after the first, reorder them, or use #![ambiguous]";
const GREED_HELP: &str = "use #![ambiguous], or let it read only what cannot be needed after it";

fn rejection(plan: &Plan, text: &[u8], probe: &Observation) -> String {
    format!(
        "the parser turns down a sentence of the grammar\n  sentence: {}\n  error: {}",
        plan.grammar.alphabet.quoted(text),
        probe.rejection.as_deref().unwrap_or_default(),
    )
}

pub fn explain_loss(plan: &Plan, loss: &Loss, probe: &Observation) -> String {
    let (grammar, (preferred, needed)) = (&plan.grammar, loss.ways);
    let reason = match &grammar.nodes[loss.fork] {
        Node::Choice(ways) => format!(
            "{}, but choice is ordered, and alternative {} (`{}`) matches first\n  {ORDER_HELP}",
            coverage::name(plan, (loss.fork, needed)),
            preferred + 1,
            grammar.text(ways[preferred])
        ),
        _ => format!(
            "fewer rounds of `{}` in `{}`, but repetition is greedy\n  {GREED_HELP}",
            grammar.text(loss.fork),
            plan.name(loss.fork)
        ),
    };
    format!(
        "{}\n  the sentence needs {reason}",
        rejection(plan, &loss.sentence, probe)
    )
}

pub fn explain(plan: &Plan, derivation: &Derivation, probe: &Observation) -> String {
    let Derivation { text, steps, .. } = derivation;
    let mut message = rejection(plan, text, probe);
    let call = innermost(steps, 0, &|step| {
        contrary_attempt(plan, probe, step).is_some()
    });
    let step = &steps[call];
    if let Some(attempt) = contrary_attempt(plan, probe, step) {
        let outcome = match attempt.end.and_then(|end| text.get(attempt.start..end)) {
            Some(matched) => format!("matched {}", plan.grammar.alphabet.quoted(matched)),
            None => "failed".into(),
        };
        let needed = plan.grammar.alphabet.quoted(&text[step.span.clone()]);
        message += &format!(
            "\n  at byte {}, `{}` had to match {needed}, but it {outcome}",
            attempt.start, attempt.rule
        );
    }
    let lost = innermost(steps, call, &|step| overruled(plan, text, step).is_some());
    if let Some(reason) = overruled(plan, text, &steps[lost]) {
        let turn = coverage::name(plan, (steps[lost].node, steps[lost].turn));
        message += &format!("\n  the sentence needs {turn}, but {reason}");
    }
    message
}

/// Goes down from a step into the first one inside it that is astray, for as long as there is one.
fn innermost(steps: &[Step], mut index: usize, is_astray: &dyn Fn(&Step) -> bool) -> usize {
    while let Some(inner) = (index + 1..steps[index].next).find(|&inner| is_astray(&steps[inner])) {
        index = inner;
    }
    index
}

/// The parser's try of the rule that a step calls, unless some try there ended as the step does.
fn contrary_attempt<'p>(plan: &Plan, probe: &'p Observation, step: &Step) -> Option<&'p Attempt> {
    let Node::Call(instance) = plan.grammar.nodes[step.node] else {
        return None;
    };
    let name = &plan.grammar.rule(instance).name;
    let mut tries = probe
        .attempts
        .iter()
        .filter(|attempt| attempt.rule == name && attempt.start == step.span.start);
    let agrees =
        |attempt: &Attempt| attempt.end.map(|end| end.max(attempt.start)) == Some(step.span.end);
    if tries.clone().any(agrees) {
        None
    } else {
        tries.next()
    }
}

/// How ordered choice or greed keeps the parser from taking the turn that a step took.
fn overruled(plan: &Plan, text: &[u8], step: &Step) -> Option<String> {
    let grammar = &plan.grammar;
    let run = |id| {
        Matcher::new(grammar, Meaning::Ordered, text)
            .first(id, step.span.start)
            .map(|end| end.max(step.span.start))
    };
    let matched = |end| plan.grammar.alphabet.quoted(&text[step.span.start..end]);
    match &grammar.nodes[step.node] {
        Node::Choice(items) => {
            let mut earlier = items[..step.turn].iter().enumerate();
            let (index, end) = earlier.find_map(|(index, &id)| Some((index, run(id)?)))?;
            (end != step.span.end).then(|| {
                format!(
                    "choice is ordered, and alternative {} (`{}`) takes {} first\n  {ORDER_HELP}",
                    index + 1,
                    grammar.text(items[index]),
                    matched(end),
                )
            })
        }
        Node::Repeat { most, .. } if step.turn < *most => {
            let end = run(step.node).filter(|&end| end > step.span.end)?;
            Some(format!(
                "repetition is greedy, and takes {}\n  {GREED_HELP}",
                matched(end),
            ))
        }
        _ => None,
    }
}
