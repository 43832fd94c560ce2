//! Bindings on which an action only calls `parse`. The runtime's `Numeral` does that faster.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::alternative::Alternative;
use super::code::code;
use super::emitter::Emitter;
use super::lifetimes::has_lifetime;
use crate::listed::Listed;
use crate::model::{Input, Kind, Pattern, Unary, is_same_name};
use naur_grammar::Bytes;

const NUMBERS: &str = "u8 u16 u32 u64 usize i8 i16 i32 i64 isize f64";

impl Emitter<'_> {
    /// Statements that put a `Numeral` in place of each such binding.
    pub fn numerals(&self, alternative: &Alternative<'_>) -> TokenStream {
        let (grammar, mut statements) = (self.plan.grammar, TokenStream::new());
        // A type is told by its `TypeId`, which one that is generic or borrows does not have.
        let rule = self.rule.filter(|&rule| {
            grammar.rules[rule].generics.is_empty() && matches!(grammar.input, Input::Text)
        });
        let (Some(rule), Some(action)) = (rule, alternative.action) else {
            return statements;
        };
        let may_borrow = has_lifetime(&self.plan.output_type(rule), &self.plan.input_lifetimes());
        let (names, signs) = (alternative.names(), Bytes::range(b'+'.into(), b'.'.into()));
        let starts = signs | Bytes::range(b'0'.into(), b'9'.into());
        for &(binding, expr) in &alternative.items {
            if let (
                Some(Pattern::Name {
                    name,
                    is_mut: false,
                }),
                Kind::Unary(Unary::Slice, _),
            ) = (binding, &expr.kind)
                && (self.plan.lookahead.first(expr).bytes - starts).is_empty()
                && names
                    .iter()
                    .filter(|other| is_same_name(&other.0, name))
                    .count()
                    == 1
                && let Some(Some(used)) = parsed(&action.code, name, may_borrow)
            {
                statements.extend(code!(let #used = __naur::numeral(__c, #used);));
            }
        }
        statements
    }
}

/// A use of the name as `name.parse`, if there is one. It gives `None` if there may be any other.
/// With `needs_type`, only a call that names a primitive number counts.
fn parsed(rust: &TokenStream, name: &Ident, needs_type: bool) -> Option<Option<Ident>> {
    let (tokens, mut found) = (rust.clone().into_iter().listed(), None);
    let is = |index: usize, text: &str| {
        tokens
            .get(index)
            .is_some_and(|token| token.to_string() == text)
    };
    for (index, token) in tokens.iter().enumerate() {
        match token {
            // A macro may read its tokens in any way.
            TokenTree::Group(_) if is(index.wrapping_sub(1), "!") => return None,
            TokenTree::Group(group) => found = parsed(&group.stream(), name, needs_type)?.or(found),
            TokenTree::Ident(word) if is_same_name(word, name) => {
                let is_call =
                    is(index + 1, ".") && is(index + 2, "parse") && !is(index.wrapping_sub(1), ".");
                let has_type = NUMBERS.split(' ').any(|number| is(index + 6, number));
                found = Some((is_call && (has_type || !needs_type)).then(|| word.clone())?);
            }
            _ => {}
        }
    }
    Some(found)
}
