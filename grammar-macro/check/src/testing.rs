//! Grammars from text, for unit tests.

use proc_macro2::TokenStream;

use crate::build::build;
use crate::finding::Finding;
use crate::model::Grammar;
use crate::syntax;

/// The grammar, and its findings in source order.
pub fn lowered_tokens(tokens: TokenStream) -> (Grammar, Vec<Finding>) {
    let mut findings = Vec::new();
    let (file, _) = syntax::parse(tokens, &syntax::abnf::no_files, &mut findings);
    let grammar = build(&file, &mut findings);
    findings.sort_by_key(|finding| finding.place.order);
    (grammar, findings)
}

pub fn lowered(source: &str) -> (Grammar, Vec<Finding>) {
    lowered_tokens(source.parse().expect("the source is made of Rust tokens"))
}

/// A grammar that has no mistake.
#[track_caller]
pub fn sound(source: &str) -> Grammar {
    let (grammar, findings) = lowered(source);
    assert!(findings.is_empty(), "{source}\n{findings:#?}");
    grammar
}

/// Asserts that there is one finding for each fragment, in this order, that holds it.
#[track_caller]
pub fn assert_findings(source: &str, fragments: &[&str]) {
    let (_, findings) = lowered(source);
    let messages: Vec<&str> = findings.iter().map(|finding| &*finding.message).collect();
    let mut pairs = messages.iter().zip(fragments);
    let is_same = pairs.all(|(message, fragment)| message.contains(fragment));
    assert!(
        is_same && messages.len() == fragments.len(),
        "{source}\n{messages:#?}"
    );
}
