//! Whether the `Err` of an action can be kept for `downcast_ref`.
//!
//! rustc decides that by the type, but takes one that borrows, or that it has yet to infer, for
//! one that can be kept, and then fails to compile. So such actions are told by how they are written.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::mentions::{bound_names, code_mentions, item_names};
use crate::listed::Listed;
use crate::model::{Expr, Grammar, Input, Kind, Parameter, Rule, Unary, is_path};

pub enum Cause {
    Dropped,
    /// The type decides.
    ByType,
    /// The action is this function of this slice, whose signature decides.
    ByHelper(TokenStream, Ident),
}

/// `sequence` has the action `code`, in `rule` unless that is in `skip`.
pub fn cause(grammar: &Grammar, rule: Option<&Rule>, sequence: &Expr, code: &TokenStream) -> Cause {
    let Some(rule) = rule else {
        return Cause::Dropped;
    };
    let (generics, text) = (
        rule.generics.declarations(),
        code.to_string().replace(' ', ""),
    );
    let predicates = &rule.generics.predicates;
    let may_be_generic = !rule.generics.types.is_empty()
        && !crate::template::quote!(#generics #(#predicates)*)
            .to_string()
            .contains("static");
    let is_result = rule.output.is_some()
        && rule
            .body
            .alternatives()
            .iter()
            .any(|it| std::ptr::eq(it, sequence));
    let is_inferred_later = !is_result
        && [".parse()", ".try_into()"]
            .iter()
            .any(|call| text.contains(call))
        && !text.contains(".map_err(");
    let (borrowers, slices) = borrowers(grammar, rule);
    if may_be_generic || is_inferred_later || wraps(code, &borrowers, false, false) {
        return Cause::Dropped;
    }
    let mut tokens = code.clone().into_iter().listed();
    if let Some(TokenTree::Group(arguments)) = tokens.pop()
        && let [TokenTree::Ident(only)] = &arguments.stream().into_iter().listed()[..]
        && tokens
            .last()
            .is_some_and(|name| !name.to_string().starts_with(char::is_uppercase))
        && arguments.delimiter() == Delimiter::Parenthesis
        && let function = TokenStream::from_iter(tokens)
        && is_path(&function)
        && slices.contains(only)
    {
        return Cause::ByHelper(function, only.clone());
    }
    let builds_error = ["Err(", ".ok_or", ".map_err("]
        .iter()
        .any(|call| text.contains(call));
    let has_borrower = borrowers.iter().any(|name| code_mentions(code, name));
    if has_borrower && !builds_error && calls_unknown(code) {
        Cause::Dropped
    } else {
        Cause::ByType
    }
}

/// The standard functions that take arguments and have no `Err`, or one that borrows nothing.
const HARMLESS: &str = "from_str from_str_radix from_utf8 from_utf8_lossy try_from from map and_then replace \
    trim_start_matches trim_end_matches trim_matches if match in return";

/// Whether the code hands something to a function of the user's.
fn calls_unknown(code: &TokenStream) -> bool {
    let tokens = code.clone().into_iter().listed();
    tokens.iter().enumerate().any(|(index, token)| {
        let (TokenTree::Group(group), name) = (token, tokens[index.saturating_sub(1)].to_string())
        else {
            return false;
        };
        let is_call = group.delimiter() == Delimiter::Parenthesis && !group.stream().is_empty();
        is_call && name.starts_with(char::is_lowercase) && HARMLESS.split(' ').all(|it| it != name)
            || calls_unknown(&group.stream())
    })
}

/// The names in a rule whose values may borrow, and those that are sure to be slices.
fn borrowers(grammar: &Grammar, rule: &Rule) -> (Vec<Ident>, Vec<Ident>) {
    let has_lifetime = |ty: &TokenStream| ty.to_string().contains(['&', '\'']);
    let values = rule
        .parameters
        .iter()
        .filter_map(|parameter| match parameter {
            Parameter::Value(variable) => Some(variable),
            Parameter::Parser(..) => None,
        });
    let variables = values
        .chain(&grammar.context)
        .filter(|it| has_lifetime(&it.ty));
    let mut names = variables.map(|it| it.name.clone()).listed();
    let (mut slices, mut others) = (Vec::new(), names.clone());
    let is_slice = |part: &Expr| match &part.kind {
        Kind::Unary(Unary::Slice, _) | Kind::Literal(_) => true,
        Kind::Lexeme(lexeme) => ["ident", "keyword", "newline"].contains(&lexeme.name),
        Kind::Call(callee, _) => grammar.rules[*callee].output.as_ref().is_some_and(|ty| {
            let ty = ty.to_string().replace(' ', "");
            ty.starts_with('&')
                && !ty.contains("static")
                && (ty.ends_with("str") || ty.ends_with("[u8]"))
        }),
        _ => false,
    };
    let borrows = |part: &Expr| match &part.kind {
        Kind::Call(callee, _) => grammar.rules[*callee]
            .output
            .as_ref()
            .is_some_and(has_lifetime),
        Kind::AnyItem | Kind::Match(..) => !matches!(grammar.input, Input::Text | Input::Bytes),
        Kind::Literal(_) => false,
        _ => is_slice(part),
    };
    rule.body.walk(&mut |expr| match &expr.kind {
        Kind::Sequence(sequence) => {
            for item in &sequence.items {
                let own = item_names(item.binding.as_ref(), &item.expr)
                    .into_iter()
                    .map(|it| it.0)
                    .listed();
                if is_slice(&item.expr) || item.expr.contains(&borrows) {
                    names.extend(own.clone());
                }
                if is_slice(&item.expr) {
                    &mut slices
                } else {
                    &mut others
                }
                .extend(own);
            }
        }
        Kind::Fold(total, ..) => others.extend(bound_names(Some(total)).into_iter().map(|it| it.0)),
        _ => {}
    });
    slices.retain(|name| !others.contains(name));
    (names, slices)
}

/// Whether the code puts a reference, or one of the names, into a type or variant that is its `Err`.
fn wraps(code: &TokenStream, names: &[Ident], in_error: bool, in_constructor: bool) -> bool {
    let tokens = code.clone().into_iter().listed();
    let text = |index: usize| {
        tokens
            .get(index)
            .map(ToString::to_string)
            .unwrap_or_default()
    };
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => {
            let callee = text(index.wrapping_sub(1));
            let is_error = ["Err", "ok_or", "ok_or_else", "map_err", "error"].contains(&&*callee);
            let is_constructor = callee.starts_with(char::is_uppercase) || callee == "new";
            wraps(
                &group.stream(),
                names,
                in_error || is_error,
                in_error && is_constructor || is_error,
            )
        }
        TokenTree::Ident(name) => {
            let is_kept = text(index + 1) != "."
                || text(index + 2).starts_with("trim") && text(index + 4) != ".";
            let is_field = text(index + 1) == ":";
            in_constructor
                && is_kept
                && !is_field
                && (names.contains(name) || text(index.wrapping_sub(1)) == "&")
        }
        _ => false,
    })
}
