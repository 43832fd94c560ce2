//! The macro's stages as an ordinary library, since a proc-macro crate can export only macros.

#[path = "../../../grammar-macro/src/analysis/mod.rs"]
mod analysis;
#[path = "../../../grammar-macro/src/check/mod.rs"]
mod check;
#[path = "../../../grammar-macro/src/expand/mod.rs"]
mod expand;
#[path = "../../../grammar-macro/src/finding.rs"]
mod finding;
#[path = "../../../grammar-macro/src/model/mod.rs"]
mod model;
#[path = "../../../grammar-macro/src/optimise/mod.rs"]
mod optimise;
#[path = "../../../grammar-macro/src/pipeline.rs"]
mod pipeline;
#[path = "../../../grammar-macro/src/syntax/mod.rs"]
mod syntax;
#[path = "../../../grammar-macro/src/terms/mod.rs"]
mod terms;

use proc_macro2::{Span, TokenStream};

use finding::Check;
pub use pipeline::compile as expand;

/// An error or a warning about a grammar.
#[derive(Debug)]
#[non_exhaustive]
pub struct Finding {
    /// Whether the grammar is refused.
    pub is_error: bool,
    /// The check that made it, such as `"left-recursion"`.
    pub check: &'static str,
    /// What is wrong, and how to mend it.
    pub message: String,
    /// The first of the tokens at fault.
    pub span: Span,
}

/// All that the macro has to say about the inside of a `grammar!`, in source order.
#[must_use]
pub fn diagnose(tokens: TokenStream) -> Vec<Finding> {
    let (_, findings) = pipeline::diagnose(tokens);
    let findings = findings.into_iter().map(|finding| Finding {
        is_error: finding.is_error(),
        check: name_of(finding.check),
        span: finding.place.first,
        message: finding.message,
    });
    findings.collect()
}

fn name_of(check: Check) -> &'static str {
    match check {
        Check::Syntax => "syntax",
        Check::Name => "name",
        Check::Mode => "mode",
        Check::LeftRecursion => "left-recursion",
        Check::Shadowed => "shadowed",
        Check::Starved => "starved",
        Check::EmptyRepetition => "empty-repetition",
        Check::Endless => "endless",
        Check::Exception => "exception",
        Check::Untokenised => "untokenised",
        Check::NoValue => "no-value",
    }
}
