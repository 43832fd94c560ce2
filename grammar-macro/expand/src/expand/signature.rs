//! The generics, lifetimes and attributes of generated functions.

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::code::code;
use super::plan::Plan;
use crate::analysis::mentions::code_mentions;
use crate::model::{Parameter, Rule};
use crate::terms::Attribute;

/// The generic arguments of a call of a rule's hidden function, where rustc could not infer them
/// and the caller has parameters of the same names.
pub fn turbofish(caller: &Rule, callee: &Rule) -> TokenStream {
    let types = callee
        .parameters
        .iter()
        .map(|parameter| match parameter {
            Parameter::Value(variable) => Some(&variable.ty),
            Parameter::Parser(_, output) => output.as_ref(),
        })
        .listed();
    let output = &callee.output;
    let signature = code!(#(#types)* #output);
    let is_shared = |name: &Ident| caller.generic_names().any(|own| own == name);
    let is_needed = |name: &Ident| is_shared(name) && !code_mentions(&signature, name);
    let constants = callee.generics.constants.iter().map(|own| &own.0).listed();
    // Before Rust 1.89, `_` cannot stand for a constant.
    if !callee.generic_names().any(is_needed) || !constants.iter().copied().all(is_shared) {
        return TokenStream::new();
    }
    let types = callee.generics.types.iter().map(|own| &own.0);
    let types = types
        .map(|name| {
            if is_needed(name) {
                code!(#name)
            } else {
                code!(_)
            }
        })
        .listed();
    code!(::<#(#types,)* #(#constants,)* _>)
}

pub fn lints(rule: &Rule) -> TokenStream {
    let mut lints = TokenStream::new();
    for attribute in &rule.attributes {
        if let Attribute::Lint(lint) = attribute {
            lints.extend(lint.clone());
        }
    }
    lints
}

/// A function of the cursor and the grammar's environment, in any mode.
pub fn hidden_function(
    plan: &Plan<'_>,
    rule: Option<&Rule>,
    name: &Ident,
    parameters: &TokenStream,
    output: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let (private, environment, lifetimes) = (
        &plan.private,
        plan.environment_parameters(),
        plan.input_lifetimes(),
    );
    let shared = &plan.grammar.environment_lifetimes;
    let generics = rule.map_or(code!(#(#shared,)*), |rule| rule.generics.declarations());
    let lints = rule.map(lints);
    let bounds = rule.map_or(&[][..], |rule| &rule.generics.predicates);
    code! {
        #lints
        fn #name<#(#lifetimes,)* #generics __M: #private::Mode>(#environment #parameters) -> #output where #(#bounds,)* {
            use #private as __naur;
            #body
        }
    }
}
