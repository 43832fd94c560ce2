//! Small pieces of generated Rust. In all of it, `__c` is the cursor and `__naur` the runtime.
//!
//! Hygiene hides a local from the user's locals, but not from a constant, static or unit struct of
//! the same name, which would turn its `let` into a pattern. So each starts with two underscores.

use proc_macro2::{Literal, Span, TokenStream};

use crate::finding::Place;
use naur_grammar::Bytes;

/// More ranges than this are cheaper as a table than as vector comparisons.
const MOST_RANGES: usize = 5;

/// Quotes code whose locals the user's code cannot see.
macro_rules! code {
    ($($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

/// Like [`code`], but a type error in it is shown at a place in the grammar.
macro_rules! code_at {
    ($place:expr=> $($tokens:tt)*) => {
        quote::quote_spanned!($crate::expand::code::hidden_at($place)=> $($tokens)*)
    };
}

pub(super) use {code, code_at};

pub fn hidden_at(place: Place) -> Span {
    Span::mixed_site().located_at(place.first)
}

/// Like [`hidden_at`], for what stands for some of the user's Rust.
pub fn hidden_on(rust: &TokenStream) -> Span {
    let first = rust.clone().into_iter().next();
    Span::mixed_site().located_at(first.map_or_else(Span::call_site, |first| first.span()))
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Inlines a function, except where that would only make stack frames larger.
pub fn inline_when_optimised() -> TokenStream {
    code!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// Whether a `u32` lies in one of the ranges.
pub fn is_in(value: &TokenStream, ranges: &[(u32, u32)]) -> TokenStream {
    if ranges.is_empty() {
        return code!(false);
    }
    let patterns = ranges.iter().map(|&(low, high)| {
        let [first, last] = [low, high].map(Literal::u32_unsuffixed);
        if low == high {
            code!(#first)
        } else {
            code!(#first..=#last)
        }
    });
    code!((match #value { #(#patterns)|* => true, _ => false }))
}

/// The runtime's `ByteSet`.
pub fn byte_set(bytes: Bytes) -> TokenStream {
    let (inside, outside) = (bytes.ranges(), (Bytes::ANY_BYTE - bytes).ranges());
    let is_inside = inside.len() <= outside.len();
    let ranges = if is_inside { inside } else { outside };
    let table = Vec::from_iter((0..256).map(|byte| u8::from(bytes.contains(byte))));
    let table = option((ranges.len() > 1).then(|| Literal::byte_string(&table)));
    let pairs = ranges.iter().map(|&(low, high)| {
        let [low, high] = [low, high].map(Literal::u32_unsuffixed);
        code!((#low, #high))
    });
    let ranges = option((ranges.len() <= MOST_RANGES).then(|| code!(&[#(#pairs),*])));
    code!(__naur::ByteSet { ranges: #ranges, is_inside: #is_inside, table: #table })
}

pub fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(code!(__naur::None), |value| code!(__naur::Some(#value)))
}
