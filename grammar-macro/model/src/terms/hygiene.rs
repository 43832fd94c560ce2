//! When two pieces of Rust are the same, in a grammar that a `macro_rules!` has put together.

use std::fmt::Write;

use proc_macro2::{Ident, TokenStream, TokenTree};

/// The expansion that a name was written in.
///
/// Stable Rust shows this only in a span's `Debug` text, as in `#4 bytes(10..11)`. Where the text
/// has another form, all names count as written in one place, which is right outside `macro_rules!`.
fn expansion(name: &Ident) -> String {
    let span = format!("{:?}", name.span());
    let number = span
        .strip_prefix('#')
        .and_then(|rest| rest.split(' ').next());
    number.unwrap_or_default().to_owned()
}

/// Whether two names stand for one local variable.
pub fn is_same_name(one: &Ident, other: &Ident) -> bool {
    one == other && expansion(one) == expansion(other)
}

/// A text that is equal only for code that means the same: it keeps hygiene and invisible groups.
pub fn fingerprint(code: &TokenStream) -> String {
    let mut text = String::new();
    for token in code.clone() {
        // Writing to a `String` cannot fail.
        let _ = match token {
            TokenTree::Group(group) => write!(
                text,
                "{:?}({}) ",
                group.delimiter(),
                fingerprint(&group.stream())
            ),
            TokenTree::Ident(name) => write!(text, "{name}#{} ", expansion(&name)),
            other => write!(text, "{other} "),
        };
    }
    text
}
