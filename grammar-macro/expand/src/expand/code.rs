//! Small pieces of generated Rust. In all of it, `__c` is the cursor and `__naur` the runtime.
//!
//! Hygiene hides a local from the user's locals, but not from a constant, static or unit struct of
//! the same name, which would turn its `let` into a pattern. So each starts with two underscores.

use crate::listed::Listed;
use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};

use crate::finding::Place;
use naur_grammar::Bytes;

/// More ranges than this are cheaper to look up by nibbles than to compare with.
const MOST_RANGES: usize = 4;

/// Quotes code whose locals the user's code cannot see.
macro_rules! code {
    ($($tokens:tt)*) => {
        $crate::template::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

/// Like [`code`], but a type error in it is shown at a place in the grammar.
macro_rules! code_at {
    ($place:expr=> $($tokens:tt)*) => {
        $crate::template::quote_spanned!($crate::expand::code::hidden_at($place)=> $($tokens)*)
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

/// The code inside a block, which can stand for it at the end of another. Other code stays as it is.
pub fn unbraced(code: &TokenStream) -> TokenStream {
    let mut tokens = code.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Group(block)), None) if block.delimiter() == Delimiter::Brace => {
            block.stream()
        }
        _ => code.clone(),
    }
}

/// The code in a form that `?` or `else` can follow.
pub fn operand(code: &TokenStream) -> TokenStream {
    match code.clone().into_iter().last() {
        Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace => code!((#code)),
        _ => code.clone(),
    }
}

/// A pattern for the characters in some ranges, unless there are none.
pub fn characters(ranges: &[(u32, u32)]) -> Option<TokenStream> {
    let mut patterns = Vec::new();
    for &(low, high) in ranges {
        // Only surrogates are no characters.
        let (low, high) = (
            char::from_u32(low).unwrap_or('\u{e000}'),
            char::from_u32(high).unwrap_or('\u{d7ff}'),
        );
        if low == high {
            patterns.push(code!(#low));
        } else if low < high {
            patterns.push(code!(#low..=#high));
        }
    }
    (!patterns.is_empty()).then(|| code!(#(#patterns)|*))
}

/// Whether a character lies in one of the ranges. The runtime gives a byte as the character of its number.
pub fn is_in(value: &TokenStream, ranges: &[(u32, u32)]) -> TokenStream {
    characters(ranges).map_or(
        code!(false),
        |pattern| code!(match #value { #pattern => true, _ => false }),
    )
}

/// The runtime's `ByteSet`.
pub fn byte_set(bytes: Bytes) -> TokenStream {
    let (inside, outside) = (bytes.ranges(), (Bytes::ANY_BYTE - bytes).ranges());
    // A byte takes one comparison, a range at either end two operations, and any other three.
    let cost = |ranges: &[(u32, u32)]| {
        let each = ranges.iter().map(|&(low, high)| {
            2 + usize::from(low < high) + usize::from(0 < low && low < high && high < 0xff)
        });
        each.sum::<usize>()
    };
    let is_inside = inside.len() == 1 && inside[0].1 < 0x80 || cost(&inside) <= cost(&outside);
    let ranges = if is_inside { inside } else { outside };
    let table: [u8; 256] = std::array::from_fn(|byte| bytes.contains(byte as u32).into());
    let table = option((ranges.len() > 1).then(|| Literal::byte_string(&table)));
    let mut nibbles = [0_u8; 32];
    for byte in 0..256 {
        nibbles[byte / 128 * 16 + byte % 16] |=
            u8::from(bytes.contains(byte as u32)) << (byte / 16 % 8);
    }
    let (ascii, others) = (
        Literal::byte_string(&nibbles[..16]),
        Literal::byte_string(&nibbles[16..]),
    );
    let nibbles =
        option((ranges.len() > MOST_RANGES).then(|| code!(const { &[*#ascii, *#others] })));
    let pairs = ranges
        .iter()
        .map(|&(low, high)| {
            let (low, high) = (
                Literal::byte_character(low as u8),
                Literal::byte_character(high as u8),
            );
            code!((#low, #high))
        })
        .listed();
    code!(__naur::ByteSet { ranges: &[#(#pairs),*], is_inside: #is_inside, table: #table, nibbles: #nibbles })
}

pub fn option(value: Option<impl crate::template::ToTokens>) -> TokenStream {
    value.map_or(code!(__naur::None), |value| code!(__naur::Some(#value)))
}
