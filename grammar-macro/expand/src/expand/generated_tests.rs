//! The `#[test]` functions of `#[accept]`, `#[reject]` and `#[self_test]`.

use super::names::hidden;
use proc_macro2::TokenStream;

use super::code::{code, number, option};
use super::plan::Plan;
use crate::model::{Input, RuleId, Test};

pub fn functions(plan: &Plan<'_>, id: RuleId) -> TokenStream {
    let (rule, private) = (&plan.grammar.rules[id], &plan.private);
    let (mut accepted, mut rejected) = (0, 0);
    let functions = rule.tests.iter().map(|test| {
        let (job, body) = match test {
            Test::Accept { input, value } => {
                accepted += 1;
                (
                    format!("accepts_{accepted}"),
                    accept(plan, id, input, value.as_ref()),
                )
            }
            Test::Reject { input, at } => {
                rejected += 1;
                let at = option(at.as_ref());
                let (setup, written) = (setup(plan, id, input), input.to_string());
                let body = code!(#setup __naur::assert_rejects(&__parser, __input, #at, #written););
                (format!("rejects_{rejected}"), body)
            }
            Test::Derived => ("self_test".to_owned(), self_test(plan, id)),
        };
        let name = hidden(&format!("{}_{job}", rule.title()));
        code! {
            #[cfg(test)]
            #[::core::prelude::v1::test]
            fn #name() {
                use #private as __naur;
                #body
            }
        }
    });
    functions.collect()
}

/// Declares `parser`, with the default context and state.
fn parser(plan: &Plan<'_>, id: RuleId) -> TokenStream {
    let name = &plan.grammar.rules[id].name;
    let (mut values, mut parser) = (code!(), code!(#name()));
    if let Some(context) = &plan.grammar.context {
        let is_reference = context.ty.to_string().starts_with('&');
        let borrow = is_reference.then(|| code!(&));
        values.extend(code!(let __context = __naur::Default::default();));
        parser.extend(code!(.with_context(#borrow __context)));
    }
    if plan.grammar.state.is_some() {
        values.extend(code!(let mut __state = __naur::Default::default();));
        parser.extend(code!(.with_state(&mut __state)));
    }
    code!(#values let __parser = #parser;)
}

/// Declares `input` and `parser`.
fn setup(plan: &Plan<'_>, id: RuleId, input: &TokenStream) -> TokenStream {
    let parser = parser(plan, id);
    let input = match plan.grammar.input {
        Input::Text => code!(let __input: &::core::primitive::str = #input;),
        Input::Bytes => code! {
            let __input = #input;
            let __input: &[::core::primitive::u8] = ::core::convert::AsRef::as_ref(__input);
        },
        Input::Slice(_) => code!(let __input: &[_] = #input;),
        Input::Tokens(..) => code!(let __input = #input;),
    };
    code!(#input #parser)
}

fn accept(
    plan: &Plan<'_>,
    id: RuleId,
    input: &TokenStream,
    value: Option<&TokenStream>,
) -> TokenStream {
    let (setup, written, wanted) = (setup(plan, id, input), input.to_string(), value);
    code! {
        #setup
        let __value = __naur::assert_accepts(&__parser, __input, #written);
        #(
            let __wanted = #wanted;
            __naur::assert_value(__value == __wanted, &__value, &__wanted, #written);
        )*
    }
}

fn self_test(plan: &Plan<'_>, id: RuleId) -> TokenStream {
    let (description, rule, parser) = (plan.item("description"), number(id), parser(plan, id));
    let text = matches!(plan.grammar.input, Input::Text).then(
        || code!(let __input = __naur::String::from_utf8_lossy(__input); let __input = &*__input;),
    );
    code!(__naur::self_test(#description, #rule, &mut |__input| {
        #text #parser
        __naur::probe(&__parser, __input)
    });)
}
