//! Reads the notation: tokens to a tree, as written.
//!
//! Whether parentheses after a name are arguments, and whether an argument is Rust, depends on
//! what the name stands for. So all signatures are read first, and names are looked up as the
//! bodies are read.

pub mod abnf;
mod attributes;
mod call;
mod expr;
mod generics;
mod habits;
mod mistakes;
mod names;
mod rust;
mod rust_habits;
mod settings;
mod signature;
mod split;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;

use crate::listed::Listed;
use crate::terms::title;
use std::collections::HashMap;

use proc_macro2::TokenStream;

use crate::finding::{Finding, Place};
use crate::terms::Input;
use expr::Reader;
use mistakes::misuse;
use names::Scope;
pub use tree::*;

/// Reads a grammar. A rule whose body cannot be read keeps its signature.
pub fn parse(
    stream: TokenStream,
    load: abnf::Load,
    findings: &mut Vec<Finding>,
) -> (File, abnf::Files) {
    let tokens = tokens::read(stream, findings);
    let pieces = split::split(&tokens, findings);

    let mut rules: Vec<Rule> = Vec::new();
    let mut bodies = Vec::new();
    let mut indices = HashMap::new();
    for piece in pieces.rules {
        let Some((rule, body)) = signature::read(piece, findings) else {
            continue;
        };
        let index = *indices.entry(title(&rule.name)).or_insert(rules.len());
        if let Some(first) = rules.get(index) {
            if first.attributes.cfg.is_none() {
                findings.push(
                    rule.attributes
                        .cfg
                        .map_or_else(|| duplicate(first, &rule), refuse_cfg),
                );
            }
        } else {
            findings.extend(rule.attributes.cfg.map(refuse_cfg));
            rules.push(rule);
            bodies.push(body);
        }
    }

    let (mut files, inline) = (
        settings::files(&pieces.settings, load, findings),
        rules.len(),
    );
    for rule in files.signatures(&|name| indices.contains_key(name), findings) {
        indices.insert(title(&rule.name), rules.len());
        rules.push(rule);
    }
    let scope = Scope::new(&rules, &indices);
    let settings = settings::read(&pieces.settings, scope, findings);
    let mut read_bodies: Vec<Option<Expr>> = (rules.iter().zip(bodies))
        .map(|(rule, body)| Some(Reader::new(scope.inside(rule), findings).whole(body?)))
        .listed();
    let is_bytes = matches!(settings.input, Some(Input::Bytes));
    for rule in 0..rules.len() - inline {
        read_bodies.push(Some(files.body(rule, scope, is_bytes, findings)));
    }
    if files.is_incomplete {
        findings.retain(|finding| !finding.message.starts_with(call::UNDEFINED));
    }
    for (rule, body) in rules.iter_mut().zip(read_bodies) {
        rule.body = body;
    }
    (File { settings, rules }, files)
}

fn refuse_cfg(place: Place) -> Finding {
    misuse(place, attributes::CFG_HELP)
}

fn duplicate(first: &Rule, second: &Rule) -> Finding {
    let name = title(&first.name);
    let message = format!(
        "the rule `{name}` is defined twice\n\
         help: rename one, or join the two bodies with `|`"
    );
    Finding {
        related: Some((first.place, format!("`{name}` is first defined here"))),
        ..misuse(second.place, message)
    }
}
