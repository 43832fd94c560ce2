//! The hidden items that all rules of a grammar share: skipping, words and keywords.

use proc_macro2::TokenStream;

use super::code::{byte_set, code, inline_when_optimised, is_in};
use super::emitter::Emitter;
use super::plan::Plan;
use super::scope::Scope;
use super::signature::hidden_function;
use super::words::is_one_of;
use crate::analysis::contexts::Context;
use crate::analysis::scan::scannable;
use crate::model::{Expr, SkipId};
use naur_grammar::Bytes;

pub fn items(plan: &Plan<'_>) -> TokenStream {
    let (grammar, private) = (plan.grammar, &plan.private);
    let mut items: TokenStream = (0..grammar.skips.len())
        .map(|skip| skipping(plan, skip))
        .collect();
    items.extend(super::recovery::items(plan));
    if let Some(word) = &grammar.word {
        let (name, is_word) = (plan.item("word"), is_in(&code!(__symbol), word.ranges()));
        items.extend(code! {
            #[inline]
            fn #name(__symbol: ::core::primitive::u32) -> ::core::primitive::bool { ::core::primitive::char::from_u32(__symbol).is_some_and(|__symbol| #is_word) }
        });
    }
    if grammar.contains(&Expr::is_keyword) {
        let (name, is_keyword) = (plan.item("keyword"), is_one_of(grammar.keywords.iter()));
        items.extend(code! {
            #[inline]
            fn #name(__text: &[::core::primitive::u8]) -> ::core::primitive::bool {
                use #private as __naur;
                #is_keyword
            }
        });
    }
    items
}

/// The constants for the sets of bytes that have been asked for.
pub fn sets(plan: &Plan<'_>) -> TokenStream {
    let (mut items, private) = (TokenStream::new(), &plan.private);
    let sets = plan.sets.borrow().clone();
    for bytes in sets {
        let (name, set) = (plan.set(bytes), byte_set(bytes));
        items.extend(code!(#[allow(dead_code)] const #name: #private::ByteSet = { use #private as __naur; #set };));
    }
    items
}

/// Blanks are passed in place. Where there are comments, all but one blank is worth a call.
fn skipping(plan: &Plan<'_>, id: SkipId) -> TokenStream {
    let piece = &plan.grammar.skips[id];
    let (scanned, starts) = (
        scannable(plan.grammar, plan.lookahead, piece),
        plan.lookahead.first(piece).lookahead(),
    );
    let blanks = plan.set(scanned);
    let (private, inline, environment) =
        (&plan.private, inline_when_optimised(), plan.environment());
    let (name, rest, after) = (
        plan.item_for(id, "skip"),
        plan.item_for(id, "skip_rest"),
        plan.item_for(id, "token"),
    );
    let output = code!(#private::Option<()>);
    let function = |name, body| hidden_function(plan, None, name, &code!(), &output, &body);
    let (skip, rest) = if starts == scanned {
        (
            code!(__naur::skip_blanks(__c, #blanks); __naur::Some(())),
            None,
        )
    } else {
        let may_start = is_in(&code!(__naur::peek(__c)), &(starts - scanned).ranges());
        let scope = Scope::new(Context::Inside, false);
        // A piece that skips in its turn may come back here, with no call of a rule to count.
        let nests = plan.grammar.contains(&Expr::is_skipping) && plan.skippings.holds(piece);
        let mut piece = Emitter::new(plan, None).closure(piece, &scope, false);
        if nests {
            piece = code!(|__c| __naur::nested(__c, #piece));
        }
        let pieces = code! {
            __naur::skip_blanks(__c, #blanks);
            if #may_start { __naur::skip_pieces(__c, #blanks, #piece) } else { __naur::Some(()) }
        };
        let more = plan.set(starts & Bytes::ANY_BYTE);
        let skip = code!(if __naur::skip_blank(__c, #blanks, #more) { #rest(#environment) } else { __naur::Some(()) });
        (skip, Some(function(&rest, pieces)))
    };
    let skip = function(&name, skip);
    let lifetimes = [
        plan.input_lifetimes(),
        plan.grammar.environment_lifetimes.clone(),
    ]
    .concat();
    let parameters = plan.environment_parameters();
    code! {
        #(#[inline(never)] #rest)*
        #inline #skip
        #inline
        fn #after<#(#lifetimes,)* __T, __M: #private::Mode>(
            __matched: #private::Option<__T>, __is_last: ::core::primitive::bool, #parameters
        ) -> #private::Option<__T> {
            if __matched.is_some() {
                #private::end_token(__c);
                if !(__M::STREAMS && __is_last) {
                    #name(#environment)?;
                }
            }
            __matched
        }
    }
}
