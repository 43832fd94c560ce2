//! The hidden items that all rules of a grammar share: skipping, words and keywords.

use proc_macro2::TokenStream;

use super::code::{byte_set, code, inline_when_optimised, is_in};
use super::emitter::{Emitter, Scope};
use super::enclosed::is_one_of;
use super::plan::Plan;
use super::signature::{hidden_function, input_lifetimes};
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

/// Blanks are scanned in place. Only what starts like a comment is worth a call.
fn skipping(plan: &Plan<'_>, piece: &Expr) -> TokenStream {
    let sure = sure_bytes(plan.grammar, &plan.starts, piece);
    let (blanks, others) = (byte_set(sure), plan.starts.of(piece).gate() - sure);
    let mut body = code!(__naur::skip_blanks(c, #blanks););
    if !others.is_empty() {
        let may_start = is_in(&code!(__naur::peek(c)), &others.ranges());
        let scope = Scope::new(Context::Inside, false);
        let piece = Emitter::new(plan, None).closure(piece, &scope, false);
        body.extend(code!(if #may_start { return __naur::skip_pieces(c, #blanks, #piece); }));
    }
    let (private, inline) = (&plan.private, inline_when_optimised());
    let (name, after) = (plan.item("skip"), plan.item("after"));
    let output = code!(#private::Option<()>);
    let skip = hidden_function(
        plan,
        None,
        &name,
        &code!(),
        &output,
        &code!(#body __naur::Some(())),
    );
    let (lifetimes, parameters, environment) = (
        input_lifetimes(plan),
        plan.environment_parameters(),
        plan.environment(),
    );
    code! {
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
