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
mod plan;
mod precedence;
mod repetition;
mod rule;
mod scope;
mod sequence;
mod signature;
mod site;
mod support;
mod terminal;
mod words;

use proc_macro2::TokenStream;

use crate::analysis::lookahead::Lookahead;
use crate::model::{Expr, Grammar};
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
    let mut calls = written.calls();
    let mut in_settings = written.word_rules.clone();
    in_settings.extend(written.skip.iter().flat_map(Expr::callees));
    let mut is_called = vec![false; calls.len()];
    for (id, callees) in calls.iter_mut().enumerate() {
        callees.extend(
            in_settings
                .iter()
                .filter(|_| !written.rules[id].is_token_part),
        );
        for callee in std::mem::take(callees) {
            if !callees.contains(&callee) {
                callees.push(callee);
            }
        }
        for &callee in callees.iter() {
            is_called[callee] |= callee != id;
        }
    }
    let mut items = entry::holder(&plan);
    items.extend(support::items(&plan));
    items.extend((plan.network.iter()).map(|network| ambiguous::items(&plan, network)));
    items.extend((0..calls.len()).map(|id| rule::functions(&plan, id)));
    // What quotes the grammar comes after its Rust. rust-analyzer completes by typing a word at the
    // caret, and needs the expansion up to there to keep its length.
    let (name, description) = (plan.item("description"), table);
    items.extend(code!(const #name: &::core::primitive::str = #description;));
    for (id, callees) in calls.iter().enumerate() {
        items.extend(entry::function(&plan, id, callees, is_called[id]));
        items.extend(generated_tests::functions(&plan, id));
    }
    items.extend(support::sets(&plan));
    if !plan.sites.borrow().numbers.is_empty() {
        let name = plan.item("sites");
        items.extend(code!(#[allow(dead_code)] static #name: ::core::primitive::u8 = 0;));
    }
    items
}
