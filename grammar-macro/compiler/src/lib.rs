//! What naur's `grammar!` does, as an ordinary library. It is no stable API: depend on `naur`.
//!
//! The stages run in the order `syntax`, `model`, `lowered`, `check`, `optimise`, `expand`.

mod analysis;
mod check;
mod expand;
mod finding;
mod listed;
mod lowered;
mod model;
mod optimise;
mod syntax;
mod template;
mod terms;

use crate::template::{quote, quote_spanned};
use proc_macro2::{Ident, TokenStream};

pub use finding::{Check, Finding, Place};
use lowered::Lowered;
use model::{Expr, Grammar, Kind};
use terms::Attribute;

/// All that the macro has to say about the inside of a `grammar!`, in source order.
#[must_use]
pub fn diagnose(input: TokenStream) -> Vec<Finding> {
    let (grammar, mut findings) = modelled(input);
    checked(&grammar, &mut findings);
    findings
}

/// The lowered form of the inside of a `grammar!`, whatever its mistakes.
#[must_use]
pub fn lower(input: TokenStream) -> naur_grammar::Analysis {
    Lowered::of(&modelled(input).0).analysis
}

fn modelled(input: TokenStream) -> (Grammar, Vec<Finding>) {
    let mut findings = Vec::new();
    let file = syntax::parse(input, &mut findings);
    let mut grammar = model::build(&file, &mut findings);
    check::model(&mut grammar, &mut findings);
    (grammar, findings)
}

/// The lowered grammar. It adds the mistakes in that, and puts all in source order.
fn checked<'g>(grammar: &'g Grammar, findings: &mut Vec<Finding>) -> Lowered<'g> {
    let mut lowered = Lowered::of(grammar);
    check::lowered(&mut lowered, findings);
    for finding in std::mem::take(findings) {
        let order = finding.place.order;
        let index = findings.partition_point(|other| other.place.order <= order);
        if !findings[..index]
            .last()
            .is_some_and(|last| last.place.order == order && last.message == finding.message)
        {
            findings.insert(index, finding);
        }
    }
    lowered
}

/// The expansion. A wrong grammar still defines its rules, so that one mistake gives one message.
pub fn compile(input: TokenStream) -> TokenStream {
    let (mut grammar, mut findings) = modelled(input);
    let lowered = checked(&grammar, &mut findings);
    let (lookahead, table) = (lowered.lookahead(), lowered.analysis.grammar.encode());
    empty_unreadable_rules(&mut grammar, &findings);
    if findings.iter().any(Finding::is_error) {
        // What a mistake leaves unused or unreachable is no second mistake.
        for rule in &mut grammar.rules {
            rule.attributes
                .push(Attribute::Lint(quote!(#[allow(unused)])));
        }
    }
    let mut output: TokenStream = findings.iter().map(diagnostic).collect();
    output.extend(expand::expand(
        &grammar,
        &optimise::optimise(&grammar),
        &lookahead,
        &table,
    ));
    output
}

/// What is left of a rule that was not understood would only give rustc more to complain of.
fn empty_unreadable_rules(grammar: &mut Grammar, findings: &[Finding]) {
    let is_broken = |body: &Expr| body.contains(&|part| matches!(part.kind, Kind::Broken));
    let misread = findings
        .iter()
        .filter(|finding| matches!(finding.check, Check::Syntax | Check::Name | Check::Mode));
    for finding in misread {
        let mut rules = grammar.rules.iter_mut();
        if let Some(rule) = rules.rfind(|rule| rule.place.order <= finding.place.order) {
            rule.body.kind = Kind::Broken;
        }
    }
    for body in grammar.bodies_mut() {
        if is_broken(body) {
            body.kind = Kind::Fail;
        }
    }
}

fn diagnostic(finding: &Finding) -> TokenStream {
    let message = &finding.message;
    if finding.is_error() {
        let related = finding
            .related
            .iter()
            .map(|(place, note)| error(*place, note));
        return [error(finding.place, message)]
            .into_iter()
            .chain(related)
            .collect();
    }
    // A deprecation is the only warning that a macro can raise on stable Rust.
    let name = Ident::new("no_value", finding.place.first);
    quote_spanned! {proc_macro2::Span::mixed_site()=>
        const _: () = {
            #[deprecated(note = #message)]
            const fn no_value() {}
            #name();
        };
    }
}

/// rustc underlines from the first token of the call to the last.
fn error(place: Place, message: &str) -> TokenStream {
    let mut call = quote_spanned!(place.first=> ::core::compile_error!);
    call.extend(quote_spanned!(place.last=> { #message }));
    call
}
