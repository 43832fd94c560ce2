//! The hidden items that all rules of a grammar share: skipping, words and keywords.

use proc_macro2::TokenStream;

use super::code::{byte_set, code, inline_when_optimised, is_in};
use super::emitter::{Emitter, Scope};
use super::enclosed::is_one_of;
use super::plan::Plan;
use super::signature::{hidden_function, input_lifetimes};
use crate::analysis::bytes::Bytes;
use crate::analysis::contexts::Context;
use crate::analysis::sure::sure_bytes;
use crate::model::{Expr, Kind, Lexeme};

pub fn items(plan: &Plan<'_>) -> TokenStream {
    let (grammar, private) = (plan.grammar, &plan.private);
    let mut items: TokenStream = grammar
        .skip
        .iter()
        .map(|piece| skipping(plan, piece))
        .collect();
    if let Some(word) = &grammar.word {
        let (name, is_word) = (plan.item("word"), is_in(&code!(symbol), word.ranges()));
        items.extend(code! {
            #[inline]
            fn #name(symbol: ::core::primitive::u32) -> ::core::primitive::bool { #is_word }
        });
    }
    let mut bodies = grammar
        .rules
        .iter()
        .map(|rule| &rule.body)
        .chain(&grammar.skip);
    if bodies.any(|body| body.contains(&|part| matches!(part.kind, Kind::Lexeme(Lexeme::Keyword))))
    {
        let (name, is_keyword) = (plan.item("keyword"), is_one_of(grammar.keywords.iter()));
        items.extend(code! {
            #[inline]
            fn #name(text: &[::core::primitive::u8]) -> ::core::primitive::bool {
                use #private as __naur;
                #is_keyword
            }
        });
    }
    items
}

/// One blank is passed in place. Longer runs and comments are worth a call.
fn skipping(plan: &Plan<'_>, piece: &Expr) -> TokenStream {
    let (sure, starts) = (
        sure_bytes(plan.grammar, &plan.starts, piece),
        plan.starts.of(piece).gate(),
    );
    let (blanks, more) = (byte_set(sure), byte_set(starts & Bytes::ANY_BYTE));
    let (private, inline, environment) =
        (&plan.private, inline_when_optimised(), plan.environment());
    let (name, rest, after) = (
        plan.item("skip"),
        plan.item("skip_rest"),
        plan.item("after"),
    );
    let mut call = code!(#rest(#environment));
    let mut body = code!(__naur::skip_blanks(c, #blanks););
    let mut output = code!(#private::Option<()>);
    let skip_output = output.clone();
    if starts == sure {
        output = code!(());
        call = code!({ #call; __naur::Some(()) });
    } else {
        let may_start = is_in(&code!(__naur::peek(c)), &(starts - sure).ranges());
        let scope = Scope::new(Context::Inside, false);
        let piece = Emitter::new(plan, None).closure(piece, &scope, false);
        body.extend(code!(if #may_start { __naur::skip_pieces(c, #blanks, #piece) } else { __naur::Some(()) }));
    }
    let rest = hidden_function(plan, None, &rest, &code!(), &output, &body);
    let body = code!(if __naur::skip_blank(c, #blanks, #more) { #call } else { __naur::Some(()) });
    let skip = hidden_function(plan, None, &name, &code!(), &skip_output, &body);
    let (lifetimes, parameters) = (input_lifetimes(plan), plan.environment_parameters());
    code! {
        #[inline(never)] #rest
        #inline #skip
        #inline
        fn #after<#(#lifetimes,)* __T, __M: #private::Mode>(
            matched: #private::Option<__T>,
            #parameters
        ) -> #private::Option<__T> {
            if matched.is_some() {
                #private::end_token(c);
                #name(#environment)?;
            }
            matched
        }
    }
}
