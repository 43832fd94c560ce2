//! Whether a piece of text is one of several literals, such as the keywords.

use crate::listed::Listed;
use proc_macro2::TokenStream;

use super::code::code;
use super::terminal::literal_bytes;
use crate::model::Literal;

/// Fewer literals than this are compared faster than they are sifted.
const LEAST_SIFTED: usize = 4;

/// Whether the local `__text` is one of the literals.
pub fn is_one_of<'l>(literals: impl Iterator<Item = &'l Literal>) -> TokenStream {
    let literals: Vec<_> = literals.listed();
    let of_case = |any_case| {
        literals
            .iter()
            .filter(move |literal| literal.any_case == any_case)
    };
    let [any_case, exact] =
        [true, false].map(|any_case| of_case(any_case).map(|&it| literal_bytes(it)).listed());
    let sieve = (literals.len() >= LEAST_SIFTED).then(|| sieve(&literals));
    code!((#(__naur::passes_sieve(__text, #sieve) &&)* match __text {
        #(#exact => true,)*
        _ => #(__naur::equals_any_case(__text, #any_case) ||)* false,
    }))
}

/// The table of the runtime's `passes_sieve`.
fn sieve(literals: &[&Literal]) -> proc_macro2::Literal {
    let mut table = [0_u8; 256];
    for Literal { bytes, .. } in literals {
        let [first, last] = [bytes[0], bytes[bytes.len() - 1]].map(|byte| byte | 0x20);
        table[usize::from(first.wrapping_mul(9).wrapping_add(last))] |= 1 << (bytes.len() % 8);
    }
    proc_macro2::Literal::byte_string(&table)
}
