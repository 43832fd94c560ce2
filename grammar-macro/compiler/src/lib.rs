//! What naur's `grammar!` does, as an ordinary library. It is no stable API: depend on `naur`.
//!
//! The stages run in the order `syntax`, `build`, `lowered`, `check`, `optimise`, `expand`.

use std::io::{self, Read};
use std::path::PathBuf;

use naur_check::{build::build, check, lowered, syntax};
use naur_expand::{expand, optimise};
use naur_model::template::{quote, quote_spanned};
use naur_model::{finding, model, terms};
use proc_macro2::{Ident, TokenStream};

pub use finding::{Check, Finding, Place};
use lowered::Lowered;
use model::{Expr, Grammar, Kind};
use syntax::abnf::{Files, Load, MOST_BYTES};
use terms::Attribute;

/// All that the macro has to say about the inside of a `grammar!`, in source order.
#[must_use]
pub fn diagnose(input: TokenStream) -> Vec<Finding> {
    diagnose_with(input, &load)
}

/// The same, with the files of `#![abnf]` from a function of their paths.
#[must_use]
pub fn diagnose_with(input: TokenStream, load: Load) -> Vec<Finding> {
    let (grammar, mut findings, files) = modelled(input, load);
    checked(&grammar, &files, &mut findings);
    findings
}

/// The lowered form of the inside of a `grammar!`, whatever its mistakes.
#[must_use]
pub fn lower(input: TokenStream) -> naur_grammar::Analysis {
    let (grammar, ..) = modelled(input, &load);
    Lowered::with_constants(&grammar)
        .unwrap_or_else(|| Lowered::of(&grammar))
        .analysis
}

fn full_path(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(path)
}

fn load(path: &str) -> io::Result<Vec<u8>> {
    let (file, mut bytes) = (std::fs::File::open(full_path(path))?, Vec::new());
    file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn modelled(input: TokenStream, load: Load) -> (Grammar, Vec<Finding>, Files) {
    let mut findings = Vec::new();
    let (file, files) = syntax::parse(input, load, &mut findings);
    let mut grammar = build(&file, &mut findings);
    if !files.files.is_empty() {
        check::imported::settle(&mut grammar, &mut findings, &|finding| {
            files.located(finding.place, &finding.message)
        });
    }
    check::model(&mut grammar, &mut findings);
    (grammar, findings, files)
}

/// The lowered grammar, and any that knows constants too. It adds the mistakes in them, and puts
/// all in source order.
fn checked<'g>(
    grammar: &'g Grammar,
    files: &Files,
    findings: &mut Vec<Finding>,
) -> (Lowered<'g>, Option<Lowered<'g>>) {
    let mut lowered = Lowered::of(grammar);
    check::lowered(&mut lowered, findings);
    let precise = Lowered::with_constants(grammar);
    if !grammar.is_ambiguous && !findings.iter().any(Finding::is_error) {
        check::lost::check(precise.as_ref().unwrap_or(&lowered), findings);
    }
    for mut finding in std::mem::take(findings) {
        finding.message = files.located(finding.place, &finding.message);
        if let Some((place, note)) = &mut finding.related {
            *note = files.located(*place, note);
        }
        if finding.check != Check::Syntax && files.has(finding.place) {
            finding.message += "\nhelp: an inline rule replaces the file's rule of the same name";
        }
        let order = finding.place.order;
        let index = findings.partition_point(|other| other.place.order <= order);
        if !findings[..index]
            .last()
            .is_some_and(|last| last.place.order == order && last.message == finding.message)
        {
            findings.insert(index, finding);
        }
    }
    (lowered, precise)
}

/// The expansion. A wrong grammar still defines its rules, so that one mistake gives one message.
pub fn compile(input: TokenStream) -> TokenStream {
    let (mut grammar, mut findings, files) = modelled(input, &load);
    let (lowered, precise) = checked(&grammar, &files, &mut findings);
    let lookahead = lowered.lookahead();
    let table = precise.unwrap_or(lowered).analysis.grammar.encode();
    empty_unreadable_rules(&mut grammar, &findings);
    if findings.iter().any(Finding::is_error) {
        // What a mistake leaves unused or unreachable is no second mistake.
        for rule in &mut grammar.rules {
            rule.attributes
                .push(Attribute::Lint(quote!(#[allow(unused)])));
        }
    }
    let mut output: TokenStream = findings.iter().map(diagnostic).collect();
    for file in files.files.iter().filter(|file| !file.path.is_empty()) {
        // This has Cargo build the crate again when the file changes.
        let path = full_path(&file.path).to_string_lossy().into_owned();
        output.extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        ));
    }
    let (optimised, mut lookahead) = (optimise(&grammar), lookahead);
    lookahead.narrow(&optimised);
    output.extend(expand(&grammar, &optimised, &lookahead, &table));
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
    let name = finding.check.name().replace('-', "_");
    let (declared, used) = (
        Ident::new(&name, proc_macro2::Span::mixed_site()),
        Ident::new(&name, finding.place.first),
    );
    quote_spanned! {proc_macro2::Span::mixed_site()=>
        const _: () = {
            #[deprecated(note = #message)]
            const fn #declared() {}
            #used();
        };
    }
}

/// rustc underlines from the first token of the call to the last.
fn error(place: Place, message: &str) -> TokenStream {
    let mut call = quote_spanned!(place.first=> ::core::compile_error!);
    call.extend(quote_spanned!(place.last=> { #message }));
    call
}
