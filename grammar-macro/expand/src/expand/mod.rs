//! Rust from the model: calls to the runtime's combinators, in direct style. It cannot fail.

mod action;
mod alternative;
mod ambiguous;
mod call;
mod choice;
mod code;

mod emitter;
mod enclosed;
mod entry;
mod expr;
mod frames;
mod generated_tests;
mod lifetimes;
mod list;
mod names;
mod next_byte;
mod numerals;
mod pair;
mod plan;
mod precedence;
mod recovery;
mod repetition;
mod rule;
mod scope;
mod sequence;
mod signature;
mod site;
mod skipping;
mod support;
mod terminal;
mod words;

use proc_macro2::TokenStream;

use crate::analysis::lookahead::Lookahead;
use crate::model::{Grammar, Origin};
use ambiguous::open::Openness;
use code::code;
use plan::Plan;

/// `written` is the grammar before it was optimised, which is what the tools show.
pub fn expand(
    written: &Grammar,
    optimised: &Grammar,
    lookahead: &Lookahead,
    table: &str,
) -> TokenStream {
    if written.rules.is_empty() {
        return TokenStream::new();
    }
    let prepared = ambiguous::Prepared::new(optimised);
    let mut plan = Plan::new(
        prepared.as_ref().map_or(optimised, |own| &own.grammar),
        lookahead,
    );
    plan.network = (prepared.as_ref()).map(|own| ambiguous::network(&plan, &own.entries));
    // The chart alone knows margins.
    let openness = (prepared.as_ref().filter(|_| !plan.has_layout))
        .map(|own| Openness::new(&own.grammar, lookahead));
    let first_parse = openness.as_ref().map(|openness| {
        let mut own = Plan::new(plan.grammar, lookahead);
        own.openness = Some(openness);
        (own, openness.unexplained(plan.grammar))
    });
    let mut calls = written.calls();
    let in_settings = written.calls_of_settings();
    let mut is_called = vec![false; calls.len()];
    for (id, callees) in calls.iter_mut().enumerate() {
        callees.extend(
            in_settings
                .iter()
                .filter(|_| !written.rules[id].is_token_part),
        );
        let mut pending = std::mem::take(callees);
        while !pending.is_empty() {
            let callee = pending.remove(0);
            if !written.rules[callee].is_visible() {
                pending.extend(written.rules[callee].body.callees());
            } else if !callees.contains(&callee) {
                callees.push(callee);
            }
        }
        for &callee in callees.iter() {
            is_called[callee] |= callee != id;
        }
    }
    let mut items = entry::holder(&plan);

    items.extend((plan.network.iter()).map(|network| ambiguous::items(&plan, network)));
    let plans = [Some(&plan), first_parse.as_ref().map(|own| &own.0)]
        .into_iter()
        .flatten();
    for plan in plans.clone() {
        items.extend(support::items(plan));
        items.extend((0..calls.len()).map(|id| rule::functions(plan, id)));
    }
    // What quotes the grammar comes after its Rust. rust-analyzer completes by typing a word at the
    // caret, and needs the expansion up to there to keep its length.
    let (name, description) = (plan.item("description"), table);
    items.extend(code!(const #name: &::core::primitive::str = #description;));
    for (id, callees) in calls.iter().enumerate() {
        let rule = &written.rules[id];
        if let Origin::LeftOut(mistake) = &rule.origin {
            // A call then fails to compile, with this beside it.
            let name = &rule.name;
            items.extend(code!(#[allow(dead_code, non_snake_case)] #[deprecated(note = #mistake)] fn #name() {}));
        }
        if !rule.is_visible() {
            continue;
        }
        items.extend(entry::function(
            &plan,
            first_parse.as_ref(),
            id,
            callees,
            is_called[id],
        ));
        items.extend(generated_tests::functions(&plan, id));
    }
    items.extend(plans.map(support::sets));
    if !plan.sites.borrow().numbers.is_empty() {
        let name = plan.item("sites");
        items.extend(code!(#[allow(dead_code)] static #name: ::core::primitive::u8 = 0;));
    }
    items
}
